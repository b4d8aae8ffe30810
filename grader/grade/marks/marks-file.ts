// One marker's CSV file. People edit it too, so their own rows, columns and separator are written back as they were.
import { statSync } from "node:fs";
import { basename, parse } from "node:path";
import iconv from "iconv-lite";
import { findColumn, undoDefuse } from "../../support/table/cells.js";
import { readTable, type RowDoubt, type Table } from "../../support/table/read-table.js";
import { encode, formatTable, PLAIN_CSV } from "../../support/table/write-table.js";
import { UserError } from "../../support/user-error.js";

/** The columns in the order that we write them, each with the titles that it is known by, the best first. */
const TITLES = {
  student: ["id", "student id", "login", "username", "sis login id", "email", "student number", "student", "name"],
  name: ["name"],
  part: ["part"],
  item: ["item"],
  points: ["points", "score", "marks", "mark", "grade"],
  comment: ["comment", "comments", "feedback", "reason"],
  file: ["file"],
  line: ["line"],
  code: ["code"],
  version: ["version"],
  keeps: ["keeps"],
  overrules: ["overrules"],
  weighed: ["weighed"],
};
const COLUMNS = Object.keys(TITLES) as Column[];

type Column = keyof typeof TITLES;
export type MarkCells = Record<Column, string>;

export const NO_CELLS = Object.fromEntries(COLUMNS.map((column) => [column, ""])) as MarkCells;

export interface MarksFile extends Omit<Table<unknown>, "meaning" | "isWorkbook"> {
  name: string;
}

export interface MarkRow {
  file: MarksFile;
  marker: string;
  /** The row itself, one of the file's `rows`. */
  saved: string[];
  cells: MarkCells;
}

export function newMarksFile(name: string): MarksFile {
  // Most markers never need the later columns, so each is added with its first cell.
  const header = COLUMNS.slice(0, COLUMNS.indexOf("keeps"));
  return { name, above: [], header, rows: [], rowNumbers: [], dialect: PLAIN_CSV, warnings: [] };
}

export async function readMarksFile(path: string): Promise<MarksFile> {
  const name = basename(path);
  if (statSync(path, { throwIfNoEntry: false })?.size === 0) return newMarksFile(name);
  const recognise = (header: string[]): true | undefined => {
    const has = (column: Column): boolean => indexOf(header, column) >= 0;
    return (has("student") && (has("item") || has("points"))) || undefined;
  };
  const table = await readTable(path, {
    what: "marks file",
    flag: "spifs",
    recognise,
    doubt: (_, ...table) => splitNumber(...table),
  });
  if (!table || table.isWorkbook) {
    const fix = "Make its first row student,part,item,points,comment and save it as CSV.";
    throw new UserError(`The marks file ${path} is not a CSV file with a header that spifs knows. ${fix}`);
  }
  const { meaning, isWorkbook, ...file } = table;
  const restore = (rows: string[][]): string[][] => rows.map((cells) => cells.map(undoDefuse));
  return { ...file, name, above: restore(file.above), rows: restore(file.rows) };
}

/** Under student,points,comment, the row 4411,7,5 may give 7.5. A row that we write goes on after its comment. */
function splitNumber(header: string[], rows: string[][]): RowDoubt | undefined {
  const at = indexOf(header, "points");
  if (at < 0 || indexOf(header, "comment") !== at + 1) return undefined;
  const index = rows.findIndex((cells) => /^[+-]?\d+\n\d\d?\n*$/.test(cells.slice(at).join("\n")));
  const text =
    "Its comment is a bare number, which may be the points' decimals. Write 7.5 with a point, or add a word.";
  return index < 0 ? undefined : { index, text };
}

/** Those of the file's rows that say something, or decide about another row. */
export function markRows(file: MarksFile, rows = file.rows): MarkRow[] {
  const indexes = COLUMNS.map((column) => [column, indexOf(file.header, column)] as const);
  const marker = parse(file.name).name;
  return rows.flatMap((saved) => {
    const cells = Object.fromEntries(indexes.map(([column, at]) => [column, saved[at]?.trim() ?? ""])) as MarkCells;
    return saysSomething(cells) || cells.keeps || cells.overrules ? { file, marker, saved, cells } : [];
  });
}

export function saysSomething({ item, points, comment }: MarkCells): boolean {
  return item + points + comment !== "";
}

/** As a spreadsheet numbers it. */
export function rowNumber({ file, saved }: MarkRow): number | undefined {
  return file.rowNumbers[file.rows.indexOf(saved)];
}

/** Sets some cells of one of the file's rows. A column that is missing is added. */
export function setCells({ header, dialect }: MarksFile, saved: string[], cells: Partial<MarkCells>): void {
  for (const column of COLUMNS) {
    const cell = cells[column];
    const index = indexOf(header, column);
    if (cell === undefined || (cell === "" && index < 0)) continue;
    if (column === "name" && (index < 0 || index === indexOf(header, "student"))) continue;
    // A spreadsheet that separates with semicolons would take 7.5 for a date.
    const text = column === "points" && dialect.separator === ";" ? cell.replace(".", ",") : cell;
    saved[index < 0 ? header.push(column) - 1 : index] = text;
  }
}

/** It keeps its encoding if that can hold the text. Excel needs the byte-order mark to know UTF-8. */
export function formatMarksFile({ above, header, rows, dialect }: MarksFile): Buffer {
  const padded = rows.map((cells) => header.map((_, column) => cells[column] ?? ""));
  const text = formatTable([...above, header, ...padded], dialect);
  const fits = iconv.decode(iconv.encode(text, dialect.encoding), dialect.encoding) === text;
  return Buffer.from(encode(text, { encoding: fits ? dialect.encoding : "utf-8", bom: true }));
}

function indexOf(header: string[], column: Column): number {
  return TITLES[column].map((title) => findColumn(header, title)).find((index) => index >= 0) ?? -1;
}
