import type { SubmissionResult } from "../../results/schema.js";
import { listSome } from "../../support/lists.js";
import { fold, isDamagedId } from "../../support/match-keys.js";
import { roundPoints } from "../../support/round-points.js";
import { defuse, readNumber } from "../../support/table/cells.js";
import type { Gradebook } from "./gradebook.js";
import { describeRow, type StudentRow } from "./sheet.js";

const REMARKS = {
  review: "Left out of the gradebook until their review is settled",
  excused: "Excused in the gradebook, and still so",
  unassigned: "Left out, because Canvas shows N/A for them (not assigned, or anonymous and not yet posted)",
  formula: "Left out, because a spreadsheet would run their id as a formula. Enter these grades by hand",
  damaged: "Left out, because a spreadsheet has damaged their id. Export the gradebook again, and do not open it",
  defused: "An apostrophe was added to a cell that looked like a formula, in the row of",
  capped: "Lowered to the column's maximum, because the LMS does not take a higher grade",
  above: "Above the column's maximum, so check that the LMS allows it",
  zero: "Moodle's importer skips a grade of 0, and keeps an earlier grade or none. Enter 0 by hand for",
  locked:
    "Moodle will skip these rows, because their grade is locked or overridden in its gradebook. Unlock them first",
  draft: "Graded, but Moodle shows the work as a draft that was never submitted. Check that it should count for",
  late: "Moodle calls them late. For a penalty to apply, give each a daysLate under students in course.yaml",
  alone:
    "In a group assignment Canvas gives all members one grade, unless it is set to grade each individually. Check that for",
  replaced: "Uploading will replace a different grade for",
};

type Remark = keyof typeof REMARKS;

/** The instructor has to act on each of these rows, so their lists are never cut short. */
const LISTED_IN_FULL: string[] = ["formula", "zero", "locked", "draft"] satisfies Remark[];

/** What becomes of one row. With no grade, it is left out. */
export interface Entry {
  row: StudentRow;
  /** Text is a cell that goes back as it came. */
  grade?: number | string;
  remarks: Remark[];
}

export function enterGrade(row: StudentRow, submission: SubmissionResult | undefined, gradebook: Gradebook): Entry {
  const { system, sheet, column } = gradebook;
  const earlier = row.cells[column.index] ?? "";
  // Canvas alone reads 4411.0 as 4411.
  const hasDecimals = system.lms !== "canvas" && /^\d+[.,]0+$/.test(row.key.trim());
  if (isDamagedId(row.key) || hasDecimals) return { row, remarks: ["damaged"] };
  if (!submission) return { row, remarks: [] };
  // Changing the id would send the grade nowhere, or to someone else.
  if (defuse(row.key) !== row.key) return { row, remarks: ["formula"] };
  if (fold(earlier) === "ex") return { row, grade: earlier, remarks: ["excused"] };
  if (system.lms === "canvas" && fold(earlier) === "n/a") return { row, remarks: ["unassigned"] };
  const own = submission.memberScores?.find((member) => member.row === row.key);
  const { score } = own ?? submission;
  if (score === null) return { row, remarks: ["review"] };

  const scaled = scaleScore(score, submission.maxScore, column.max);
  const grade = system.capsGrades ? Math.min(scaled, column.max) : scaled;
  const remarks: Remark[] = [];
  if (scaled > column.max) remarks.push(system.capsGrades ? "capped" : "above");
  const isSkippedZero = system.skipsZeros && grade === 0 && readNumber(earlier) !== 0;
  if (isSkippedZero) remarks.push("zero");
  if (row.isLocked) remarks.push("locked");
  if (!isSkippedZero && !row.isLocked && (readNumber(earlier) ?? grade) !== grade) remarks.push("replaced");
  if (own && system.lms === "canvas") remarks.push("alone");
  if (row.isDraft) remarks.push("draft");
  if (row.isLate && !submission.late) remarks.push("late");
  if (row.cells.some((cell, index) => sheet.kept.includes(index) && defuse(cell) !== cell)) remarks.push("defused");
  return { row, grade, remarks };
}

export function summarise(entries: Entry[]): string[] {
  return Object.entries(REMARKS).flatMap(([remark, text]) => {
    const rows = entries.flatMap(({ row, remarks }) => (remarks.includes(remark as Remark) ? describeRow(row) : []));
    return rows.length > 0 ? `${text}: ${LISTED_IN_FULL.includes(remark) ? rows.join(", ") : listSome(rows)}.` : [];
  });
}

/** The score out of `columnMax`, to two decimals. Only a full score gives the maximum. */
export function scaleScore(score: number, maxScore: number, columnMax: number): number {
  if (score === maxScore) return columnMax;
  const scaled = roundPoints((score * columnMax) / maxScore);
  if (score > maxScore) return Math.max(scaled, columnMax);
  return scaled < columnMax ? scaled : roundPoints(Math.ceil(roundPoints(columnMax * 100)) / 100 - 0.01);
}
