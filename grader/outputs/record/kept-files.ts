// Copies of what a grade rests on. Each is named for its content, so it never changes, and every past result finds its own.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { SourceFiles } from "../../../engine/source-files.js";
import { digestOf } from "../../support/digest.js";
import { UserError } from "../../support/user-error.js";
import { replaceFile } from "../reports/report-files.js";

const DIGITS = 24;

/** A file that the instructor gave, such as a gradebook export. */
export interface KeptFile {
  name: string;
  digest: string;
}

export function keepFile(folder: string, path: string): KeptFile {
  const bytes = readFileSync(path);
  const kept = { name: basename(path), digest: digestOf(bytes, DIGITS) };
  replaceFile(keptPath(folder, kept), bytes);
  return kept;
}

/** The copy has the name of the original. */
export function keptPath(folder: string, { name, digest }: KeptFile): string {
  return join(folder, ".record/files", basename(digest), basename(name));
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
  replaceFile(sourcePath(folder, digest), text);
  return digest;
}

export function readKeptJson(folder: string, digest: string): unknown {
  const path = sourcePath(folder, digest);
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    throw new UserError(
      `A student's code, kept as ${path}, is missing or damaged. Grade the class's downloads again, without --add.`,
    );
  }
}

function sourcePath(folder: string, digest: string): string {
  return join(folder, ".record/sources", `${basename(digest)}.json`);
}
