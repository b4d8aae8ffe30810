// What a results folder remembers, so that its outputs can be made again without the downloads or any code being run.
import { readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import type { Course } from "../../course/course.js";
import { defaultCourse } from "../../course/load-course.js";
import type { HandIn, SubmissionResult } from "../../results/schema.js";
import { UserError } from "../../support/user-error.js";
import type { KeptFile } from "./kept-files.js";

export const RECORD_FILE = ".record/record.json";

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
  /** About the downloads as a whole. */
  downloadWarnings: string[];
  /** About the choice of attempts and files. */
  warnings: string[];
  /** The results have been revised since the tests ran, and those that the tests gave are in the history. */
  isRevised?: boolean;
  /** The export that is filled again whenever a score changes. */
  gradebook?: { file: KeptFile; column?: string; columnMax?: number; assignment: string };
  roster?: KeptFile;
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

/** Undefined for a folder that has none, such as one that an older release wrote. */
export function readRecord(folder: string): ClassRecord | undefined {
  const record = readJson(join(folder, RECORD_FILE)) as ClassRecord | undefined;
  return record && fromStored(folder, record);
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

/** Undefined if there is no such file. */
export function readJson(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    const { code = "it is damaged" } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw new UserError(`${path} cannot be read (${code}). Grade the class's downloads again, without --add.`);
  }
}
