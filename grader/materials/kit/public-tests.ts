import { posix } from "node:path";
import { pathToFileURL } from "node:url";
import { planRuns, type Scoring, type Test } from "../../../engine/judge/plan.js";
import type { Part } from "../../../engine/part.js";
import { testsAmong } from "../../course/parts/discover.js";
import { projectPath } from "../../support/project-path.js";
import { SOURCE_FOLDER } from "./build-tools.js";
import { filesUnder, importsOf, readShipped, type KitFiles } from "./project-files.js";
import { BUILT_FOLDER, STAND_INS_FOLDER } from "./tools/settings.js";

/** By extension, the modules that the kit of release 938715a had beside its base class. Students' tests import them. */
const RELEASED_HELPERS: Readonly<Record<string, readonly string[]>> = {
  checksums: ["checksums-subject", "trailer-layout"],
  directories: ["inspect-tree", "prepare-tree", "tree-format", "tree-subject"],
  fat: ["check-table", "fat-format", "fat-layout", "fat-subject"],
  permissions: ["flags-layout", "permissions-subject"],
  threads: ["hints", "read-halts", "rules"],
  transfer: ["host-side", "transfer-subject"],
};

export interface PublicTests {
  files: KitFiles;
  /** The modules that the tests import, to be built: each one's path, by its name in the built folder. */
  entries: Record<string, string>;
}

/**
 * The kit's tests/ folder. A file with a test is copied as it is. A module that one imports is built with the engine,
 * and a short file stands in its place, so that imports and editors find it where they do in this project. The
 * short file of a helper that only students' tests import waits out of sight: see tools/run/add-stand-ins.ts.
 */
export async function publicTests(extensions: readonly Part[], scoring: Scoring): Promise<PublicTests> {
  const folders = ["tests", ...extensions.map(({ name }) => `tests/extensions/${name}`)];
  const candidates = filesUnder("tests").filter((path) => folders.includes(posix.dirname(path)));
  const held = await Promise.all(candidates.map(testsIn));
  const tests = candidates.filter((_, index) => planRuns(held[index] ?? [], { scoring }).length > 0);
  const inSight = tests.flatMap(importsOf).filter((path) => !/^skeleton\//.test(path) && !tests.includes(path));
  const imported = new Set([...inSight, ...extensions.flatMap(({ name }) => releasedHelpers(name))]);

  const files: KitFiles = Object.fromEntries(tests.map((path) => [path, readShipped(path)]));
  const entries: Record<string, string> = {};
  for (const path of imported) {
    const name = path.replace(/\.ts$/, "").replaceAll("/", "-");
    const built = posix.relative(posix.dirname(path), `${BUILT_FOLDER}/${name}.js`);
    entries[name] = path;
    const standIn = inSight.includes(path) ? path : `${STAND_INS_FOLDER}/${path}`;
    files[standIn] = `// This arrives built. To read it, open ${SOURCE_FOLDER}/${path}.\nexport * from "${built}";\n`;
    files[`${BUILT_FOLDER}/${name}.d.ts`] = `export * from "./source/${path.replace(/\.ts$/, ".js")}";\n`;
  }
  // Editors take types and comments from the source. It has been checked here, under other settings.
  for (const path of imported) {
    files[`${SOURCE_FOLDER}/${path}`] = `// @ts-nocheck\n${readShipped(path)}`;
    for (const further of importsOf(path)) imported.add(further);
  }
  return { files, entries };
}

function releasedHelpers(extension: string): string[] {
  return (RELEASED_HELPERS[extension] ?? []).map((name) => `tests/extensions/${extension}/${name}.ts`);
}

async function testsIn(path: string): Promise<Test[]> {
  if (!/\.[jt]s$/.test(path)) return [];
  return testsAmong([(await import(pathToFileURL(projectPath(path)).href)) as object]);
}
