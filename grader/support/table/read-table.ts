import { basename } from "node:path";
import { CsvError, parse } from "csv-parse/sync";
import { DAMAGED, decodeText } from "../decode-text.js";
import { readUserFile } from "../user-files.js";
import { UserError } from "../user-error.js";
import { columnsBefore, LINE_END } from "./cells.js";
import { findDoubt, type Doubt, type Layout, type Row } from "./find-doubt.js";
import { type Dialect, encode, PLAIN_CSV } from "./write-table.js";

const MAX_MIB = 20;
const SEPARATORS = [",", ";", "\t", "|"];
const LINE_ENDS = ["\r\n", "\n", "\r"];

/** A spreadsheet may have put a title or a "sep=" line above the header. */
const MOST_ROWS_ABOVE_HEADER = 10;

export interface TableRequest<Meaning> {
  /** For messages, such as "roster" and "--roster". */
  what: string;
  flag: string;
  /** What the table means if this row is its header, or else undefined. */
  recognise: (header: string[], rows: string[][]) => Meaning | undefined;
  /** The columns that are read, so that a second one of the same heading is a doubt. The default is all. */
  usedColumns?: (meaning: Meaning) => number[];
  /** Finds what is unclear only in this kind of table. */
  doubt?: (meaning: Meaning, header: string[], rows: string[][]) => RowDoubt | undefined;
}

export interface RowDoubt {
  /** Among the rows below the header. */
  index: number;
  /** The cause and the fix. */
  text: string;
}

export interface Table<Meaning> {
  meaning: Meaning;
  /** A title, or whatever else stands above the header. */
  above: string[][];
  header: string[];
  /** Without the empty ones. Every cell is text, as it was saved. */
  rows: string[][];
  /** The number that a spreadsheet shows beside each of `rows`. */
  rowNumbers: number[];
  isWorkbook: boolean;
  dialect: Dialect;
  /** What had to be assumed about the file. */
  warnings: string[];
}

/** One way to read the file: a workbook's sheet, or the text cut at one separator. */
interface Reading {
  grid: Row[];
  dialect: Dialect;
  /** What is wrong with the file, if this reading is the right one. */
  isGarbled?: boolean;
  openQuote?: Doubt;
}

/**
 * Reads a table as people save it: .xlsx, or text in any Unicode or Windows encoding with any usual separator. The
 * right separator and header are the first that `recognise` accepts. Undefined if it accepts none.
 */
export async function readTable<Meaning>(
  path: string,
  request: TableRequest<Meaning>,
): Promise<Table<Meaning> | undefined> {
  const { what, flag, recognise } = request;
  const bytes = await readUserFile(path, { what, flag, maxMiB: MAX_MIB });
  const subject = `The ${what} ${path}`;
  // A zip, or else an old or locked Excel workbook.
  const isWorkbook = ["504b0304", "d0cf11e0"].includes(Buffer.from(bytes.subarray(0, 4)).toString("hex"));
  const tables: Table<Meaning>[] = [];
  for (const { grid, dialect, isGarbled, openQuote } of isWorkbook ? await sheetsOf(bytes, subject) : cutsOf(bytes)) {
    const found = findHeader(grid, recognise);
    if (!found) continue;
    if (isGarbled) {
      throw new UserError(`${subject} is damaged, or in an unknown encoding. Export or save it again, as UTF-8.`);
    }
    const { meaning, header, rows } = found;
    const doubt = doubtAbout({ ...found, separator: dialect.separator }, meaning, request) ?? openQuote;
    if (doubt) throw new UserError(`${subject}, ${isWorkbook ? "row" : "line"} ${doubt.line}: ${doubt.text}`);
    const guess = `${basename(path)} is not Unicode and was read as ${dialect.encoding}. If names look wrong, save it as UTF-8.`;
    tables.push({
      meaning,
      above: cellsOf(grid.slice(0, header.number - 1)),
      header: header.cells,
      rows: cellsOf(rows),
      rowNumbers: rows.map(({ number }) => number),
      isWorkbook,
      dialect,
      warnings: /^utf/i.test(dialect.encoding) ? [] : [guess],
    });
    if (!isWorkbook) break;
  }
  const filled = tables.filter(({ rows }) => rows.length > 0);
  if (new Set(filled.map(({ header, rows }) => JSON.stringify([header, rows]))).size > 1) {
    throw new UserError(`${subject} has ${filled.length} sheets that may be the ${what}. Join them, or keep only one.`);
  }
  return filled[0] ?? tables[0];
}

