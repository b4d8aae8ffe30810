// `npm run bench`, or `npm run bench -- 200` for other class sizes. The first size is the one that is rerun.
import { mkdtemp, rm } from "node:fs/promises";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { writeFiles } from "../../grader/support/write-files.js";
import { naturalSolution } from "../../reference/sample/natural-solution.js";
import { baselineSeconds } from "./baseline.js";
import { timeGrading, type Timing } from "./time-grading.js";

const BASELINE_STUDENTS = 20;

const classSizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [200, 2000];
if (!classSizes.every((size) => Number.isInteger(size) && size > 0)) {
  console.error("Give class sizes as whole numbers, as in: npm run bench -- 200 2000");
  process.exit(2);
}

const folder = await mkdtemp(join(tmpdir(), "spifs-bench-"));
try {
  console.log(`Node ${process.version} on ${availableParallelism()} × ${cpus()[0]?.model}`);
  const baseline = await baselineSeconds(join(folder, "baseline"), BASELINE_STUDENTS);
  console.log(`Baseline, stock vitest over ${BASELINE_STUDENTS} students: ${baseline.toFixed(2)} s each`);

  for (const [index, size] of classSizes.entries()) {
    const classFolder = join(folder, String(index));
    const solutions = Array.from({ length: size }, (_, n) => [`class/student${n}/file-system.ts`, naturalSolution(n)]);
    await writeFiles(classFolder, Object.fromEntries(solutions) as Record<string, string>);
    const first = await timeGrading(classFolder);
    console.log(describe(size, first, baseline));
    if (first.fullMarks < size) process.exitCode = 1;
    if (index > 0) continue;
    const { seconds } = await timeGrading(classFolder);
    console.log(
      `Unchanged rerun: ${seconds.toFixed(1)} s, ${((100 * seconds) / first.seconds).toFixed(1)}% of the first`,
    );
  }
} finally {
  await rm(folder, { recursive: true });
}

function describe(size: number, { seconds, peakMiB, fullMarks }: Timing, baseline: number): string {
  return [
    `${size} solutions: ${seconds.toFixed(1)} s`,
    `${((1000 * seconds) / size).toFixed(0)} ms each`,
    `${((baseline * size) / seconds).toFixed(1)} times as fast`,
    `peak memory ${peakMiB.toFixed(0)} MiB`,
    `${fullMarks} with full marks`,
  ].join(", ");
}
