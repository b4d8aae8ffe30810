import { parse } from "node:path";
import type { Roster } from "../../course/roster/read-roster.js";
import type { Results } from "../../results/schema.js";
import { writeTable, writeWorkbook } from "../../support/table/write-table.js";
import { enterGrade, summarise } from "./enter-grades.js";
import type { Gradebook } from "./gradebook.js";
import { matchRows, teamWarnings } from "./match-rows.js";
import { ROSTER_TO_FILL, rosterToFill } from "./roster-to-fill.js";
import { describeRow } from "./sheet.js";

export interface GradebookReport {
  /** The column that got the grades, and what it is out of. */
  column: { title: string; max: number };
  /** How many rows got a grade. */
  filled: number;
  /** Submissions that match no row. */
  withoutRow: string[];
  /** Rows that match no submission. */
  withoutSubmission: string[];
  warnings: string[];
}

interface OutputFile {
  name: string;
  bytes: Uint8Array;
}

export interface FilledGradebook extends GradebookReport {
  /** None has the export's own name, so that none can replace the export. */
  files: { gradebook: OutputFile; gradebookCsv?: OutputFile; rosterToFill?: OutputFile };
}

/** The export with one column filled. Rows with no grade are left out, because a blank cell can erase a grade. */
export async function fillGradebook(
  gradebook: Gradebook,
  results: Pick<Results, "submissions">,
  roster?: Roster,
): Promise<FilledGradebook> {
  const { system, sheet, column } = gradebook;
  const matching = matchRows(results.submissions, gradebook);
  const { owners, unmatched } = matching;
  const entries = sheet.students.map((row) => enterGrade(row, owners.get(row), gradebook));

  const kept = [...new Set([...sheet.kept, column.index])].sort((a, b) => a - b);
  const graded = entries.flatMap(({ row, grade }) =>
    grade === undefined ? [] : [kept.map((index) => (index === column.index ? grade : (row.cells[index] ?? "")))],
  );
  const heading = sheet.heading.map((cells) => kept.map((index) => cells[index] ?? ""));
  const files = await filesOf([...heading.filter((cells) => cells.some(Boolean)), ...graded], gradebook);
  const withoutSubmission = sheet.students.filter((row) => !owners.has(row)).map(describeRow);
  // One that was filled in where it lies must still be there for the next run.
  if (unmatched.length + withoutSubmission.length > 0 || roster?.fileName === ROSTER_TO_FILL) {
    files.rosterToFill = { name: ROSTER_TO_FILL, bytes: rosterToFill(gradebook, matching, roster) };
  }
  return {
    files,
    column: { title: column.title, max: column.max },
    filled: entries.filter(({ grade }) => typeof grade === "number").length,
    withoutRow: unmatched.map(({ who }) => who),
    withoutSubmission,
    warnings: [
      ...gradebook.warnings,
      ...matching.warnings,
      ...summarise(entries),
      ...teamWarnings(owners, system.lms),
      ...(files.gradebookCsv ? [`If ${system.title} imports no workbook, upload ${files.gradebookCsv.name}.`] : []),
    ],
  };
}

async function filesOf(rows: (string | number)[][], gradebook: Gradebook): Promise<FilledGradebook["files"]> {
  const { name, ext } = parse(gradebook.fileName);
  const asText = (cell: string | number): string =>
    typeof cell === "number" ? String(cell).replace(".", gradebook.decimalMark) : cell;
  const text = rows.map((cells) => cells.map(asText));
  const bytes = writeTable(text, gradebook.dialect);
  if (!gradebook.isWorkbook) return { gradebook: { name: `${name}-filled${ext || ".csv"}`, bytes } };
  return {
    gradebook: { name: `${name}-filled.xlsx`, bytes: await writeWorkbook(rows) },
    gradebookCsv: { name: `${name}-filled.csv`, bytes },
  };
}
