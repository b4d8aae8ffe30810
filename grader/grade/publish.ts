import { existsSync } from "node:fs";
import { join, parse, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Course } from "../course/course.js";
import { findCourseFile, loadCourse } from "../course/load-course.js";
import { fillGradebook, type GradebookReport } from "../outputs/gradebook/fill-gradebook.js";
import { readHistory } from "../outputs/record/history.js";
import { recordOf, requireRecord } from "../outputs/record/open-results.js";
import { adoptReleased, clearReleased, readClass, salvageClass } from "../outputs/record/read-class.js";
import type { ClassRecord, StoredClass } from "../outputs/record/record.js";
import { writeOutputs, type Outputs, type Replaced } from "../outputs/record/write-outputs.js";
import { nameAndId } from "../outputs/reports/terminal/class-lines.js";
import { RESULTS_VERSION, type Results } from "../results/schema.js";
import { updateFolder } from "../results/update-folder.js";
import { shownPath } from "../support/user-files.js";
import { UserError } from "../support/user-error.js";
import { readKeptLists, type ClassLists } from "./class-lists.js";
import { identifyStudents } from "./identify-students.js";
import { loadMarks, MARKS_FOLDER, type ClassMarks } from "./marks/load-marks.js";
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

/** Is told who would be left out, by name and id. Unless it says true, nothing changes. */
export type Confirm = (leftOut: string[]) => boolean | Promise<boolean>;

/** What a class becomes. Without results, the record and the marks give them. */
type Change = { isRevision?: boolean } & ({ record: ClassRecord; results?: undefined } | Omit<Outputs, "files">);

/** Makes `record` the class. `check` sees the class that it is about to replace, and may throw. */
export function publish(
  folder: string,
  record: ClassRecord,
  check?: (latest?: StoredClass) => void,
): Promise<Published> {
  return changeClass(folder, (latest) => {
    check?.(latest);
    return { record };
  });
}

/**
 * Applies policy to a graded folder again and rewrites its outputs, without running any code. A `course` replaces
 * the one in force, except for the settings that only a run of the tests can apply.
 */
export async function republish(path: string, course?: Course | (() => Promise<Course>)): Promise<Published> {
  const folder = resolve(path);
  if (!existsSync(folder)) requireRecord(folder);
  return changeClass(folder, async (latest) => {
    const record = latest?.record ?? recordOf(folder, readClass(folder));
    return { record: withCourse(record, typeof course === "function" ? await course() : course), isRevision: true };
  });
}

/** The settings that the tests were run and scored with stay, since only another run could apply new ones. */
export function withCourse(record: ClassRecord, course = record.course): ClassRecord {
  const { weights, scoring, prices, partTwo, ownTests, sizes, limits, seed } = record.course;
  return { ...record, course: { ...course, weights, scoring, prices, partTwo, ownTests, sizes, limits, seed } };
}

/** Puts back results from the folder's history, exactly as they were. Those that they replace go there in turn. */
export async function restore(path: string, name: string, confirm?: Confirm): Promise<Published> {
  const folder = resolve(path);
  const past = readHistory(folder, name);
  const seen = salvageClass(folder);
  await confirmLeavingOut(seen, past.results.submissions, confirm);
  return changeClass(folder, (latest) => {
    refuseNewWork(folder, latest, [seen, past]);
    return past;
  });
}

export async function confirmLeavingOut(
  earlier: StoredClass | undefined,
  staying: readonly { id: string }[],
  confirm: Confirm | undefined,
): Promise<void> {
  const stays = new Set(staying.map(({ id }) => id));
  // A student whose score was given by hand has no work to lose.
  const withWork = earlier?.record && new Set(earlier.record.tested.map(({ id }) => id));
  const everyone = earlier?.results?.submissions ?? earlier?.record?.tested ?? [];
  const leftOut = everyone.filter(({ id }) => !stays.has(id) && withWork?.has(id) !== false).map(nameAndId);
  if (confirm && leftOut.length > 0 && !(await confirm(leftOut))) throw new UserError("Nothing was changed.");
}

/** A run that replaces the class must not drop work that it has never seen. */
export function refuseNewWork(
  folder: string,
  latest: StoredClass | undefined,
  seen: (StoredClass | undefined)[],
): void {
  const workOf = (stored?: StoredClass): string => JSON.stringify(stored?.record?.attempts ?? stored?.results ?? null);
  if (seen.map(workOf).includes(workOf(latest))) return;
  throw new UserError(
    `Another run changed the class in ${shownPath(folder)} while this one was about to replace it, so this one ` +
      "changed nothing. Look at the class, then run the command again. To join work to it, use grade --add.",
  );
}

