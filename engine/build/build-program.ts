import { SourceMap, type SourceMapPayload } from "node:module";
import type { Position, Program } from "../host/protocol.js";
import { BASE_MODULE } from "../host/surroundings.js";
import type { Part } from "../part.js";
import type { SourceFiles } from "../source-files.js";
import { buildDriver } from "./build-driver.js";
import { BuildError, compileFile } from "./compile-file.js";
import { linkFiles, type LinkedFile } from "./link-files.js";
import { resolveImport } from "./resolve-import.js";

export { BuildError };

const MOST_IMPORTS = 1000;

export interface Built {
  program: Program;
  /** Its `sources` are paths under skeleton/. */
  sourceMap: SourceMapPayload;
}

/** Joins the student's files into one program. Types are dropped unchecked, so a type error alone costs nothing. */
export async function buildProgram(part: Part, files: SourceFiles): Promise<Built> {
  if (!Object.hasOwn(files, part.entry)) throw new BuildError(`there is no file skeleton/${part.entry}`);
  const paths = [part.entry];
  const compiled: LinkedFile[] = [];
  // The list grows as imports are found, so a file that nothing imports is never compiled.
  for (const path of paths) compiled.push(await compileAndResolve(path, files, paths));
  const { code, sourceMap } = linkFiles(compiled);
  const driver = part.driver === undefined ? undefined : await buildDriver(part.driver);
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

async function compileAndResolve(path: string, files: SourceFiles, paths: string[]): Promise<LinkedFile> {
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
