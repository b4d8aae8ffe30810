// `npm run bench`, or `npm run bench -- 36 360` for other sizes of the mixed class.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeFiles } from "../../grader/support/user-files.js";
import { baselineSeconds, MACHINE, timeGrading } from "./timings.js";
import { correctPartOne, mixed, type Student } from "./classes.js";

const BASELINE_STUDENTS = 10;

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [90, 900];
if (!sizes.every((size) => Number.isInteger(size) && size > 0)) {
  console.error("Give class sizes as whole numbers, as in: npm run bench -- 90 900");
  process.exit(2);
}

const root = await mkdtemp(join(tmpdir(), "spifs-bench-"));
try {
  console.log(MACHINE);
  const baseline = await baselineSeconds(join(root, "baseline"), BASELINE_STUDENTS);
  console.log(`Baseline, stock vitest over ${BASELINE_STUDENTS} students: ${baseline.toFixed(2)} s each`);

  const folder = await measure("correct solutions of part one", correctPartOne, sizes[0] ?? 1, baseline);
  console.log(`The same again, unchanged: ${(await timeGrading(folder)).seconds.toFixed(1)} s`);
  for (const size of sizes) await measure("students in the mixed class", mixed, size, baseline);
} finally {
  await rm(root, { recursive: true });
}

/** Grades a class, prints its figures, and returns its folder. */
async function measure(
  what: string,
  student: (number: number) => Student,
  size: number,
  baseline: number,
): Promise<string> {
  const folder = await mkdtemp(join(root, "class-"));
  const students = Array.from({ length: size }, (_, number) => student(number));
  for (const [number, { files }] of students.entries()) await writeFiles(join(folder, `class/student${number}`), files);

  const { seconds, peakMiB, fullMarks } = await timeGrading(folder);
  const correct = students.filter(({ isCorrect }) => isCorrect).length;
  if (fullMarks !== correct) process.exitCode = 1;
  const figures = [
    `${seconds.toFixed(1)} s`,
    `${(seconds / size).toFixed(2)} s each`,
    `${((baseline * size) / seconds).toFixed(1)} times as fast`,
    `peak memory ${peakMiB.toFixed(0)} MiB`,
    `${fullMarks} with full marks, of ${correct} correct`,
  ];
  console.log(`${size} ${what}: ${figures.join(", ")}`);
  return folder;
}
