// `npx tsx scripts/bench/kit.ts`: the kit's `npm test` on a correct part one, against vitest on one empty file.
import { mkdtemp, rm, symlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { defaultCourse } from "../../grader/course/load-course.js";
import { writeKit } from "../../grader/materials/kit/write-kit.js";
import { projectPath } from "../../grader/support/project-path.js";
import { writeFiles } from "../../grader/support/user-files.js";
import { naturalSolution } from "../../reference/sample/natural-solution.js";

const ROUNDS = 7;

const folder = await mkdtemp(join(tmpdir(), "spifs-bench-"));
try {
  const [kit, empty] = [join(folder, "kit"), join(folder, "empty")];
  await writeKit(defaultCourse(), kit);
  await writeFiles(empty, {
    "package.json": JSON.stringify({ type: "module", scripts: { test: "vitest run" } }),
    "empty.test.ts": 'import { it } from "vitest";\nit("runs", () => {});\n',
  });
  for (const path of [kit, empty]) await symlink(projectPath("node_modules"), join(path, "node_modules"), "junction");

  // The two take turns, so that a change in the machine's load falls on both.
  const [inKit, inEmpty]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    await writeFiles(kit, { "skeleton/file-system.ts": naturalSolution(round * 61) });
    inKit.push(await secondsOfNpmTest(kit));
    inEmpty.push(await secondsOfNpmTest(empty));
  }
  const [ours, baseline] = [median(inKit), median(inEmpty)];
  console.log(`Medians of ${ROUNDS} runs on Node ${process.version}`);
  console.log(`vitest on one empty file: ${baseline.toFixed(2)} s`);
  console.log(`The kit on a correct part one: ${ours.toFixed(2)} s, ${(ours / baseline).toFixed(2)} times as long`);
} finally {
  await rm(folder, { recursive: true });
}

/** It throws unless every case passes. */
async function secondsOfNpmTest(cwd: string): Promise<number> {
  const { durationMs } = await execa("npm", ["test"], { cwd, env: { GITHUB_STEP_SUMMARY: "" } });
  return durationMs / 1000;
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}
