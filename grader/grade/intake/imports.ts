// The relative imports of a source, found without a parser, so that no submission can stall it.
import { posix } from "node:path";
import { importedPath, isInBase } from "../../../engine/build/resolve-import.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import { MAIN, stemsOf } from "./names.js";

export const IMPORT = /(\b(?:from|import|require)\s{0,99}\(?\s{0,99}["'])(\.\.?[/\\][^"'\n]*)(?=["'])/g;
const TO_FIXED_FILE = /^(?:\.\.?\/)+(?<skeleton>skeleton\/)?(?<target>base(?:\/.*)?|file-system(?:\.[jt]s)?)$/;

/** The student's own files that the file `key` imports, as paths from skeleton/. */
export function importedPaths(key: string, text: string): string[] {
  const paths = [...text.matchAll(IMPORT)].flatMap(([, , specifier = ""]) => importedPath(specifier, key) ?? []);
  return [...new Set(paths)].filter((path) => !isInBase(path));
}

/** The names of the files that a text imports, wherever it may lie. */
export function importedStems(text: string): string[] {
  const paths = [...text.matchAll(IMPORT)].map(([, , specifier = ""]) => specifier.replaceAll("\\", "/").normalize());
  return [...new Set(paths)].flatMap((path) =>
    stemsOf(path).filter((stem) => stem !== "index" || !/\w\/index/.test(path)),
  );
}

/**
 * A student who moved a file changed its way to base/ and file-system.ts to suit. It is graded at `key`, so those
 * imports are led there from `key`.
 */
export function redirectImports(key: string, text: string): string {
  const isExtension = EXTENSIONS.some(({ entry }) => entry === key);
  return text.replace(IMPORT, (whole, start: string, specifier: string) => {
    const { skeleton, target } = TO_FIXED_FILE.exec(specifier)?.groups ?? {};
    const path = importedPath(specifier, key) ?? "";
    if (target === undefined || path === posix.normalize(target).replace(/\/$/, "")) return whole;
    // A helper may well have a base/ of its own beside it.
    const isAstray = isExtension || skeleton !== undefined || path.startsWith("..");
    if (!isAstray || (key === MAIN && !isInBase(target))) return whole;
    return `${start}${"../".repeat(key.split("/").length - 1) || "./"}${target}`;
  });
}
