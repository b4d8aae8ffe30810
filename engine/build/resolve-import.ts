import { posix } from "node:path";
import type { SourceFiles } from "../source-files.js";

export type Resolution = { kind: "file"; path: string } | { kind: "base" | "missing" | "outside" };

const ENDINGS = [".ts", ".js", ".mts", ".mjs", ".cts", ".cjs", ".json"];

/** Where an import leads. It looks only at `files`, never at the computer's own disk. */
export function resolveImport(specifier: string, importer: string, files: SourceFiles): Resolution {
  const path = importedPath(specifier, importer);
  if (path === undefined) return { kind: "outside" };
  if (isInBase(path)) return { kind: "base" };
  const candidates = filesMeantBy(path);
  const found = candidates.find((name) => Object.hasOwn(files, name)) ?? findIgnoringCase(candidates, files);
  if (found !== undefined) return { kind: "file", path: found };
  return { kind: path.startsWith("..") ? "outside" : "missing" };
}

/** A relative import's path from skeleton/. Other imports have none. */
export function importedPath(specifier: string, importer: string): string | undefined {
  if (!/^\.\.?([/\\]|$)/.test(specifier)) return undefined;
  const absolute = posix.join("/kit/skeleton", posix.dirname(importer), specifier.replaceAll("\\", "/"));
  return posix.relative("/kit/skeleton", absolute);
}

export function isInBase(path: string): boolean {
  return /^base(\/|$)/i.test(path);
}

/** The files that an imported path may mean, the likeliest first. */
export function filesMeantBy(path: string): string[] {
  const stem = path.replace(/\.[cm]?[jt]s$/, "");
  return [
    path.replace(/\.([cm]?)js$/, ".$1ts"),
    path,
    ...ENDINGS.map((ending) => stem + ending),
    ...ENDINGS.map((ending) => posix.join(path, `index${ending}`)),
  ];
}

/** Windows and macOS ignore case, so an import that works there has to work everywhere. */
function findIgnoringCase(candidates: string[], files: SourceFiles): string | undefined {
  const fold = (name: string): string => name.normalize().toLowerCase();
  const byFoldedName = new Map(Object.keys(files).map((name) => [fold(name), name]));
  return candidates.map((name) => byFoldedName.get(fold(name))).find((name) => name !== undefined);
}
