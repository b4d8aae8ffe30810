// What a results folder remembers, so that its outputs can be made again without the downloads or any code being run.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Course } from "../../course/course.js";
import { defaultCourse } from "../../course/load-course.js";
import type { SubmissionResult } from "../../results/schema.js";
import { UserError } from "../../support/user-error.js";
import type { KeptFile } from "./kept-files.js";

export const RECORD_FILE = ".record/record.json";

export interface ClassRecord {
  /** The course in force. */
  course: Course;
  /** The absolute path of the file that it was read from, if there was one. */
  courseFile?: string;
  /** What the tests gave, before any policy. */
  tested: SubmissionResult[];
  isolation: string;
  /** About the downloads as a whole. */
  warnings: string[];
  /** The export that is filled again whenever a score changes. */
  gradebook?: { file: KeptFile; column?: string; columnMax?: number };
  roster?: KeptFile;
}

/** Undefined for a folder that has none, such as one that an older release wrote. */
export function readRecord(folder: string): ClassRecord | undefined {
  const record = readJson(join(folder, RECORD_FILE)) as ClassRecord | undefined;
  // A setting that was added since the record was written takes its default.
  return record && { ...record, course: { ...defaultCourse(), ...record.course } };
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
