import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Part } from "../../../engine/part.js";
import { BaseTest } from "../../../tests/base-test.js";
import { BASE_PART } from "../../../tests/part-one/part.js";

const TESTS_FOLDER = fileURLToPath(new URL("../../../tests/", import.meta.url));

/** The extensions that have a tests/extensions/<name>/part.ts, in alphabetical order. */
export async function discoverExtensions(): Promise<Part[]> {
  const files = pathsIn(join(TESTS_FOLDER, "extensions")).map((folder) => join(folder, "part.ts"));
  const modules = await Promise.all(files.filter(existsSync).map(importFile));
  return modules.map((module) => module.part as Part);
}

/** The tests of a part. Under `root`, the base project's files lie directly, and an extension's in extensions/<name>/. */
export async function discoverTests(part: Part, root: string = TESTS_FOLDER): Promise<BaseTest[]> {
  const folder = part.name === BASE_PART.name ? root : join(root, "extensions", part.name);
  const files = pathsIn(folder).filter((path) => /\.[jt]s$/.test(path) && !/(\.config|driver)\.[jt]s$/.test(path));
  const tests = testsAmong(await Promise.all(files.map(importFile)));
  // A case keeps its number whether or not the course runs the everyday ones.
  return tests.sort((a, b) => Number(a.isEveryday) - Number(b.isEveryday));
}

/** One of each BaseTest class that `modules` export. A class without a name is a parent of others, and is left out. */
export function testsAmong(modules: readonly object[]): BaseTest[] {
  return [...new Set(modules.flatMap((module): unknown[] => Object.values(module)))]
    .filter((value): value is new () => BaseTest => typeof value === "function" && value.prototype instanceof BaseTest)
    .map((Test) => new Test())
    .filter((test) => test.name !== undefined);
}

export function titlesByTest(tests: readonly BaseTest[]): Record<string, string[]> {
  const titles: Record<string, string[]> = {};
  for (const { name, cases } of tests) (titles[name] ??= []).push(...cases.map(({ title }) => title));
  return titles;
}

function pathsIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => !name.startsWith(".")) : [];
  return names.sort().map((name) => join(folder, name));
}

async function importFile(path: string): Promise<Record<string, unknown>> {
  return (await import(pathToFileURL(path).href)) as Record<string, unknown>;
}
