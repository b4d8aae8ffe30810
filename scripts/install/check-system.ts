// Uses the kit and grades a small class on this computer, as a student and an instructor would. It writes the verdicts
// to the file that it is given, and that file must come out the same on every system.
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { toJson, writeFiles } from "../../grader/support/user-files.js";
import { gradeClass } from "./system/grade-class.js";
import { withCrlf } from "./system/run.js";
import { useKit } from "./system/use-kit.js";

/** A case has time enough for the hog to fill its memory on a slow machine, so that it always meets that limit first. */
const COURSE = "limits:\n  caseSeconds: 5\n  memoryMiB: 256\nownTests:\n  points: 10\n";

const { values, positionals } = parseArgs({ options: { "no-sleeper": { type: "boolean" } }, allowPositionals: true });
const [out] = positionals;
if (out === undefined) throw new Error("Name the file for the verdicts, such as verdicts.json.");

const folder = realpathSync.native(mkdtempSync(join(tmpdir(), "spifs café ")));
try {
  await writeFiles(folder, withCrlf({ "course.yaml": COURSE }));
  writeFileSync(out, toJson({ kit: await useKit(folder), grade: await gradeClass(folder, !values["no-sleeper"]) }));
} finally {
  rmSync(folder, { recursive: true, maxRetries: 5 });
}
