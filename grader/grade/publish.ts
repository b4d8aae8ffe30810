import { join, resolve } from "node:path";
import type { Course } from "../course/course.js";
import { fillGradebook, type GradebookReport } from "../outputs/gradebook/gradebook.js";
import { scoresCsv } from "../outputs/gradebook/scores-csv.js";
import { requireRecord } from "../outputs/record/open-results.js";
import { RECORD_FILE, type ClassRecord } from "../outputs/record/record.js";
import { replaceFile } from "../outputs/reports/report-files.js";
import { writeReports } from "../outputs/reports/write-reports.js";
import { lockFolder } from "../results/lock-folder.js";
import { RESULTS_VERSION, type Results } from "../results/schema.js";
import { writeResults } from "../results/write-results.js";
import { readKeptLists, type ClassLists } from "./class-lists.js";
import { identifyStudents } from "./identify-students.js";
import { applyPolicy } from "./policy/apply-policy.js";

export interface Published {
  results: Results;
  /** What was written. */
  paths: {
    results: string;
    scores: string;
    classReport: string;
    feedbackZip?: string;
    gradebook?: string;
    gradebookCsv?: string;
    rosterToFill?: string;
  };
  gradebook?: GradebookReport;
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
  const lists = await readKeptLists(folder, record);
  const results = await settleResults(folder, record, lists);
  const filled = lists.gradebook && (await fillGradebook(lists.gradebook, results, lists.roster));

  replaceFile(join(folder, RECORD_FILE), JSON.stringify(record));
  const written = { results: await writeResults(results, folder), scores: join(folder, "scores.csv") };
  replaceFile(written.scores, scoresCsv(results));
  const paths = { ...written, ...(await writeReports(results, folder)) };
  if (!filled) return { results, paths };

  const { files, ...gradebook } = filled;
  for (const [kind, { name, bytes }] of Object.entries(files)) {
    replaceFile(join(folder, name), bytes);
    Object.assign(paths, { [kind]: join(folder, name) });
  }
  return { results, gradebook, paths };
}

/** From what the tests gave to the scores that count. */
async function settleResults(
  _folder: string,
  { course, tested, isolation, warnings }: ClassRecord,
  lists: ClassLists,
): Promise<Results> {
  const named = identifyStudents(tested, lists);
  const final = applyPolicy(named.handIns, course);
  return {
    version: RESULTS_VERSION,
    course: { name: course.name, assignment: course.assignment, term: course.term },
    feedback: course.feedback,
    seed: course.seed,
    isolation,
    warnings: [...warnings, ...named.warnings, ...final.warnings],
    submissions: final.submissions,
  };
}
