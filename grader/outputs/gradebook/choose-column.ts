import { UserError } from "../../support/user-error.js";
import { fold } from "../../support/match-keys.js";
import type { GradeColumn, Sheet } from "./sheet.js";

export interface ColumnOptions {
  /** The assignment's name in the course file. */
  assignment: string;
  /** From --column: a title, an id or a whole heading. */
  column?: string;
  /** From --column-max, for an export that states no maximum. */
  columnMax?: number;
}

/** The column to fill and what it is out of. Whatever is not plain is asked for, never guessed. */
export function chooseColumn(sheet: Sheet, options: ColumnOptions, path: string): GradeColumn & { max: number } {
  if (sheet.columns.length === 0) {
    throw new UserError(`The gradebook ${path} has no column for points. Add the assignment, and export it again.`);
  }
  const { column: asked, assignment } = options;
  const matches = asked === undefined ? obviousColumns(sheet, assignment) : namedColumns(sheet, asked);
  const [column] = matches;
  if (!column || matches.length > 1) {
    const count = column ? "several columns" : "no column";
    const list = sheet.columns.map(({ title, id }) => `\n  ${title}${id ? ` (${id})` : ""}`).join("");
    throw new UserError(
      `The gradebook ${path} has ${count} named ${JSON.stringify(asked ?? assignment)}. ` +
        `Give --column the title or the number of one of these:${list}`,
    );
  }
  const subject = `The column ${JSON.stringify(column.title)} in ${path}`;
  if (column.obstacle) throw new UserError(`${subject} cannot take points. ${column.obstacle}`);
  return { ...column, max: maximumOf(column, options.columnMax, subject) };
}

/** The column named after the assignment, or else the only one. */
function obviousColumns(sheet: Sheet, assignment: string): GradeColumn[] {
  const named = namedColumns(sheet, assignment);
  return named.length === 0 && sheet.columns.length === 1 ? sheet.columns : named;
}

/** Those with exactly that name, or else those with it as whole words: "Lab 1" never finds "Lab 10". */
export function namedColumns({ columns, heading }: Sheet, name: string): GradeColumn[] {
  const exact = columns.filter(({ index, title, id }) =>
    [heading[0]?.[index], title, id, `${title} (${id})`].some((spelling) => spelling && fold(spelling) === fold(name)),
  );
  return exact.length > 0 ? exact : columns.filter(({ title }) => wordsOf(title).includes(wordsOf(name)));
}

function wordsOf(text: string): string {
  return ` ${fold(text)
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()} `;
}

function maximumOf({ max }: GradeColumn, given: number | undefined, subject: string): number {
  if (given !== undefined && !(given > 0 && Number.isFinite(given))) {
    throw new UserError("--column-max must be a number above 0, such as 100.");
  }
  if (max && given !== undefined && given !== max) {
    throw new UserError(`${subject} is out of ${max}, not ${given}. Leave out --column-max, or change it in the LMS.`);
  }
  const chosen = max || given;
  if (!chosen) throw new UserError(`${subject} does not say what it is out of. Give that with --column-max.`);
  return chosen;
}
