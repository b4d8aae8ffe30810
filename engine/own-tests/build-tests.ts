import { BuildError, compileAndResolve, withinBuildTime, type Built } from "../build/build-program.js";
import { bundleScript } from "../build/bundle-script.js";
import { linkFiles, type LinkedFile } from "../build/link-files.js";
import type { SourceFiles } from "../source-files.js";
import { findCopiedRules } from "./copied-rules.js";
import { HARNESS_PATH as HARNESS, inKit, TESTS_PATH } from "./limits.js";
import { NOT_COUNTED } from "./not-counted.js";
import type { Scripts } from "./protocol.js";

/** The files that may hold tests of part one: those that lie directly in tests/. */
export function testFilesIn(files: SourceFiles): string[] {
  const isTest = (name: string): boolean => /^[^/]+(?<!\.config|\.d)\.[jt]s$/.test(name);
  const paths = Object.keys(files).filter((path) => path.startsWith(TESTS_PATH) && path !== HARNESS);
  return paths.filter((path) => isTest(path.slice(TESTS_PATH.length))).sort();
}

/**
 * Joins `testFiles`, all that they import and the harness into one program, so that each run loads all three afresh.
 * A file that does not compile throws the compiler's message when it is loaded, and so costs no other file its cases.
 * So does one with a copy of the kit's rules.
 */
export function buildTests(testFiles: readonly string[], files: SourceFiles, scripts: Scripts): Promise<Built> {
  return withinBuildTime(async () => {
    const paths = ["", HARNESS, ...testFiles];
    const loaders = testFiles.map((path) => `() => require(${JSON.stringify(path)})`);
    const index = `exports.Tests = require(${JSON.stringify(HARNESS)}).serveTests([${loaders.join()}]);`;
    const linked = [ready("", index, paths), ready(HARNESS, await bundleScript(scripts.harness))];
    // The list grows as imports are found.
    for (const path of paths) linked[paths.indexOf(path)] ??= await compile(path, { ...files, [HARNESS]: "" }, paths);

    const used = Object.fromEntries(paths.map((path) => [path, files[path] ?? ""]));
    for (const path of await findCopiedRules(used, scripts)) {
      const why = `${inKit(path)} ${NOT_COUNTED.copiedRules}`;
      linked[paths.indexOf(path)] = ready(path, `throw new Error(${JSON.stringify(why)});`);
    }
    const vitestUsers = linked.filter(({ imports }) => imports.some(({ specifier }) => specifier === "vitest"));
    for (const { links } of vitestUsers) links.set("vitest", linked.length);
    if (vitestUsers.length > 0) linked.push(ready("vitest", await bundleScript(scripts.vitest)));
    const driver = await bundleScript(scripts.driver);
    const { code, sourceMap } = linkFiles(linked);
    return { program: { code, className: "Tests", driver }, sourceMap };
  });
}

function compile(path: string, files: SourceFiles, paths: string[]): Promise<LinkedFile> {
  return compileAndResolve(path, files, paths).catch((error: unknown) => {
    if (!(error instanceof BuildError)) throw error;
    return ready(path, `throw new SyntaxError(${JSON.stringify(error.message.replaceAll("skeleton/../", ""))});`);
  });
}

function ready(path: string, code: string, imported: readonly string[] = []): LinkedFile {
  return { path, code: `${code}\n`, mappings: "", imports: [], links: new Map(imported.map((it, at) => [it, at])) };
}
