import { basename } from "node:path";
import { listSome } from "../../support/lists.js";
import { isDamagedId } from "../../support/match-keys.js";
import { readTable } from "../../support/table/read-table.js";
import type { Dialect } from "../../support/table/write-table.js";
import { UserError } from "../../support/user-error.js";
import { chooseColumn, type ColumnOptions } from "./choose-column.js";
import { describeRow, type GradeColumn, type Sheet, type System } from "./sheet.js";
import { blackboard } from "./systems/blackboard.js";
import { brightspace } from "./systems/brightspace.js";
import { canvas } from "./systems/canvas.js";
import { moodleExport } from "./systems/moodle-export.js";
import { moodleWorksheet } from "./systems/moodle-worksheet.js";

// Moodle is last, because it is known by its rows as much as by its header.
const SYSTEMS = [canvas, brightspace, blackboard, moodleExport, moodleWorksheet];

export interface Gradebook {
  fileName: string;
  system: System;
  sheet: Sheet;
  column: GradeColumn & { max: number };
  isWorkbook: boolean;
  dialect: Dialect;
  decimalMark: string;
  /** What had to be assumed about the file. */
  warnings: string[];
}

/** Reads an LMS's export and settles which column to fill, so that a wrong file is refused before any grading. */
export async function readGradebook(path: string, options: ColumnOptions): Promise<Gradebook> {
  const table = await readTable(path, {
    what: "gradebook",
    flag: "--gradebook",
    recognise,
    usedColumns: ({ sheet }) => sheet.kept,
  });
  if (!table) {
    const sources = SYSTEMS.map(({ title, source }) => `\n  ${title}: ${source}`).join("");
    throw new UserError(
      `${path} is not a gradebook that spifs knows. Give --gradebook one of these, with its columns unchanged:${sources}`,
    );
  }
  const { meaning, isWorkbook, dialect } = table;
  const { system, sheet } = meaning;
  if (sheet.students.length === 0) {
    throw new UserError(
      `The gradebook ${path} lists no students. Clear any filter in ${system.title}, and export again.`,
    );
  }
  const { column, ...chosen } = chooseColumn(sheet, options, path);
  const warnings = [...table.warnings, ...chosen.warnings, ...damagedIds(sheet), ...(sheet.warnings ?? [])];
  const decimalMark = decimalMarkOf(sheet) ?? (dialect.separator === ";" ? "," : ".");
  return { fileName: basename(path), system, sheet, column, isWorkbook, dialect, decimalMark, warnings };
}

function recognise(header: string[], rows: string[][]): { system: System; sheet: Sheet } | undefined {
  for (const system of SYSTEMS) {
    const sheet = system.read(header, rows);
    if (!sheet) continue;
    // A row that names nobody, such as a total, is no student.
    const students = sheet.students.filter(({ key, identifiers }) => key.trim() !== "" || identifiers.length > 0);
    return { system, sheet: { ...sheet, students } };
  }
  return undefined;
}

/** A row whose own key is damaged is left out, and reported then. */
function damagedIds({ students }: Sheet): string[] {
  const rows = students.filter(({ key, identifiers }) => !isDamagedId(key) && identifiers.some(isDamagedId));
  const fix = "Export the gradebook again, and do not open it";
  return rows.length > 0 ? [`A spreadsheet has damaged an id of ${listSome(rows.map(describeRow))}. ${fix}.`] : [];
}

/** A column's maximum stands in its heading, under it or beside it. Other cells may hold anything. */
function decimalMarkOf({ heading, students, columns }: Sheet): string | undefined {
  return [...heading, ...students.map(({ cells }) => cells)]
    .flatMap((cells) => columns.flatMap(({ index }) => cells.slice(index, index + 2)))
    .map((cell) => /(?:^|: ?)[\d.,\s]*\d([.,])\d\d?(?:$|[ >\]])/.exec(cell.trim())?.[1])
    .find(Boolean);
}
