// A table that can be read in two ways may give one student another's marks, so it is refused, and never guessed at.
import { parse } from "csv-parse/sync";
import { fold } from "../match-keys.js";
import { LINE_END, ROW_START } from "./cells.js";

export interface Row {
  cells: string[];
  /** The number that a spreadsheet shows beside it. */
  number: number;
  /** The line of text that it starts on, or in a workbook its number. */
  line: number;
  /** As it stands in a text file. */
  text?: string;
}

/** What is unclear about one row, and the fix. */
export interface Doubt {
  line: number;
  text: string;
}

/** Without the empty rows. */
export interface Layout {
  above: Row[];
  header: Row;
  rows: Row[];
  separator: string;
}

export const QUOTE_IT = "Put quotes round the cell that holds a separator, or export it again.";

/** The first thing that is unclear. `used` are the columns whose headings may not occur twice. */
export function findDoubt(layout: Layout, used: number[]): Doubt | undefined {
  const { above, header, rows } = layout;
  const isNumeric = header.cells.map((_, column) => holdsNumbers(rows, column));
  const checks: [Row[], (row: Row) => string | undefined | false][] = [
    [[...above, header, ...rows], (row) => strayQuote(row, layout) ?? swallowedRow(row, layout, isNumeric)],
    [above.slice(-1), (row) => rowAboveHeader(row, layout)],
    [[header], () => repeatedHeading(layout, used)],
    [rows, (row) => otherSeparator(row, layout) ?? shiftedCells(row, layout, isNumeric) ?? secondHeader(row, header)],
  ];
  for (const [some, check] of checks) {
    for (const row of some) {
      const text = check(row);
      if (text) return { line: row.line, text };
    }
  }
  return undefined;
}

/** `call it "size"` has one reading. A misplaced quote has two if a separator or a line end may be inside it. */
function strayQuote({ cells, text = "" }: Row, { header, separator }: Layout): string | undefined {
  if (!cells.some((cell) => cell.includes('"')) || isStrict(text, separator)) return undefined;
  const hidesCells = cells.length < header.cells.length && cells.some((it) => it[0] === '"' && it.includes(separator));
  const quotes = cells.map((cell) => cell.split('"').length - 1);
  const isCutApart = cells.some(
    (cell, at) => /(^|\s)"/.test(cell) && quotes[at] === 1 && quotes.slice(at + 1).includes(1),
  );
  if (!hidesCells && !isCutApart && !LINE_END.test(text)) return undefined;
  return 'A stray quote hides where a cell ends. Remove it, or put the whole cell in quotes and write each " in it as "".';
}

function isStrict(text: string, delimiter: string): boolean {
  try {
    return parse(text, { delimiter, relax_column_count: true }).length > 0;
  } catch {
    return false;
  }
}

/** Two stray quotes, such as ditto marks, make a well-formed cell of all the rows between them. */
function swallowedRow(row: Row, { separator }: Layout, isNumeric: boolean[]): string | undefined {
  if (row.text === undefined) return undefined;
  const column = row.cells.findIndex((cell) => LINE_END.test(cell));
  const isRow = (line: string): boolean => {
    const start = ROW_START.exec(line)?.[0];
    if (start === undefined || !start.endsWith(separator)) return false;
    const cells = line.replace(/^[,;\t|]+/, "").split(separator);
    const numbers = cells.slice(0, Math.max(column, 1)).filter((cell, at) => isNumeric[at] && cell.trim() !== "");
    return numbers.every(isNumber) && (numbers.length > 0 || cells.length > column);
  };
  const at = row.text.split(LINE_END).findIndex((line, index) => index > 0 && isRow(line));
  if (at < 0) return undefined;
  return (
    `A quote makes line ${row.line + at} part of a cell, though it looks like a row. Remove the stray quotes. ` +
    "If it does belong to the cell, start it with a space."
  );
}

