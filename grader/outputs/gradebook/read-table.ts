import { CsvError, parse } from "csv-parse/sync";
import { UserError } from "../../support/user-error.js";
import type { Sheet, System } from "./sheet.js";
import { blackboard } from "./systems/blackboard.js";
import { brightspace } from "./systems/brightspace.js";
import { canvas } from "./systems/canvas.js";
import { moodle } from "./systems/moodle.js";

// Moodle is last, because it alone is known by its rows and not by its header.
const SYSTEMS = [canvas, brightspace, blackboard, moodle];
const SEPARATORS = [",", ";", "\t"];
const LINE_ENDS = ["\r\n", "\n", "\r"];

/** A spreadsheet may have put a title or a "sep=" line above the header. */
const MOST_ROWS_ABOVE_HEADER = 10;

export interface Table {
  system: System;
  sheet: Sheet;
  separator: string;
}

/** Finds the separator, the header and the LMS together: the right separator is the one that gives a known header. */
export function readTable(text: string, path: string): Table {
  let isDamaged = false;
  for (const separator of SEPARATORS) {
    const parsed = parseRows(text, separator);
    const table = recognise(parsed.rows, separator, path);
    if (table && parsed.isWhole) return table;
    if (table) isDamaged = true;
  }
  if (isDamaged) {
    throw new UserError(`The gradebook ${path} has a quote that is never closed, or is cut short. Export it again.`);
  }
  const sources = SYSTEMS.map(({ title, source }) => `\n  ${title}: ${source}`).join("");
  throw new UserError(
    `${path} is not a gradebook that spifs knows. Give --gradebook one of these, with its columns unchanged:${sources}`,
  );
}

function parseRows(text: string, delimiter: string): { rows: string[][]; isWhole: boolean } {
  const rows: string[][] = [];
  try {
    parse(text, {
      delimiter,
      record_delimiter: LINE_ENDS,
      relax_column_count: true,
      relax_quotes: true,
      on_record(cells: string[]) {
        if (cells.some((cell) => cell.trim() !== "")) rows.push(cells);
        return null;
      },
    });
    return { rows, isWhole: true };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return { rows, isWhole: false };
  }
}

function recognise(rows: string[][], separator: string, path: string): Table | undefined {
  for (const [index, header] of rows.slice(0, MOST_ROWS_ABOVE_HEADER + 1).entries()) {
    const body = rows.slice(index + 1);
    for (const system of SYSTEMS) {
      const sheet = system.read(header, body);
      if (!sheet) continue;
      refuseShiftedRows(header, body, path);
      // A row that names nobody, such as a total, is no student.
      const students = sheet.students.filter(({ key, identifiers }) => key.trim() !== "" || identifiers.length > 0);
      return { system, sheet: { ...sheet, students }, separator };
    }
  }
  return undefined;
}

/** A separator inside an unquoted name moves every later cell, so that a student would be taken for another. */
function refuseShiftedRows(header: string[], rows: string[][], path: string): void {
  const shifted = rows.find((cells) => cells.slice(header.length).some((cell) => cell.trim() !== ""));
  if (!shifted) return;
  throw new UserError(
    `In the gradebook ${path}, the row that starts ${JSON.stringify(shifted[0])} has ${shifted.length} cells, ` +
      `but the header has ${header.length}. Export it again.`,
  );
}
