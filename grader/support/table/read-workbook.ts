import { Uint8ArrayReader, ZipReader } from "@zip.js/zip.js";
import readExcelFile from "read-excel-file/node";
import { unzipEntry } from "../zip.js";
import { UserError } from "../user-error.js";

const MAX_UNPACKED_MIB = 50;
const MAX_CELLS = 2_000_000;

/** The address of a cell that holds something. One that only has a style closes its own tag. */
const FILLED_CELL = /<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]+)(\d+)["'][^<>]*(?<!\/)>/g;

/** Each sheet of an .xlsx as rows of text. A formula gives the value that was saved with it, and is never run. */
export async function readWorkbook(bytes: Uint8Array, subject: string): Promise<string[][][]> {
  try {
    await refuseOversized(bytes, subject);
    const sheets = await readExcelFile(Buffer.from(bytes), { trim: false, parseNumber: numberAsText });
    return sheets.map(({ data }) => data.map((cells) => cells.map(cellAsText)));
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(
      `${subject} is damaged, has a password, or is a workbook of another kind than .xlsx. Save it as CSV or .xlsx.`,
    );
  }
}

/** The reader holds every sheet whole in memory, with all the empty cells up to the last filled one. */
async function refuseOversized(bytes: Uint8Array, subject: string): Promise<void> {
  const refuse = (limit: string): never => {
    throw new UserError(`${subject} is past the limit of ${limit}. Remove the sheets and cells that are not needed.`);
  };
  // Some programs write a workbook whose zip headers disagree in harmless ways.
  const zip = new ZipReader(new Uint8ArrayReader(bytes), { useWebWorkers: false, strictness: "tolerant" });
  const parts = await zip.getEntries();
  const unpacked = parts.reduce((sum, part) => sum + part.uncompressedSize, 0);
  if (unpacked > MAX_UNPACKED_MIB * 2 ** 20) refuse(`${MAX_UNPACKED_MIB} MiB once unpacked`);

  let cells = 0;
  for (const part of parts) {
    if (part.directory) continue;
    cells += cellsSpanned((await unzipEntry(part)).toString("latin1"));
    if (cells > MAX_CELLS) refuse(`${MAX_CELLS.toLocaleString("en")} cells`);
  }
}

function cellsSpanned(xml: string): number {
  let [width, height] = [0, 0];
  for (const [, letters = "", row] of xml.matchAll(FILLED_CELL)) {
    const column = [...letters].reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0);
    [width, height] = [Math.max(width, column), Math.max(height, Number(row))];
  }
  return width * height;
}

/** A spreadsheet keeps 15 digits, so a longer id is lost, and is written in the form that shows it. */
function numberAsText(stored: string): string {
  const number = Number(Number(stored).toPrecision(15));
  return Math.abs(number) < 1e15 ? String(number) : number.toExponential().toUpperCase();
}

function cellAsText(cell: unknown): string {
  return cell instanceof Date ? cell.toISOString().slice(0, 19).replace("T", " ") : String(cell ?? "");
}