export function isSameClass(one: StoredClass | undefined, other: StoredClass | undefined): boolean {
  return isDeepStrictEqual(one?.record ?? one?.results, other?.record ?? other?.results);
}

/** The one step by which a class changes. `change` is given the class as it is, and again if that changes meanwhile. */
async function changeClass(
  folder: string,
  change: (latest: StoredClass | undefined) => Change | Promise<Change>,
): Promise<Published> {
  const published = await updateFolder(folder, async (update) => {
    const latest = salvageClass(folder);
    // The run that overtook this one may have been killed, so the outputs of whatever class there is are made again.
    const next: Change =
      update.isCommitted && latest?.results
        ? { record: latest.record, results: latest.results, isRevision: true }
        : await change(latest);
    const lists = next.record ? await readKeptLists(folder, next.record) : {};
    const { record, results } = await settle(folder, next, latest, lists);
    const filled = lists.gradebook && (await fillGradebook(lists.gradebook, results, lists.roster));

    // A folder from release 1508abd that has lost its results.json still gets its place in the history.
    const earlier =
      latest?.record && !latest.results ? await settle(folder, { record: latest.record }, latest) : latest;
    adoptReleased(update, latest);
    const outputs = { record, results, isRevision: next.isRevision, files: Object.values(filled?.files ?? {}) };
    const written = await writeOutputs(update, outputs, earlier);
    if (!filled) return { results, ...written };
    const { files, ...gradebook } = filled;
    const paths = Object.fromEntries(Object.entries(files).map(([kind, { name }]) => [kind, join(folder, name)]));
    return { results, gradebook, ...written, paths: { ...written.paths, ...paths } };
  });
  clearReleased(folder);
  return published;
}

/** Marks stay tied to the code that they were given for, even when the class is replaced or restored. */
async function settle(
  folder: string,
  { record, results }: Change,
  latest: StoredClass | undefined,
  lists: ClassLists = {},
): Promise<Pick<Outputs, "record" | "results">> {
  if (record === undefined) return { results: results as Results };
  const settled = await settleResults(folder, { ...record, markVersions: latest?.record?.markVersions }, lists);
  refuseLostMarks(folder, latest?.results, settled.marks);
  return { record: { ...record, markVersions: settled.marks.versions }, results: results ?? settled.results };
}

/** A marker's file may be renamed, or joined to another, but marks that counted must not vanish with it unnoticed. */
function refuseLostMarks(folder: string, earlier: Results | undefined, { files, students }: ClassMarks): void {
  const present = new Set(files.map(({ name }) => parse(name).name));
  const lost = (earlier?.submissions ?? []).flatMap(({ id, marks }) => {
    const counted = marks?.parts.flatMap(({ markers }) => markers) ?? [];
    const isTakenOver = students.get(id)?.given.some(({ row }) => !counted.includes(row.marker)) ?? true;
    return isTakenOver ? [] : counted.filter((marker) => !present.has(marker));
  });
  if (lost.length === 0) return;
  const paths = [...new Set(lost)].map((marker) => shownPath(join(folder, MARKS_FOLDER, `${marker}.csv`)));
  throw new UserError(
    `Marks that counted are missing: ${paths.join(", ")}. Nothing was changed. ` +
      "Copy them back. To go on without a marker's marks, leave an empty file of that name.",
  );
}

/** From what the tests gave to the scores that count. */
export async function settleResults(
  folder: string,
  record: ClassRecord,
  lists: ClassLists,
): Promise<{ results: Results; marks: ClassMarks }> {
  const { course, tested, isolation, downloadWarnings, warnings } = record;
  const named = identifyStudents(tested, lists);
  const marks = await loadMarks(folder, named.handIns, course, lists, record.markVersions);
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

/** A folder's record with the course file as it stands, so that an edited rubric counts without a regrade. */
export async function readLatestRecord(folder: string, config?: string): Promise<ClassRecord> {
  const record = requireRecord(folder);
  // A folder that was copied to another marker's computer has no course file there, and needs none.
  const usual = record.courseFile ?? findCourseFile();
  const courseFile = config ?? (usual !== undefined && existsSync(usual) ? usual : undefined);
  return courseFile === undefined ? record : { ...withCourse(record, await loadCourse(courseFile)), courseFile };
}
