import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Course } from "../../course/course.js";
import { TESTS_PART } from "../../course/rubric-schema.js";
import { studentFinder } from "../../results/find-student.js";
import { findMember } from "../../results/members.js";
import type { SubmissionResult } from "../../results/schema.js";
import { groupBy, listSome } from "../../support/lists.js";
import { fold } from "../../support/match-keys.js";
import type { ClassLists } from "../class-lists.js";
import { needsReview } from "../grade-submission.js";
import { identifyStudents } from "../identify-students.js";
import { withVersions } from "./mark-versions.js";
import { readMark, type Mark } from "./mark.js";
import { markRows, type MarksFile, readMarksFile, rowNumber } from "./marks-file.js";
import { scoreMarks, type Marking } from "./score-marks.js";

export const MARKS_FOLDER = "marks";

export interface ClassMarks {
  files: MarksFile[];
  /** With those who handed nothing in, but were given a score. */
  tested: SubmissionResult[];
  /** By id, for every submission. */
  students: Map<string, Marking & { given: Mark[] }>;
  warnings: string[];
  /** For the record: the code that each row without a version is for. */
  versions: Record<string, string>;
}

const REASON = "A score was given by hand, but no download holds their work.";

/** Reads every marker's file in a results folder, and works out what the marks come to. */
export async function loadMarks(
  folder: string,
  present: SubmissionResult[],
  course: Course,
  lists: ClassLists,
  knownVersions: ClassMarks["versions"] | undefined,
): Promise<ClassMarks> {
  const { rubric = {} } = course;
  const names = listMarksFolder(folder);
  const files = await Promise.all(names.filter(isCsv).map((name) => readMarksFile(join(folder, MARKS_FOLDER, name))));
  const warnings = [
    ...names.filter((name) => !isCsv(name)).map((name) => `marks/${name} was not read. Save it as CSV.`),
    ...files.flatMap((file) => file.warnings),
  ];

  const tested = withAbsentStudents(present, files, course, lists);
  const find = studentFinder(tested);
  const owned = files.flatMap((file) => {
    const named = groupBy(markRows(file), ({ cells }) => cells.student).map((rows) => ({
      rows,
      found: find(rows[0].cells.student),
    }));
    const unmatched = named.filter(({ found }) => found.length !== 1);
    for (const alike of groupBy(unmatched, ({ found }) => String(found.length === 0))) {
      const match = alike[0].found.length === 0 ? "no submission" : "several submissions";
      const who = listSome(
        alike.map(({ rows: [row] }) => `${JSON.stringify(row.cells.student)} (row ${rowNumber(row)})`),
      );
      warnings.push(`These in marks/${file.name} match ${match} and were not used: ${who}. Use the ids in scores.csv.`);
    }
    const members = named.flatMap(({ rows: [{ cells }], found: [team, other] }) =>
      team && !other && cells.student !== team.id && findMember(team, cells.student) ? cells.student : [],
    );
    if (members.length > 0) {
      warnings.push(
        `These in marks/${file.name} name one member, but count for the whole team, who all read the comments: ` +
          `${listSome(members)}. Use the team's id, or an adjustment with alone: true in course.yaml.`,
      );
    }
    return named.flatMap(({ rows, found: [submission, other] }) =>
      submission && !other ? rows.map((row) => ({ row, submission })) : [],
    );
  });

  const { rows: versioned, versions } = withVersions(folder, owned, knownVersions);
  const byStudent = groupBy(versioned, ({ submission }) => submission.id);
  const rowsOf = new Map(byStudent.map((rows) => [rows[0].submission.id, rows]));
  const students = tested.map((submission) => {
    const given = rowsOf.get(submission.id)?.map(({ row, version }) => readMark(row, version, rubric)) ?? [];
    return [submission.id, { ...scoreMarks(submission, given, rubric), given }] as const;
  });
  return { files, tested, students: new Map(students), warnings, versions };
}

/** Without hidden files, a spreadsheet's lock files, or a draft that a killed write left behind. */
export function listMarksFolder(folder: string): string[] {
  const path = join(folder, MARKS_FOLDER);
  const names = existsSync(path) ? readdirSync(path) : [];
  return names.filter((name) => !/^[.~]|\.csv\.\d+$|^(thumbs\.db|desktop\.ini)$/i.test(name)).sort();
}

function isCsv(name: string): boolean {
  return /\.(csv|tsv)$/i.test(name);
}

/**
 * Adds those who handed nothing in, but whom the course file or a marker gives a score for the tests. The gradebook or
 * the roster must know them, so that a mistyped id makes no student.
 */
function withAbsentStudents(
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
