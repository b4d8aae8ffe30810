// Copies of what a grade rests on. Each is named for its content, so it never changes, and every past result finds its own.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { SourceFiles } from "../../../engine/source-files.js";
import { digestOf } from "../../support/digest.js";
import { shownPath } from "../../support/user-files.js";
import { UserError } from "../../support/user-error.js";
import { replaceFile } from "../reports/report-files.js";

const FOLDER = "record";
/** Where release 1508abd kept the same files. */
export const RELEASED_FOLDER = ".record";
const DIGITS = 24;

/** A file that the instructor gave, such as a gradebook export. */
export interface KeptFile {
  name: string;
  digest: string;
}

export function keepFile(folder: string, path: string): KeptFile {
  const bytes = readFileSync(path);
  const kept = { name: basename(path), digest: digestOf(bytes, DIGITS) };
  replaceFile(join(folder, FOLDER, fileName(kept)), bytes);
  return kept;
}

/** The copy has the name of the original, which was given with `flag`. */
export function keptPath(folder: string, kept: KeptFile, flag: string): string {
  return find(
    folder,
    fileName(kept),
    kept.digest,
    `the copy of ${kept.name}`,
    `give spifs grade that file again with ${flag}`,
  ).path;
}

/** Keeps one version of a student's code, and gives its digest. */
export function keepSource(folder: string, files: SourceFiles): string {
  return keepJson(folder, Object.fromEntries(Object.entries(files).sort(([a], [b]) => (a < b ? -1 : 1))));
}

export function readSource(folder: string, digest: string): SourceFiles {
  return readKeptJson(folder, digest) as SourceFiles;
}

export function keepJson(folder: string, value: object): string {
  const text = JSON.stringify(value);
  const digest = digestOf(text, DIGITS);
  replaceFile(join(folder, FOLDER, sourceName(digest)), text);
  return digest;
}

export function readKeptJson(folder: string, digest: string): unknown {
  const fix = "grade all of the class's downloads again, without --add";
  return JSON.parse(find(folder, sourceName(digest), digest, "a student's code", fix).bytes.toString());
}

export function copyReleasedFiles(folder: string): void {
  const released = join(folder, RELEASED_FOLDER);
  for (const name of existsSync(released) ? readdirSync(released, { recursive: true, encoding: "utf8" }) : []) {
    const [from, to] = [join(released, name), join(folder, FOLDER, name)];
    if (name !== "record.json" && statSync(from).isFile() && !existsSync(to)) replaceFile(to, readFileSync(from));
  }
}

function find(
  folder: string,
  name: string,
  digest: string,
  what: string,
  fix: string,
): { path: string; bytes: Buffer } {
  const [released, current] = [join(folder, RELEASED_FOLDER, name), join(folder, FOLDER, name)];
  // Another run may be moving it.
  for (const path of [current, released, current]) {
    try {
      const bytes = readFileSync(path);
      if (digestOf(bytes, DIGITS) === digest) return { path, bytes };
    } catch {
      // It is named below.
    }
  }
  const path = existsSync(join(folder, RELEASED_FOLDER)) ? released : current;
  throw new UserError(
    `${shownPath(path)}, which holds ${what}, is missing or damaged. Nothing was changed. Copy it back from a backup, or ${fix}.`,
  );
}

function fileName({ name, digest }: KeptFile): string {
  return join("files", basename(digest), basename(name));
}

function sourceName(digest: string): string {
  return join("sources", `${basename(digest)}.json`);
}
