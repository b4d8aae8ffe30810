import { join, resolve } from "node:path";
import type { SourceFiles } from "../../../engine/source-files.js";
import type { Course } from "../../course/course.js";
import { resultsSchema, type Results, type SubmissionResult } from "../../results/schema.js";
import { shownPath } from "../../support/shown-path.js";
import { UserError } from "../../support/user-error.js";
import { readSource } from "./kept-files.js";
import { readJson, readRecord, type ClassRecord } from "./record.js";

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

/** Opens a folder that `spifs grade` wrote. It takes no lock and writes nothing. */
export function openResults(path = DEFAULT_FOLDER): ResultsFolder {
  const folder = resolve(path);
  const { course, courseFile } = requireRecord(folder);
  const results = readResults(folder);
  if (results === undefined) throw notResults(folder);
  const sourceOf: ResultsFolder["sourceOf"] = ({ sourceDigest }) =>
    sourceDigest === undefined ? undefined : readSource(folder, sourceDigest);
  return { folder, results, course, courseFile, sourceOf };
}

export function requireRecord(folder: string): ClassRecord {
  const record = readRecord(folder);
  if (record !== undefined) return record;
  if (readResults(folder) === undefined) throw notResults(folder);
  throw new UserError(
    `${shownPath(folder)} was written by an older spifs, which did not keep the students' code. ` +
      "Run spifs grade on the class's downloads again, with the same --out.",
  );
}

/** Undefined if the folder has no results.json. */
export function readResults(folder: string): Results | undefined {
  const path = join(folder, "results.json");
  const json = readJson(path);
  if (json === undefined) return undefined;
  // Not the parsed copy, which would put the fields in another order.
  if (resultsSchema.safeParse(json).success) return json as Results;
  throw new UserError(`${shownPath(path)} is not as spifs wrote it. Grade the class's downloads again, without --add.`);
}

function notResults(folder: string): UserError {
  return new UserError(`${shownPath(folder)} holds no results. Name the folder that spifs grade wrote.`);
}