function doubtAbout<Meaning>(layout: Layout, meaning: Meaning, request: TableRequest<Meaning>): Doubt | undefined {
  const { header, rows } = layout;
  const general = findDoubt(layout, request.usedColumns?.(meaning) ?? columnsBefore(header.cells.length));
  const own = general ? undefined : request.doubt?.(meaning, header.cells, cellsOf(rows));
  return own ? { line: (rows[own.index] ?? header).line, text: own.text } : general;
}

async function sheetsOf(bytes: Uint8Array, subject: string): Promise<Reading[]> {
  const { readWorkbook } = await import("./read-workbook.js");
  return (await readWorkbook(bytes, subject)).map((sheet) => ({
    grid: withoutMargin(sheet.map((cells, index) => ({ cells, number: index + 1, line: index + 1 }))),
    dialect: PLAIN_CSV,
  }));
}

function* cutsOf(bytes: Uint8Array): Generator<Reading> {
  const { text, encoding, bom } = decodeText(bytes);
  const lineEnd = LINE_END.exec(text)?.[0] ?? "\r\n";
  const lines = text.split(LINE_END);
  const isGarbled = encoding === DAMAGED || !Buffer.from(encode(text, { encoding, bom })).equals(bytes);
  for (const separator of SEPARATORS) {
    const grid: Row[] = [];
    let line = 1;
    const addRow = (cells: string[]): undefined => {
      const own = lines.slice(line - 1, line - 1 + cells.join(" ").split(LINE_END).length);
      // People type a space after the separator, and still mean the quotes as quotes.
      const bare = cells.map((cell) =>
        own[0]?.includes(separator + cell) ? cell.replace(/^ +"([^"]*)" *$/, "$1") : cell,
      );
      grid.push({ cells: bare, number: grid.length + 1, line, text: own.join("\n") });
      line += own.length;
    };
    let openQuote: Doubt | undefined;
    try {
      const relaxed = { relax_column_count: true, relax_quotes: true };
      parse(text, { ...relaxed, delimiter: separator, record_delimiter: LINE_ENDS, on_record: addRow });
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      openQuote = { line, text: "A quote is never closed, or the file is cut short. Close it, or export it again." };
    }
    const quoted = (grid[0]?.cells ?? []).map((cell) => `"${cell.replaceAll('"', '""')}"`);
    const dialect = { encoding, bom, separator, lineEnd, quoteAll: text.startsWith(quoted.join(separator)) };
    yield { grid: withoutMargin(grid), dialect, isGarbled, openQuote };
  }
}

/** A table need not start in the first column. */
function withoutMargin(grid: Row[]): Row[] {
  const starts = grid.map(({ cells }) => cells.findIndex((cell) => cell.trim() !== "")).filter((start) => start >= 0);
  const margin = starts.reduce((least, start) => Math.min(least, start), Infinity);
  return margin > 0 ? grid.map((row) => ({ ...row, cells: row.cells.slice(margin) })) : grid;
}

function findHeader<Meaning>(
  grid: Row[],
  recognise: TableRequest<Meaning>["recognise"],
): (Omit<Layout, "separator"> & { meaning: Meaning }) | undefined {
  const filled = grid.filter(({ cells }) => cells.some((cell) => cell.trim()));
  for (const [index, header] of filled.slice(0, MOST_ROWS_ABOVE_HEADER + 1).entries()) {
    const rows = filled.slice(index + 1);
    const meaning = recognise(header.cells, cellsOf(rows));
    if (meaning !== undefined) return { meaning, above: filled.slice(0, index), header, rows };
  }
  return undefined;
}

function cellsOf(rows: Row[]): string[][] {
  return rows.map(({ cells }) => cells);
}
