// `node --import tsx scripts/bench/similar.ts [students]`: times `spifs similar` on a graded class of 500.
// The class is the worst case, since all its part ones come from one template and so every pair is a lead.
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { EXTENSIONS } from "../../grader/course/parts/catalog.js";
import { referenceFiles, stubFiles } from "../../grader/course/parts/read-sources.js";
import { writeFiles } from "../../grader/support/user-files.js";
import { naturalSolution } from "../../reference/sample/natural-solution.js";
import { MACHINE, startSpifs } from "./timings.js";

const STUDENTS = Number(process.argv[2] ?? 500);

const [stubs, answers] = [stubFiles(), referenceFiles()];
const folder = await mkdtemp(join(tmpdir(), "spifs-bench-"));
try {
  for (let student = 0; student < STUDENTS; student++) {
    const entry = EXTENSIONS[student % EXTENSIONS.length]?.entry ?? "";
    const files = { ...stubs, "file-system.ts": naturalSolution(student), [entry]: answers[entry] ?? "" };
    await writeFiles(join(folder, "class", `student${student}`), files);
  }
  // Grading is not timed here, so it does as little as it can.
  await writeFiles(folder, { "course.yaml": "partTwo:\n  mode: off\n" });
  await startSpifs(["grade", "class", "--sizes", "16KiB"], folder);

  const { durationMs } = await startSpifs(["similar"], folder);
  const { leads } = JSON.parse(await readFile(join(folder, "spifs-results/similarity.json"), "utf8")) as { leads: [] };
  console.log(MACHINE);
  console.log(
    `${STUDENTS} hand-ins, each with an extension: ${(durationMs / 1000).toFixed(1)} s, ${leads.length} leads`,
  );
} finally {
  await rm(folder, { recursive: true });
}
