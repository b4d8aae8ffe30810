// What a path means on a disk. Among the files, a directory's path ends in "/", and the master directory is left out.
import type { StoredFiles } from "../../../engine/judge/layout.js";
import { MAX_NAME_LENGTH } from "../../../skeleton/base/index.js";
import { parentOf } from "./tree-format.js";

const WELL_FORMED = new RegExp(`^(/|(/[A-Za-z0-9]{1,${MAX_NAME_LENGTH}})+)$`);

/** Where a path ends up. "new" lacks only its last name, and the two after it go wrong before that. */
export type Place = "file" | "directory" | "new" | "past a missing name" | "past a file" | "malformed";

export function follow(files: StoredFiles, path: string): Place {
  if (!WELL_FORMED.test(path)) return "malformed";
  if (path === "/" || files.has(`${path}/`)) return "directory";
  if (files.has(path)) return "file";
  for (let end = path.indexOf("/", 1); end !== -1; end = path.indexOf("/", end + 1)) {
    if (files.has(path.slice(0, end))) return "past a file";
    if (!files.has(path.slice(0, end + 1))) return "past a missing name";
  }
  return "new";
}

/** The paths directly in a directory, whose own ends in "/". */
export function childrenOf(files: StoredFiles, directory: string): string[] {
  return [...files.keys()].filter((path) => path.startsWith(directory) && parentOf(path) === directory);
}

/** Whether `path` is `top`, or lies below it. */
export function isWithin(path: string, top: string): boolean {
  return path === top || path.startsWith(`${top}/`);
}

/** Where `path` is once `from` has moved to `to`. */
export function movedPath(path: string, from: string, to: string): string {
  return isWithin(path, from) ? to + path.slice(from.length) : path;
}
