import { SourceMap, type SourceMapPayload } from "node:module";
import { stop } from "esbuild";
import { BASE_MODULE, type Position, type Program } from "../host/protocol.js";
import type { Part } from "../part.js";
import type { SourceFiles } from "../source-files.js";
import { bundleScript } from "./bundle-script.js";
import { BuildError, compileFile } from "./compile-file.js";
import { linkFiles, type LinkedFile } from "./link-files.js";
import { resolveImport } from "./resolve-import.js";

export { BuildError };

const MOST_IMPORTS = 1000;
/** A real solution builds in milliseconds, so even a very busy machine stays far below this. */
const LONGEST_BUILD_SECONDS = 30;

export interface Built {
  program: Program;
  /** Its `sources` are paths under skeleton/. */
  sourceMap: SourceMapPayload;
}

/** Joins the student's files into one program. Types are dropped unchecked, so a type error alone costs nothing. */
export function buildProgram(part: Part, files: SourceFiles): Promise<Built> {
  return withinBuildTime(() => compileAndLink(part, files));
}

export async function withinBuildTime(build: () => Promise<Built>): Promise<Built> {
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_, reject) => {
    const stalled = (): void => reject(new Error(`the bundler was still at work after ${LONGEST_BUILD_SECONDS} s`));
    timer = setTimeout(stalled, LONGEST_BUILD_SECONDS * 1000);
  });
  try {
    return await Promise.race([build(), deadline]);
  } catch (error) {
    // Source can be written to stall or crash the bundler. The next solution gets a new one.
    if (!(error instanceof BuildError)) await stop();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

async function compileAndLink(part: Part, files: SourceFiles): Promise<Built> {
  if (!Object.hasOwn(files, part.entry)) throw new BuildError(`there is no file skeleton/${part.entry}`);
  const paths = [part.entry];
  const compiled: LinkedFile[] = [];
  // The list grows as imports are found, so a file that nothing imports is never compiled.
  for (const path of paths) compiled.push(await compileAndResolve(path, files, paths));
  const { code, sourceMap } = linkFiles(compiled);
  const driver = part.driver === undefined ? undefined : await bundleScript(part.driver);
  return { program: { code, className: part.className, driver }, sourceMap };
}

/** Gives a function from a place in the built code to the student's own file and line. */
export function locator({ sourceMap }: Built): (position: Position) => string | undefined {
  let map: SourceMap | undefined;
  return ({ line, column }) => {
    const entry = (map ??= new SourceMap(sourceMap)).findEntry(line - 1, column - 1);
    if (!("originalSource" in entry) || entry.generatedLine !== line - 1) return undefined;
    return `skeleton/${entry.originalSource}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  };
}

/** The files that it imports are added to `paths`. */
export async function compileAndResolve(path: string, files: SourceFiles, paths: string[]): Promise<LinkedFile> {
  const source = files[path] ?? "";
  const file: LinkedFile = { path, links: new Map(), ...(await compileFile(path, source)) };
  if (file.imports.length > MOST_IMPORTS)
    throw new BuildError(`skeleton/${path} has more than ${MOST_IMPORTS} imports`);
  for (const { specifier, atOnce } of file.imports) {
    const found = resolveImport(specifier, path, files);
    if (found.kind === "base") file.links.set(specifier, BASE_MODULE);
    if (found.kind === "file") {
      if (!paths.includes(found.path)) paths.push(found.path);
      file.links.set(specifier, paths.indexOf(found.path));
    }
    if (found.kind === "missing" && atOnce) {
      const line = source.slice(0, Math.max(source.indexOf(specifier), 0)).split("\n").length;
      throw new BuildError(`skeleton/${path}:${line}: it imports "${specifier}", but there is no such file`);
    }
  }
  return file;
}
