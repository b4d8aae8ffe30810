import { readFile, symlink } from "node:fs/promises";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { execa, type ResultPromise } from "execa";
import pLimit from "p-limit";
import { readUsage } from "../../engine/sandbox/process-usage.js";
import { resultsSchema } from "../../grader/results/schema.js";
import { projectPath } from "../../grader/support/project-path.js";
import { writeFiles } from "../../grader/support/user-files.js";
import { BASE_PART } from "../../tests/part-one/part.js";

export const MACHINE = `Node ${process.version} on ${availableParallelism()} × ${cpus()[0]?.model}`;

const SAMPLE_EVERY_MS = 100;

export interface Timing {
  seconds: number;
  /** Of the grader's own process, with its judging threads and without the sandboxes. */
  peakMiB: number;
  fullMarks: number;
}

const NEAR_EMPTY_TEST = 'import { expect, it } from "vitest";\nit("runs", () => expect(1 + 1).toBe(2));\n';
const AT_A_TIME = 2;

export function startSpifs(args: string[], cwd: string): ResultPromise {
  return execa(process.execPath, [projectPath("grader/bin/spifs.js"), ...args], { cwd });
}

/** Runs `spifs grade` on `folder`/class, from start to exit, as an instructor would. */
export async function timeGrading(folder: string): Promise<Timing> {
  const start = performance.now();
  const run = startSpifs(["grade", "class", "--out", "out"], folder);
  let peakBytes = 0;
  const sample = async (): Promise<void> => {
    peakBytes = Math.max(peakBytes, (await readUsage(run.pid ?? 0))?.memoryBytes ?? 0);
  };
  const sampler = setInterval(sample, SAMPLE_EVERY_MS);
  await run.finally(() => clearInterval(sampler));
  const seconds = (performance.now() - start) / 1000;

  const { submissions } = resultsSchema.parse(JSON.parse(await readFile(join(folder, "out", "results.json"), "utf8")));
  const fullMarks = submissions.filter(({ score, maxScore }) => score === maxScore).length;
  return { seconds, peakMiB: peakBytes / 2 ** 20, fullMarks };
}

/** Seconds for each student when stock vitest runs twelve near-empty test files for each, two students at a time. */
export async function baselineSeconds(folder: string, students: number): Promise<number> {
  const folders = Array.from({ length: students }, (_, student) => join(folder, String(student)));
  const tests = Object.keys(BASE_PART.weights).map((name) => [`${name}.test.ts`, NEAR_EMPTY_TEST] as const);
  for (const path of folders)
    await writeFiles(path, { "package.json": '{ "type": "module" }', ...Object.fromEntries(tests) });
  await symlink(projectPath("node_modules"), join(folder, "node_modules"), "junction");

  const start = performance.now();
  const vitest = projectPath("node_modules/vitest/vitest.mjs");
  await pLimit(AT_A_TIME).map(folders, (cwd) => execa(process.execPath, [vitest, "run"], { cwd }));
  return (performance.now() - start) / 1000 / students;
}
