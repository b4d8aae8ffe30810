import { lstatSync, readdirSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { messageOf } from "../../../engine/message-of.js";
import { emptyFolder, unreadable, type Entry } from "./entry.js";
import { LIMITS, requireAtMost } from "./limits.js";
import { isClutter } from "./names.js";

/** Every file below `folder`. Links, FIFOs and devices are listed, but refuse to be read. */
export function listFolder(folder: string, ignore: readonly string[], prefix = ""): Entry[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((item) => {
    const location = join(folder, item.name);
    const path = prefix + item.name.normalize().replaceAll("\\", "/");
    if (isClutter(path) || ignore.includes(location)) return [];
    if (item.isFile()) return fileEntry(location, path);
    if (!item.isDirectory()) return unreadable(path, "it is a link or a special file");
    try {
      const inside = listFolder(location, ignore, `${path}/`);
      return inside.length > 0 ? inside : emptyFolder(path);
    } catch (error) {
      return unreadable(`${path}/`, messageOf(error));
    }
  });
}

export function fileEntry(location: string, path: string): Entry {
  const read = async (): Promise<Uint8Array> => {
    requireAtMost(statSync(location).size, LIMITS.archive);
    return readFile(location);
  };
  return { path, name: path, location, read };
}

/** The .git in a hand-in's own folder, or in one below it that holds all of its files. One above it is the instructor's. */
export function gitFolderOf(entries: Entry[]): string | undefined {
  const { location, path = "" } = entries.find((entry) => entry.location) ?? {};
  if (location === undefined) return undefined;
  const names = path.split("/");
  const folders = names.map((_, depth) => names.slice(depth).reduce((folder) => dirname(folder), location));
  return folders
    .filter((_, depth) => entries.every((entry) => entry.path.startsWith(names.slice(0, depth).join("/"))))
    .map((folder) => join(folder, ".git"))
    .find((folder) => lstatSync(folder, { throwIfNoEntry: false })?.isDirectory());
}
