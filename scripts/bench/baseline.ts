import { symlink } from "node:fs/promises";
import { join } from "node:path";
import { execa } from "execa";
import pLimit from "p-limit";
import { projectPath } from "../../grader/support/project-path.js";
import { writeFiles } from "../../grader/support/write-files.js";
import { BASE_PART } from "../../tests/part-one/part.js";

const NEAR_EMPTY_TEST = 'import { expect, it } from "vitest";\nit("runs", () => expect(1 + 1).toBe(2));\n';
const AT_A_TIME = 2;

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
