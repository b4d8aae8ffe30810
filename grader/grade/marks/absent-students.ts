import type { Course } from "../../course/course.js";
import { TESTS_PART } from "../../course/rubric-schema.js";
import { studentFinder } from "../../results/find-student.js";
import type { SubmissionResult } from "../../results/schema.js";
import { fold } from "../../support/match-keys.js";
import type { ClassLists } from "../class-lists.js";
import { needsReview } from "../grade-submission.js";
import { identifyStudents } from "../identify-students.js";
import { markRows, type MarksFile } from "./marks-file.js";

const REASON = "A score was given by hand, but no download holds their work.";

/**
 * Adds those who handed nothing in, but whom the course file or a marker gives a score for the tests. The gradebook or
 * the roster must know them, so that a mistyped id makes no student.
 */
export function withAbsentStudents(
  present: SubmissionResult[],
  files: MarksFile[],
  course: Course,
  lists: ClassLists,
): SubmissionResult[] {
  const keys = new Set([
    ...Object.keys(course.students).filter((key) =>
      course.students[key]?.adjustments?.some((it) => it.score !== undefined),
    ),
    ...files
      .flatMap((file) => markRows(file))
      .flatMap(({ cells }) => (fold(cells.part) === TESTS_PART ? cells.student : [])),
  ]);
  if (keys.size === 0) return present;
  const absent: SubmissionResult[] = [];
  const findPresent = studentFinder(present);
  for (const id of keys) {
    if (findPresent(id).length + studentFinder(absent)(id).length > 0) continue;
    const handIn = { id, students: [], origin: { lms: "folder", path: id }, markedLate: false, notes: [REASON] };
    const unnamed = needsReview(handIn, course, REASON);
    const [known] = identifyStudents([unnamed], lists).handIns;
    if (known?.knownAs === undefined && !known?.students.length) continue;
    // A team's member is named among the others, or the score would go to those who handed in for themselves.
    absent.push(...(known.teams ? identifyStudents([...present, unnamed], lists).handIns.slice(-1) : [known]));
  }
  return [...present, ...absent];
}
