// What the names of files and folders give away.
import { posix } from "node:path";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";

export const MAIN = BASE_PART.entry;
export const ARCHIVE_ENDING = /\.(zip|tar\.gz|tgz|tar|rar|7z|tar\.xz|tar\.bz2)$/i;
export const CODE_ENDING = /\.[cm]?[jt]s(\.txt)?$/i;

/** " (1)" from a browser, "-1" or a UUID from Canvas, " copy" or " 2" from a file manager. It stands before a dot. */
const COPY_MARK = /(?: ?\(\d+\)|-[\da-f]{8}-[\da-f-]{27}|-\d+|(?: -)? copy| \d+)(?=\.)/;
const SECOND_ENDING = /(?<=\.[cm]?[jt]s)\.(txt|ts)$/;
const MOST_RENAMES = 6;

const WORDS_FOR_WORK =
  /^(spifs|kit|skeleton|src|code|file|system|filesystem|fs|project|hw|homework|lab|assignment|os)$/;
const WORDS_FOR_DRAFTS =
  /^(submission|solution|work|my|main|master|old|new|final|draft|backup|copy|v|version|attempt)$/;

/**
 * A file's name in lower case, and what it may have been before each addition by a browser, an editor or an LMS.
 * Every step is kept, since the "-1" of "part-1-2.ts" may be meant.
 */
export function earlierNames(path: string): string[] {
  let name = posix.basename(path).toLowerCase();
  const names = new Set([name]);
  for (let step = 0; step < MOST_RENAMES; step++) {
    name = name.replace(SECOND_ENDING.test(name) ? SECOND_ENDING : COPY_MARK, "");
    names.add(name);
  }
  return [...names];
}

export function isMainName(path: string): boolean {
  return earlierNames(path).some((name) => /^file[-_ ]?system\.ts$/.test(name));
}

/** Whether every student has a file or folder of this name. */
export function isCommonName(name: string): boolean {
  return isMainName(name) || isExtensionFile(name) || /^(skeleton|extensions|file-system\.(js|txt))$/.test(name);
}

/** Whether it is named after an extension, whatever its ending: "fat.js", "FAT (1).txt", "fat-final.docx". */
export function isExtensionName(path: string): boolean {
  const words = posix
    .basename(path)
    .toLowerCase()
    .split(/[^a-z]+/);
  return EXTENSIONS.some(({ name, className }) => words.includes(name) || words.includes(className.toLowerCase()));
}

/** Whether it has the very name of an extension's file, which says nothing of whose it is. */
export function isExtensionFile(path: string): boolean {
  return earlierNames(path).some((name) =>
    EXTENSIONS.some((it) => name.replace(/\.(txt|[cm]?[jt]s)$/, "/") === `${it.name}/`),
  );
}

/** The names by which an import may mean this file, without folders or endings. An index.ts goes by its folder's too. */
export function stemsOf(path: string): string[] {
  const stems = earlierNames(path).map((name) => name.replace(/\.([cm]?[jt]s|json)$/, ""));
  return stems.includes("index") ? [...stems, posix.basename(posix.dirname(path)).toLowerCase()] : stems;
}

export function withoutEnding(name: string): string {
  return name.replace(ARCHIVE_ENDING, "").replace(CODE_ENDING, "") || name;
}

/** Whether a name such as "spifs-kit" or "old" describes the work, where another would say whose it is. */
export function describesWork(name: string): boolean {
  const words =
    withoutEnding(name)
      .toLowerCase()
      .match(/\p{L}+/gu) ?? [];
  return words.length > 0 && words.every((word) => WORDS_FOR_WORK.test(word) || WORDS_FOR_DRAFTS.test(word));
}

export function describesClass(name: string): boolean {
  return /class|submissions|students|handins|download/i.test(name);
}

/** Dependencies, hidden files, and what macOS adds to an archive. */
export function isClutter(path: string): boolean {
  return /(^|\/)(node_modules|__MACOSX|\.(?!\.?\/)[^/]+)(\/|$)/.test(path);
}
