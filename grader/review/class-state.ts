import { parse } from "node:path";
import type { SourceFiles } from "../../engine/source-files.js";
import type { Course, StudentRule } from "../course/course.js";
import { readKeptLists } from "../grade/class-lists.js";
import { NO_MARKING } from "../grade/marks/apply-marks.js";
import { versionOf, type Mark } from "../grade/marks/mark.js";
import { newMarksFile, type MarksFile } from "../grade/marks/marks-file.js";
import { scoreMarks, type Marking } from "../grade/marks/score-marks.js";
import { standingOf, type Standing } from "../grade/marks/standing.js";
import { applyPolicy } from "../grade/policy/apply-policy.js";
import { findRules } from "../grade/policy/find-rules.js";
import { settleResults } from "../grade/publish.js";
import { readSource } from "../outputs/record/kept-files.js";
import type { ClassRecord } from "../outputs/record/record.js";
import type { SubmissionResult } from "../results/schema.js";
import { digestOf } from "../support/digest.js";
import { fold } from "../support/match-keys.js";

/** The class with its marks as they stand on disk, as one marker sees it. */
export interface ClassState {
  course: Course;
  students: StudentState[];
  marker: string;
  ownFile: MarksFile;
  /** About the marks files. */
  warnings: string[];
  sourceOf: (result: SubmissionResult) => SourceFiles;
}

export interface StudentState extends Pick<Marking, "problems"> {
  /** Stands for the student in the page and its address, and gives no name away. */
  key: string;
  version: string;
  /** What their result is made from. */
  tested: SubmissionResult;
  rule?: StudentRule;
  /** Every row about them, whether it counts or not. */
  given: Mark[];
  standing: Standing;
  result: SubmissionResult;
  /** Why it needs review, apart from its marking. */
  doubt?: string;
}

export async function loadClassState(folder: string, record: ClassRecord, marker: string): Promise<ClassState> {
  const { course } = record;
  const { results, marks } = await settleResults(folder, record, await readKeptLists(folder, record));
  const { rules } = findRules(marks.tested, course.students);
  const students = marks.tested.map((tested, index) => {
    const { given, ...marking } = marks.students.get(tested.id) ?? { ...NO_MARKING, given: [] };
    const key = digestOf(tested.id, 12);
    const student = { key, version: versionOf(tested), tested, rule: rules.get(tested.id), given };
    return {
      ...student,
      standing: standingOf(tested, given),
      ...outcomeOf(student, marking, course, results.submissions[index]),
    };
  });
  return {
    course,
    students,
    marker,
    ownFile: marks.files.find(({ name }) => isFileOf(marker, name)) ?? newMarksFile(`${marker}.csv`),
    warnings: marks.warnings,
    sourceOf: ({ sourceDigest }) => (sourceDigest === undefined ? {} : readSource(folder, sourceDigest)),
  };
}

export function isFileOf(marker: string, name: string): boolean {
  return fold(parse(name).name) === fold(marker);
}

/** One student with other marks. In a class of 500, loading everyone again would be felt at each key. */
export function remarked(student: StudentState, given: Mark[], course: Course): StudentState {
  const { tested } = student;
  const marking = scoreMarks(tested, given, course.rubric ?? {});
  return { ...student, given, standing: standingOf(tested, given), ...outcomeOf(student, marking, course) };
}

/** The settlement that has the last word on a part, unless the part is in dispute again. */
export function settlementOf({ standing, problems }: StudentState, part: string | undefined): Mark | undefined {
  const isDisputed = problems.some((it) => it.kind === "disputed" && it.part === part);
  return isDisputed ? undefined : standing.usable.find((mark) => mark.settles && mark.part === part);
}

function outcomeOf(
  student: Pick<StudentState, "tested" | "rule">,
  marking: Marking,
  course: Course,
  result = resultOf(student, marking, course),
): Pick<StudentState, "result" | "problems" | "doubt"> {
  // A score that the course file sets leaves nothing to do.
  const problems = result.status === "graded" ? [] : marking.problems;
  const onceMarked = problems.length === 0 ? result : resultOf(student, { ...marking, problems: [] }, course);
  return { result, problems, doubt: onceMarked.status === "graded" ? undefined : onceMarked.reason };
}

function resultOf(
  { tested, rule = {} }: Pick<StudentState, "tested" | "rule">,
  marking: Marking,
  course: Course,
): SubmissionResult {
  const own = { ...course, students: { [tested.id]: rule } };
  return applyPolicy([tested], own, new Map([[tested.id, marking]])).submissions[0] ?? tested;
}
