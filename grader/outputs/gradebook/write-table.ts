import { stringify } from "csv-stringify/sync";
import iconv from "iconv-lite";
import type { decodeText } from "../../support/decode-text.js";
import { defuse } from "./cells.js";
import type { Table } from "./read-table.js";

/** How a file is written, so that it can go back as it came. */
export interface Dialect {
  encoding: string;
  bom: boolean;
  separator: string;
  lineEnd: string;
  quoteAll: boolean;
  decimalMark: string;
}

export function dialectOf({ text, encoding, bom }: ReturnType<typeof decodeText>, table: Table): Dialect {
  const { separator, sheet } = table;
  const header = sheet.heading[0] ?? [];
  const cells = [...sheet.heading, ...sheet.students.map((row) => row.cells)];
  // A column's maximum stands in its heading, under it or beside it. Other cells may hold anything.
  const numbers = cells.flatMap((row) => sheet.columns.flatMap(({ index }) => row.slice(index, index + 2)));
  const mark = numbers
    .map((cell) => /(?:^|: ?)[\d.,\s]*\d([.,])\d\d?(?:$|[ >\]])/.exec(cell.trim())?.[1])
    .find(Boolean);
  return {
    encoding,
    bom,
    separator,
    lineEnd: /\r\n|\r|\n/.exec(text)?.[0] ?? "\r\n",
    quoteAll: text.startsWith(header.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(separator)),
    decimalMark: mark ?? (separator === ";" ? "," : "."),
  };
}

export function writeTable(rows: string[][], dialect: Dialect): Uint8Array {
  return encode(formatTable(rows, dialect), dialect);
}

export function encode(text: string, { encoding, bom }: Dialect): Uint8Array {
  return iconv.encode(text, encoding, { addBOM: bom });
}

/** Every table that we write passes through here, so no cell can become a formula. */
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
