import { join, resolve } from "node:path";
import type { Course } from "../course/course.js";
import { fillGradebook, readGradebook, type FilledGradebook } from "../outputs/gradebook/gradebook.js";
import { scoresCsv } from "../outputs/gradebook/scores-csv.js";
import { keptPath } from "../outputs/record/kept-files.js";
import { requireRecord } from "../outputs/record/open-results.js";
import { RECORD_FILE, type ClassRecord } from "../outputs/record/record.js";
import { replaceFile } from "../outputs/reports/report-files.js";
import { writeReports } from "../outputs/reports/write-reports.js";
import { lockFolder } from "../results/lock-folder.js";
import { RESULTS_VERSION, type Results } from "../results/schema.js";
import { writeResults } from "../results/write-results.js";
import { applyPolicy } from "./policy/apply-policy.js";

export interface Published {
  results: Results;
  /** What was written. */
  paths: { results: string; scores: string; classReport: string; feedbackZip?: string; gradebook?: string };
  gradebook?: Omit<FilledGradebook, "bytes" | "fileName">;
}

/**
 * Applies policy to a graded folder again and rewrites its outputs, without running any code. A `course` replaces
 * the one in force, except for the settings that only a run of the tests can apply.
 */
export async function republish(path: string, course?: Course): Promise<Published> {
  const folder = resolve(path);
  requireRecord(folder);
  const unlock = await lockFolder(folder);
  try {
    const record = requireRecord(folder);
    const { weights, partTwo, sizes, limits, seed } = record.course;
    const tested = { weights, partTwo, sizes, limits, seed };
    return await publish(folder, { ...record, course: { ...(course ?? record.course), ...tested } });
  } finally {
    await unlock();
  }
}

/** Applies policy to `record`, and writes it and every output together. The caller holds the folder's lock. */
export async function publish(folder: string, record: ClassRecord): Promise<Published> {
  const results = await settleResults(folder, record);
  const filled = await fill(folder, record, results);

  replaceFile(join(folder, RECORD_FILE), JSON.stringify(record));
  const written = { results: await writeResults(results, folder), scores: join(folder, "scores.csv") };
  replaceFile(written.scores, scoresCsv(results));
  const paths = { ...written, ...(await writeReports(results, folder)) };
  if (!filled) return { results, paths };

  const { fileName, bytes, ...gradebook } = filled;
  replaceFile(join(folder, fileName), bytes);
  return { results, gradebook, paths: { ...paths, gradebook: join(folder, fileName) } };
}

/** From what the tests gave to the scores that count. */
async function settleResults(_folder: string, { course, tested, isolation, warnings }: ClassRecord): Promise<Results> {
  const final = applyPolicy(tested, course);
  return {
    version: RESULTS_VERSION,
    course: { name: course.name, assignment: course.assignment, term: course.term },
    feedback: course.feedback,
    seed: course.seed,
    isolation,
    warnings: [...warnings, ...final.warnings],
    submissions: final.submissions,
  };
}

async function fill(folder: string, record: ClassRecord, results: Results): Promise<FilledGradebook | undefined> {
  if (record.gradebook === undefined) return undefined;
  const { file, ...column } = record.gradebook;
  const gradebook = await readGradebook(keptPath(folder, file), { ...column, assignment: record.course.assignment });
  return fillGradebook(gradebook, results);
}