/** Sorting a sheet with its header puts students above it, where a title would be skipped. */
function rowAboveHeader({ cells, number }: Row, { header, rows }: Layout): string | false {
  const shapeOf = (row: string[]): string =>
    String(header.cells.map((_, at) => (isNumber(row[at] ?? "") ? "number" : row[at]?.trim() ? "text" : "")));
  const filled = cells.filter((cell) => cell.trim() !== "");
  const isAlike =
    filled.filter(isNumber).length > 1 ||
    (rows.length === 0
      ? cells.length === header.cells.length
      : rows.some((it) => shapeOf(it.cells) === shapeOf(cells)));
  return (
    number === header.number - 1 &&
    filled.length > 1 &&
    !/(:\s*|^sep=)$/.test(filled[0] ?? "") &&
    isAlike &&
    "It looks like a student's row, but stands above the header. Move the header up, or put an empty row above it."
  );
}

function repeatedHeading({ header, rows }: Layout, used: number[]): string | undefined {
  const titles = header.cells.map((cell) => fold(cell));
  const differ = (a: number, b: number): boolean => rows.some(({ cells }) => fold(cells[a]) !== fold(cells[b]));
  const column = used.find((a) => titles[a] && titles.some((title, b) => title === titles[a] && differ(a, b)));
  if (column === undefined) return undefined;
  return `Two columns are headed ${JSON.stringify(header.cells[column])}. Remove or rename one.`;
}

/** A row that was pasted in from another file would be one cell, and say nothing. */
function otherSeparator({ cells, text = "" }: Row, { header, separator }: Layout): string | undefined {
  const other = ROW_START.exec(text)?.[0].at(-1);
  if (other === undefined || other === separator) return undefined;
  const isOneCell = cells.filter((cell) => cell.trim() !== "").length === 1;
  if (!isOneCell && (cells.length >= header.cells.length || text.split(other).length < cells.length)) return undefined;
  return `It separates cells with ${JSON.stringify(other)}, and the header with ${JSON.stringify(separator)}. Use one.`;
}

/** A separator inside an unquoted cell moves every later one. If the last is empty, only the cells can show that. */
function shiftedCells({ cells, text }: Row, { header, rows }: Layout, isNumeric: boolean[]): string | undefined {
  const width = header.cells.length;
  if (cells.length <= width) return undefined;
  const isPadded = (cell = ""): boolean => /^ \S/.test(cell);
  const isOdd = (cell: string, at: number): boolean =>
    (isPadded(cell) && !isPadded(header.cells[at])) || (isNumeric[at] === true && cell !== "" && !isNumber(cell));
  const isAlone = rows.some((row) => row.cells.length <= width);
  const mayBeDecimal = isAlone && /,-?\d+,\d\d?,/.test(text ?? "");
  const overflows = cells.slice(width).some((cell) => cell.trim() !== "");
  if (!overflows && !mayBeDecimal && (text === undefined || !cells.some(isOdd))) return undefined;
  return `There are ${width} columns, but the row that starts ${JSON.stringify(cells[0])} has ${cells.length} cells. ${QUOTE_IT}`;
}

/** Two tables that were joined may have their columns in different orders. */
function secondHeader({ cells }: Row, header: Row): string | undefined {
  const places = cells.flatMap((cell, at) => {
    const column = cell.trim() ? header.cells.findIndex((title) => fold(title) === fold(cell)) : -1;
    return column < 0 ? [] : [{ column, isMoved: fold(header.cells[at]) !== fold(cell) }];
  });
  if (new Set(places.map(({ column }) => column)).size < 2 || !places.some(({ isMoved }) => isMoved)) return undefined;
  return "It is a second header, with the columns in another order. Put all the rows in one order, under one header.";
}

/** Most, since the column may also hold "EX", or the very row that is in doubt. */
function holdsNumbers(rows: Row[], column: number): boolean {
  const filled = rows.flatMap(({ cells }) => cells[column]?.trim() || []);
  return 2 * filled.filter(isNumber).length >= Math.max(filled.length, 1);
}

function isNumber(cell: string): boolean {
  return /^[#+−-]?\d+([.,]\d+)?$/.test(cell.trim());
}
