import { basename } from "node:path";
import { DAMAGED, decodeText } from "../../support/decode-text.js";
import { readUserFile } from "../../support/read-user-file.js";
import { UserError } from "../../support/user-error.js";
import { chooseColumn, namedColumns, type ColumnOptions } from "./choose-column.js";
import { readTable } from "./read-table.js";
import type { GradeColumn, Sheet, System } from "./sheet.js";
import { type Dialect, dialectOf, encode } from "./write-table.js";

export { fillGradebook, type FilledGradebook } from "./fill-gradebook.js";

const MAX_MIB = 20;

/** How a zip (.xlsx, .ods) and an old Excel workbook begin. */
const WORKBOOK_SIGNATURES = ["504b0304", "d0cf11e0"];

export interface Gradebook {
  fileName: string;
  system: System;
  sheet: Sheet;
  column: GradeColumn & { max: number };
  dialect: Dialect;
  /** What had to be assumed about the file. */
  warnings: string[];
}

/** Reads an LMS's export and settles which column to fill, so that a wrong file is refused before any grading. */
export async function readGradebook(path: string, options: ColumnOptions): Promise<Gradebook> {
  const bytes = await readUserFile(path, { what: "gradebook", flag: "--gradebook", maxMiB: MAX_MIB });
  if (WORKBOOK_SIGNATURES.includes(Buffer.from(bytes.subarray(0, 4)).toString("hex"))) {
    throw new UserError(`The gradebook ${path} is a workbook or a zip, not text. Export it from the LMS as CSV.`);
  }
  const decoded = decodeText(bytes);
  const table = readTable(decoded.text, path);
  const { system, sheet } = table;
  if (sheet.students.length === 0) {
    throw new UserError(
      `The gradebook ${path} lists no students. Clear any filter in ${system.title}, and export again.`,
    );
  }
  const column = chooseColumn(sheet, options, path);
  const dialect = dialectOf(decoded, table);
  if (decoded.encoding === DAMAGED || !Buffer.from(encode(decoded.text, dialect)).equals(bytes)) {
    throw new UserError(`The gradebook ${path} is damaged, or in an unknown encoding. Export it again, as UTF-8.`);
  }

  const warnings = [];
  if (!/^utf/i.test(dialect.encoding)) {
    warnings.push(`${path} is not Unicode and was read as ${dialect.encoding}. If names look wrong, export it again.`);
  }
  if (!sheet.isForOneAssignment && namedColumns(sheet, options.column ?? options.assignment).length === 0) {
    warnings.push(`The scores go into ${JSON.stringify(column.title)}, the only column for points in ${path}.`);
  }
  return { fileName: basename(path), system, sheet, column, dialect, warnings };
}
