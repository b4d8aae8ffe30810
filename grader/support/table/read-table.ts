import { basename } from "node:path";
import { CsvError, parse } from "csv-parse/sync";
import { DAMAGED, decodeText } from "../decode-text.js";
import { readUserFile } from "../read-user-file.js";
import { UserError } from "../user-error.js";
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
  grid: string[][];
  dialect: Dialect;
  /** What is wrong with the file, if this reading is the right one. */
  fault?: string;
}

/**
 * Reads a table as people save it: .xlsx, or text in any Unicode or Windows encoding with any usual separator. The
 * right sheet, separator and header are the first that `recognise` accepts. Undefined if it accepts none.
 */
export async function readTable<Meaning>(
  path: string,
  { what, flag, recognise }: TableRequest<Meaning>,
): Promise<Table<Meaning> | undefined> {
  const bytes = await readUserFile(path, { what, flag, maxMiB: MAX_MIB });
  const subject = `The ${what} ${path}`;
  // A zip, or else an old or locked Excel workbook.
  const isWorkbook = ["504b0304", "d0cf11e0"].includes(Buffer.from(bytes.subarray(0, 4)).toString("hex"));
  let firstFault: string | undefined;
  for (const { grid, dialect, fault } of isWorkbook ? await sheetsOf(bytes, subject) : cutsOf(bytes)) {
    const found = findHeader(withoutMargin(grid), recognise);
    if (!found) continue;
    firstFault ??= fault;
    if (fault) continue;
    refuseShiftedRows(found, subject);
    const guess = `${basename(path)} is not Unicode and was read as ${dialect.encoding}. If names look wrong, save it as UTF-8.`;
    return { ...found, isWorkbook, dialect, warnings: /^utf/i.test(dialect.encoding) ? [] : [guess] };
  }
  if (firstFault) throw new UserError(`${subject} ${firstFault}`);
  return undefined;
}

async function sheetsOf(bytes: Uint8Array, subject: string): Promise<Reading[]> {
  const { readWorkbook } = await import("./read-workbook.js");
  return (await readWorkbook(bytes, subject)).map((grid) => ({ grid, dialect: PLAIN_CSV }));
}

function* cutsOf(bytes: Uint8Array): Generator<Reading> {
  const { text, encoding, bom } = decodeText(bytes);
  const lineEnd = /\r\n|\r|\n/.exec(text)?.[0] ?? "\r\n";
  const isGarbled = encoding === DAMAGED || !Buffer.from(encode(text, { encoding, bom })).equals(bytes);
  for (const separator of SEPARATORS) {
    const grid: string[][] = [];
    let fault = isGarbled ? "is damaged, or in an unknown encoding. Export or save it again, as UTF-8." : undefined;
    try {
      parse(text, {
        delimiter: separator,
        record_delimiter: LINE_ENDS,
        relax_column_count: true,
        relax_quotes: true,
        on_record: (cells: string[]) => void grid.push(cells),
      });
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      fault = "has a quote that is never closed, or is cut short. Export or save it again.";
    }
    const quoteAll = text.startsWith((grid[0] ?? []).map((cell) => `"${cell.replaceAll('"', '""')}"`).join(separator));
    yield { grid, fault, dialect: { encoding, bom, separator, lineEnd, quoteAll } };
  }
}

/** A table need not start in the first column. */
function withoutMargin(grid: string[][]): string[][] {
  const starts = grid.map((cells) => cells.findIndex((cell) => cell.trim() !== "")).filter((start) => start >= 0);
  const margin = starts.reduce((least, start) => Math.min(least, start), Infinity);
  return margin > 0 ? grid.map((cells) => cells.slice(margin)) : grid;
}

function findHeader<Meaning>(
  grid: string[][],
  recognise: TableRequest<Meaning>["recognise"],
): Pick<Table<Meaning>, "meaning" | "above" | "header" | "rows" | "rowNumbers"> | undefined {
  const filled = grid.flatMap((cells, index) => (cells.some((cell) => cell.trim()) ? { cells, at: index + 1 } : []));
  for (const [index, { cells: header, at }] of filled.slice(0, MOST_ROWS_ABOVE_HEADER + 1).entries()) {
    const below = filled.slice(index + 1);
    const rows = below.map(({ cells }) => cells);
    const meaning = recognise(header, rows);
    if (meaning === undefined) continue;
    return { meaning, above: grid.slice(0, at - 1), header, rows, rowNumbers: below.map((row) => row.at) };
  }
  return undefined;
}

/** A separator inside an unquoted name moves every later cell, so that a student would be taken for another. */
function refuseShiftedRows({ header, rows }: Pick<Table<unknown>, "header" | "rows">, subject: string): void {
  const shifted = rows.find((cells) => cells.slice(header.length).some((cell) => cell.trim() !== ""));
  if (!shifted) return;
  throw new UserError(
    `${subject} has ${header.length} columns, but the row that starts ${JSON.stringify(shifted[0])} has ` +
      `${shifted.length} cells. Put quotes round the cell that holds a separator, or export it again.`,
  );
}
