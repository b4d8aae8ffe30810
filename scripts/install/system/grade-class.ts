import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { referenceFiles } from "../../../grader/course/parts/read-sources.js";
import { editedSolution, firstIn } from "../../../grader/materials/kit/kit.fixture.js";
import type { Results } from "../../../grader/results/schema.js";
import { writeFiles } from "../../../grader/support/write-files.js";
import { spifs, withCrlf } from "./run.js";

/** Time enough for the hog to fill its memory on a slow machine, so that it always meets that limit first. */
const COURSE = "limits:\n  caseSeconds: 3\n  memoryMiB: 256\n";

/** What goes wrong in one call of `rename`, and the reason that the student must be given. */
const RUNAWAYS = {
  loop: ["for (;;);", /still running after 3 s/],
  sleeper: ["Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);", /still running after 3 s/],
  // Outside the heap, where only the watchdog sees it.
  hog: ["globalThis.hoard = new Uint8Array(2 ** 28).fill(1); for (;;);", /ran out of memory/],
} as const;

/** The two extensions for which a sandbox gets more from the system: a folder, and threads. */
const EXTENSIONS = ["transfer", "threads"];

/** Adds made-up students to the one who handed in from the kit, and grades them all. */
export async function gradeClass(folder: string): Promise<object> {
  await writeFiles(folder, withCrlf({ "course.yaml": COURSE }));
  for (const [name, [code]] of Object.entries(RUNAWAYS)) {
    const solution = editedSolution(firstIn("rename", `if (from === "notes" && to === "todo") { ${code} }`));
    await writeFiles(join(folder, "class", name), withCrlf(solution));
  }
  for (const name of EXTENSIONS) {
    const entry = `extensions/${name}.ts`;
    const solution = { ...editedSolution(), [entry]: referenceFiles()[entry] ?? "" };
    await writeFiles(join(folder, "class", name), withCrlf(solution));
  }

  await spifs(["grade", "class", "--sizes", "16KiB", "--config", "course.yaml"], folder);
  const { submissions } = JSON.parse(readFileSync(join(folder, "spifs-results/results.json"), "utf8")) as Results;
  const verdicts = Object.fromEntries(
    submissions.map(({ id, score, tests, findings }) => [id, { score, tests, findings }]),
  );

  assert.equal(verdicts["Zoë"]?.findings?.[0]?.rule, "W4");
  for (const name of EXTENSIONS) assert.equal(verdicts[name]?.score, 140, name);
  for (const [name, [, reason]] of Object.entries(RUNAWAYS)) {
    const failures = verdicts[name]?.tests.flatMap((test) => test.failures) ?? [];
    assert.notEqual(failures.length, 0, name);
    for (const failure of failures) assert.match(failure.reason, reason);
  }
  return verdicts;
}
