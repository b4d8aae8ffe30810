import { parse } from "node:path";
import type { Results, SubmissionResult } from "../../results/schema.js";
import { listSome } from "../../support/list-some.js";
import { fold } from "../../support/match-keys.js";
import { defuse, readNumber } from "../../support/table/cells.js";
import type { Gradebook } from "./gradebook.js";
import { matchRows } from "./match-rows.js";
import { scaleScore } from "./scale-score.js";
import { describeRow, type StudentRow } from "./sheet.js";
import { teamWarnings } from "./team-warnings.js";
import { writeTable } from "../../support/table/write-table.js";

export interface FilledGradebook {
  /** Never the export's own name, so that it cannot replace the export. */
  fileName: string;
  bytes: Uint8Array;
  /** How many rows got a grade. */
  filled: number;
  /** Submissions that match no row. */
  withoutRow: string[];
  /** Rows that match no submission. */
  withoutSubmission: string[];
  warnings: string[];
}

const REMARKS = {
  review: "Left out of the gradebook until their review is settled",
  excused: "Excused in the gradebook, and still so",
  unassigned: "Left out, because Canvas shows N/A for them (not assigned, or anonymous and not yet posted)",
  formula: "Left out, because a spreadsheet would run their id as a formula. Enter these grades by hand",
  defused: "An apostrophe was added to a cell that looked like a formula, in the row of",
  capped: "Lowered to the column's maximum, because the LMS skips a higher grade",
  above: "Above the column's maximum, so check that the LMS allows it",
  late: "Moodle calls them late. For a penalty to apply, give each a daysLate under students in course.yaml",
  replaced: "Uploading will replace a different grade for",
};

/** What becomes of one matched row. With no cell, it is left out. */
interface Entry {
  row: StudentRow;
  cell?: string;
  remarks: (keyof typeof REMARKS)[];
}

/** The export with one column filled. Rows with no grade are left out, because a blank cell can erase a grade. */
export function fillGradebook(gradebook: Gradebook, results: Pick<Results, "submissions">): FilledGradebook {
  const { system, sheet, column, dialect } = gradebook;
  const { owners, withoutRow, warnings } = matchRows(results.submissions, sheet.students, system.lms);
  const entries = sheet.students.flatMap((row) => {
    const submission = owners.get(row);
    return submission ? [enter(row, submission, gradebook)] : [];
  });

  const kept = [...new Set([...sheet.kept, column.index])].sort((a, b) => a - b);
  const graded = entries.flatMap(({ row, cell }) =>
    cell === undefined ? [] : [kept.map((index) => (index === column.index ? cell : (row.cells[index] ?? "")))],
  );
  const heading = sheet.heading.map((cells) => kept.map((index) => cells[index] ?? ""));
  const { name, ext } = parse(gradebook.fileName);
  return {
    fileName: `${name}-filled${ext || ".csv"}`,
    bytes: writeTable([...heading.filter((cells) => cells.some(Boolean)), ...graded], dialect),
    filled: entries.filter(({ cell, remarks }) => cell !== undefined && !remarks.includes("excused")).length,
    withoutRow,
    withoutSubmission: sheet.students.filter((row) => !owners.has(row)).map(describeRow),
    warnings: [
      ...gradebook.warnings,
      ...(owners.size === 0 ? [nothingMatched(gradebook)] : []),
      ...warnings,
      ...summarise(entries),
      ...teamWarnings(owners, system.lms),
    ],
  };
}

function enter(row: StudentRow, { score, maxScore, late }: SubmissionResult, gradebook: Gradebook): Entry {
  const { system, sheet, column } = gradebook;
  const earlier = row.cells[column.index] ?? "";
  // Changing the id would send the grade nowhere, or to someone else.
  if (defuse(row.key) !== row.key) return { row, remarks: ["formula"] };
  if (fold(earlier) === "ex") return { row, cell: earlier, remarks: ["excused"] };
  if (system.lms === "canvas" && fold(earlier) === "n/a") return { row, remarks: ["unassigned"] };
  if (score === null) return { row, remarks: ["review"] };

  const scaled = scaleScore(score, maxScore, column.max);
  const grade = system.capsGrades ? Math.min(scaled, column.max) : scaled;
  const remarks: Entry["remarks"] = [];
  if (scaled > column.max) remarks.push(system.capsGrades ? "capped" : "above");
  if (row.isLate && !late) remarks.push("late");
  if ((readNumber(earlier) ?? grade) !== grade) remarks.push("replaced");
  if (row.cells.some((cell, index) => sheet.kept.includes(index) && defuse(cell) !== cell)) remarks.push("defused");
  return { row, cell: String(grade).replace(".", gradebook.decimalMark), remarks };
}

function summarise(entries: Entry[]): string[] {
  return Object.entries(REMARKS).flatMap(([remark, text]) => {
    const rows = entries.filter(({ remarks }) => remarks.some((made) => made === remark));
    return rows.length > 0 ? [`${text}: ${listSome(rows.map(({ row }) => describeRow(row)))}.`] : [];
  });
}

function nothingMatched({ fileName, system }: Gradebook): string {
  return `No submission matches a row of ${fileName}. Check that it is this class's export (${system.title}: ${system.source}).`;
}
