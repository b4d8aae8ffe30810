import { join, resolve } from "node:path";
import type { SourceFiles } from "../../../engine/source-files.js";
import type { Course } from "../../course/course.js";
import type { Results, SubmissionResult } from "../../results/schema.js";
import { shownPath } from "../../support/user-files.js";
import { UserError } from "../../support/user-error.js";
import { readSource } from "./kept-files.js";
import { readClass, RESULTS_FILE } from "./read-class.js";
import type { ClassRecord, StoredClass } from "./record.js";

export const DEFAULT_FOLDER = "spifs-results";

export interface ResultsFolder {
  /** Absolute. */
  folder: string;
  results: Results;
  /** The course that these results were made with, and the absolute path of its file if it had one. */
  course: Course;
  courseFile?: string;
  /** The files that were graded. Undefined for a hand-in in which no solution was found. */
  sourceOf: (submission: Pick<SubmissionResult, "sourceDigest">) => SourceFiles | undefined;
}

/** Opens a folder that `spifs grade` wrote. It writes nothing, and is safe beside any other run. */
export function openResults(path = DEFAULT_FOLDER): ResultsFolder {
  const folder = resolve(path);
  const stored = readClass(folder);
  const { course, courseFile } = recordOf(folder, stored);
  const results = stored?.results;
  if (results === undefined) {
    const path = shownPath(join(folder, RESULTS_FILE));
    throw new UserError(`${path} is missing, damaged or out of date. Run spifs grade --add to make it again.`);
  }
  const sourceOf: ResultsFolder["sourceOf"] = ({ sourceDigest }) =>
    sourceDigest === undefined ? undefined : readSource(folder, sourceDigest);
  return { folder, results, course, courseFile, sourceOf };
}

export function requireRecord(folder: string): ClassRecord {
  return recordOf(folder, readClass(folder));
}

export function recordOf(folder: string, stored: StoredClass | undefined): ClassRecord {
  if (stored?.record) return stored.record;
  throw new UserError(
    stored === undefined
      ? `${shownPath(folder)} holds no results. Name the folder that spifs grade wrote.`
      : `${shownPath(folder)} was written by an older spifs, which did not keep the students' code. ` +
          "Run spifs grade on the class's downloads again, with the same --out.",
  );
}
