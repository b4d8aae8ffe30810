// `node --import tsx scripts/bench/similar.ts [students]`: times `spifs similar` on a graded class of 500.
// The class is the worst case, since all its part ones come from one template and so every pair is a lead.
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { EXTENSIONS } from "../../grader/course/parts/catalog.js";
import { referenceFiles, stubFiles } from "../../grader/course/parts/read-sources.js";
import { projectPath } from "../../grader/support/project-path.js";
import { writeFiles } from "../../grader/support/write-files.js";
import { naturalSolution } from "../../reference/sample/natural-solution.js";

const STUDENTS = Number(process.argv[2] ?? 500);

const [stubs, answers] = [stubFiles(), referenceFiles()];
const folder = await mkdtemp(join(tmpdir(), "spifs-bench-"));
const spifs = async (...args: string[]): Promise<{ durationMs: number }> =>
  execa(process.execPath, [projectPath("grader/bin/spifs.js"), ...args], { cwd: folder });
try {
  for (let student = 0; student < STUDENTS; student++) {
    const entry = EXTENSIONS[student % EXTENSIONS.length]?.entry ?? "";
    const files = { ...stubs, "file-system.ts": naturalSolution(student), [entry]: answers[entry] ?? "" };
    await writeFiles(join(folder, "class", `student${student}`), files);
  }
  // Grading is not timed here, so it does as little as it can.
  await writeFiles(folder, { "course.yaml": "partTwo:\n  mode: off\n" });
  await spifs("grade", "class", "--sizes", "16KiB");

  const { durationMs } = await spifs("similar");
  const { leads } = JSON.parse(await readFile(join(folder, "spifs-results/similarity.json"), "utf8")) as { leads: [] };
  console.log(`Node ${process.version} on ${availableParallelism()} × ${cpus()[0]?.model}`);
  console.log(
    `${STUDENTS} hand-ins, each with an extension: ${(durationMs / 1000).toFixed(1)} s, ${leads.length} leads`,
  );
} finally {
  await rm(folder, { recursive: true });
}
