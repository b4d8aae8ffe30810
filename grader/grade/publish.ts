import { join, resolve } from "node:path";
import type { Course } from "../course/course.js";
import { fillGradebook, type GradebookReport } from "../outputs/gradebook/gradebook.js";
import { readHistory } from "../outputs/record/history.js";
import { requireRecord } from "../outputs/record/open-results.js";
import type { ClassRecord } from "../outputs/record/record.js";
import { writeOutputs, type Outputs, type Replaced } from "../outputs/record/write-outputs.js";
import { lockFolder } from "../results/lock-folder.js";
import { RESULTS_VERSION, type Results } from "../results/schema.js";
import { readKeptLists, type ClassLists } from "./class-lists.js";
import { identifyStudents } from "./identify-students.js";
import { loadMarks, type ClassMarks } from "./marks/load-marks.js";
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
  /** How they differ from the results that they replaced, if they do. */
  replaced?: Replaced;
}

/**
 * Applies policy to a graded folder again and rewrites its outputs, without running any code. A `course` replaces
 * the one in force, except for the settings that only a run of the tests can apply. Of many such revisions in a row,
 * the history keeps what was there before the first.
 */
export async function republish(path: string, course?: Course): Promise<Published> {
  const folder = resolve(path);
  requireRecord(folder);
  const unlock = await lockFolder(folder);
  try {
    const record = requireRecord(folder);
    return await publish(folder, { ...withCourse(record, course), isRevised: true }, record.isRevised);
  } finally {
    await unlock();
  }
}

/** The settings that the tests were run and scored with stay, since only another run could apply new ones. */
export function withCourse(record: ClassRecord, course = record.course): ClassRecord {
  const { weights, scoring, prices, partTwo, ownTests, sizes, limits, seed } = record.course;
  return { ...record, course: { ...course, weights, scoring, prices, partTwo, ownTests, sizes, limits, seed } };
}

/** Applies policy to `record`, and writes it and every output together. The caller holds the folder's lock. */
export async function publish(folder: string, record: ClassRecord, skipsHistory = false): Promise<Published> {
  const lists = await readKeptLists(folder, record);
  const { results } = await settleResults(folder, record, lists);
  return writeAll(folder, { results, record }, lists, skipsHistory);
}

/** Puts back results from the folder's history, exactly as they were. Those that they replace go there in turn. */
export async function restore(path: string, name: string): Promise<Published> {
  const folder = resolve(path);
  const { results, record } = readHistory(folder, name);
  const unlock = await lockFolder(folder);
  try {
    const lists = record ? await readKeptLists(folder, record) : {};
    return await writeAll(folder, { results, record: record && { ...record, isRevised: false } }, lists);
  } finally {
    await unlock();
  }
}

async function writeAll(
  folder: string,
  outputs: Omit<Outputs, "files">,
  lists: ClassLists,
  skipsHistory = false,
): Promise<Published> {
  const { results } = outputs;
  const filled = lists.gradebook && (await fillGradebook(lists.gradebook, results, lists.roster));
  const written = await writeOutputs(folder, { ...outputs, files: Object.values(filled?.files ?? {}) }, skipsHistory);
  if (!filled) return { results, ...written };
  const { files, ...gradebook } = filled;
  const paths = Object.fromEntries(Object.entries(files).map(([kind, { name }]) => [kind, join(folder, name)]));
  return { results, gradebook, ...written, paths: { ...written.paths, ...paths } };
}

/** From what the tests gave to the scores that count. */
export async function settleResults(
  folder: string,
  record: ClassRecord,
  lists: ClassLists,
): Promise<{ results: Results; marks: ClassMarks }> {
  const { course, tested, isolation, downloadWarnings, warnings } = record;
  const named = identifyStudents(tested, lists);
  const marks = await loadMarks(folder, named.handIns, course, lists);
  const final = applyPolicy(marks.tested, course, marks.students);
  const results: Results = {
    version: RESULTS_VERSION,
    course: { name: course.name, assignment: course.assignment, term: course.term },
    feedback: course.feedback,
    seed: course.seed,
    isolation,
    warnings: [...downloadWarnings, ...warnings, ...named.warnings, ...marks.warnings, ...final.warnings],
    submissions: final.submissions,
  };
  return { results, marks };
}
