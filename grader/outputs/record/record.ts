// All that is known of a class, in one file. Every output is made from it, with no download at hand and no code run.
import { closeSync, openSync, readSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import type { Course } from "../../course/course.js";
import { defaultCourse } from "../../course/load-course.js";
import type { HandIn, Results, SubmissionResult } from "../../results/schema.js";
import { digestOf } from "../../support/digest.js";
import { shownPath } from "../../support/user-files.js";
import { UserError } from "../../support/user-error.js";
import type { KeptFile } from "./kept-files.js";

export const RECORD_FILE = "record/class.json";
const VERSION = 1;
/** The file begins with its version and the record's digest. */
const STAMP_BYTES = 64;

export interface StoredClass {
  /** Absent for results that release 938715a wrote. */
  record?: ClassRecord;
  /** What the record and the marks came to. Absent only if a folder from release 1508abd has lost them. */
  results?: Results;
  /** The results have been revised since the tests ran, and those that the tests gave are in the history. */
  isRevised?: boolean;
}

export interface ClassRecord {
  /** The course in force. */
  course: Course;
  /** The absolute path of the file that it was read from, if there was one. */
  courseFile?: string;
  /** Disk sizes that were given on the command line, in place of the course's. */
  givenSizes?: number[];
  /** Everything that was handed in, in the order in which it came. */
  attempts: KeptAttempt[];
  /** What the tests gave for the attempt of each student's that counts, before any policy. */
  tested: SubmissionResult[];
  isolation: string;
  /** The kinds of isolation behind the attempts that are carried, if any is. */
  carriedIsolations?: string[];
  /** About the downloads as a whole. */
  downloadWarnings: string[];
  /** About the choice of attempts and files. */
  warnings: string[];
  /** The export that is filled again whenever a score changes. */
  gradebook?: { file: KeptFile; column?: string; columnMax?: number; assignment: string };
  roster?: KeptFile;
  /** The code that each row of a marks file is for, where the row does not say. Absent if that was lost. */
  markVersions?: Record<string, string>;
}

/** One thing that a student or team handed in. */
export interface KeptAttempt {
  handIn: HandIn;
  /** The path that it was read from, as the instructor knows it. */
  download: string;
  /** 1 for the run that began the class, and one more for each that added to it. */
  run: number;
  /** The digest under which its files are kept. */
  contents: string;
  /** Why it is unclear whose this is. */
  doubt?: string;
  /** What an older release made of it. That release kept no files, so the contents are empty. */
  carried?: SubmissionResult;
}

/** The text of the record's file. Its digests show damage that would still be valid JSON. */
export function classText(folder: string, { record, results, isRevised }: StoredClass): string {
  const [first, second] = [record ? recordText(folder, record) : "null", JSON.stringify(results ?? null)];
  const head = `"version":${VERSION},"digests":["${digestOf(first)}","${digestOf(second)}"]`;
  return `{${head},"isRevised":${!!isRevised},\n"record":${first},\n"results":${second}}\n`;
}

/** Undefined if the text is damaged. */
export function parseClass(folder: string, text: string): StoredClass | undefined {
  const stored = (parseJson(text) ?? {}) as StoredClass & { version?: number; digests?: string[] };
  const { version = 0, digests, record, results, isRevised } = stored;
  if (version > VERSION)
    throw new UserError(`${shownPath(folder)} was written by a newer spifs. Install that one to open it.`);
  if (![record, results].every((part, at) => digestOf(JSON.stringify(part ?? null)) === digests?.[at]))
    return undefined;
  return { record: record ? fromStored(folder, record) : undefined, results: results ?? undefined, isRevised };
}

/** Differs whenever the record does, but not when only marks have changed the results. It is quick to get. */
export function recordStamp(folder: string): string {
  const head = Buffer.alloc(STAMP_BYTES);
  try {
    const file = openSync(join(folder, RECORD_FILE), "r");
    readSync(file, head);
    closeSync(file);
  } catch {
    // Reading the record says what is wrong.
  }
  return head.toString();
}

/** The course file's path is stored from the folder, so that the two can be moved together. */
export function recordText(folder: string, record: ClassRecord): string {
  return JSON.stringify({ ...record, courseFile: record.courseFile && relative(folder, record.courseFile) });
}

/** A setting that was added since the record was written takes its default. */
export function fromStored(folder: string, record: ClassRecord): ClassRecord {
  const courseFile = record.courseFile && resolve(folder, record.courseFile);
  return { ...record, courseFile, course: { ...defaultCourse(), ...record.course } };
}

/** Undefined if it is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
