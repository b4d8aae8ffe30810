import { stringify } from "csv-stringify/sync";
import iconv from "iconv-lite";
import { defuse } from "./cells.js";

/** How a text file is written, so that it can go back as it came. */
export interface Dialect {
  encoding: string;
  bom: boolean;
  separator: string;
  lineEnd: string;
  quoteAll: boolean;
}

/** The byte-order mark makes Excel read it as UTF-8. */
export const PLAIN_CSV: Dialect = { encoding: "utf-8", bom: true, separator: ",", lineEnd: "\r\n", quoteAll: false };

export function writeTable(rows: string[][], dialect: Dialect = PLAIN_CSV): Uint8Array {
  return encode(formatTable(rows, dialect), dialect);
}

/** An .xlsx whose strings are marked as text, so that no id loses a zero and no name becomes a formula. */
export async function writeWorkbook(rows: (string | number)[][]): Promise<Uint8Array> {
  const { default: writeExcelFile } = await import("write-excel-file/universal");
  const cells = rows.map((row) =>
    row.map((value) => (typeof value === "number" ? { value, type: Number } : { value, type: String, format: "@" })),
  );
  return new Uint8Array(await (await writeExcelFile(cells).toBlob()).arrayBuffer());
}

export function encode(text: string, { encoding, bom }: Pick<Dialect, "encoding" | "bom">): Uint8Array {
  return iconv.encode(text, encoding, { addBOM: bom });
}

/** Every CSV that we write passes through here, so no cell can become a formula. */
export function formatTable(
  rows: string[][],
  { separator, lineEnd, quoteAll }: Pick<Dialect, "separator" | "lineEnd" | "quoteAll">,
): string {
  return stringify(
    rows.map((cells) => cells.map(defuse)),
    {
      delimiter: separator,
      record_delimiter: lineEnd,
      quoted: quoteAll,
      quoted_empty: quoteAll || undefined,
      quoted_match: /[\r\n]/,
    },
  );
}
