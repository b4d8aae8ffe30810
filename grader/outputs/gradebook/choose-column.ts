import { fold } from "../../support/match-keys.js";
import { UserError } from "../../support/user-error.js";
import type { GradeColumn, Sheet } from "./sheet.js";

export interface ColumnOptions {
  /** The assignment's name in the course file. */
  assignment: string;
  /** From --column: a title, an id or a whole heading. */
  column?: string;
  /** From --column-max, for an export that states no maximum. */
  columnMax?: number;
}

/** The column to fill and what it is out of. Whatever is not plain is asked for, or else announced. */
export function chooseColumn(
  sheet: Sheet,
  options: ColumnOptions,
  path: string,
): { column: GradeColumn & { max: number }; warnings: string[] } {
  const { column, reason } = findColumn(sheet, options, path);
  const title = JSON.stringify(column.title);
  const subject = `The column ${title} in ${path}`;
  if (column.obstacle) throw new UserError(`${subject} cannot take points. ${column.obstacle}`);
  const max = maximumOf(column, options.columnMax, subject);
  const warnings = [];
  if (reason && !sheet.isForOneAssignment) warnings.push(`The scores go into ${title}, ${reason}.`);
  if (column.warning) warnings.push(column.warning);
  if (!column.max && options.columnMax === undefined) {
    warnings.push(
      `The export does not say what ${title} is out of, so the scores are scaled to an assumed maximum of ${max}. ` +
        "Check it before you upload, and give the true one with --column-max.",
    );
  }
  return { column: { ...column, max }, warnings };
}

/** `reason` says why it was taken, when its name is not exactly the one sought. */
function findColumn(sheet: Sheet, options: ColumnOptions, path: string): { column: GradeColumn; reason?: string } {
  const name = options.column ?? options.assignment;
  const usable = sheet.columns.filter(({ obstacle }) => !obstacle);
  const refuse = (count: string): never => {
    if (usable.length === 0) {
      throw new UserError(`The gradebook ${path} has no column for points. Add the assignment, and export it again.`);
    }
    const list = usable.map(({ title, id }) => `\n  ${title}${id ? ` (${id})` : ""}`).join("");
    throw new UserError(
      `The gradebook ${path} has ${count} named ${JSON.stringify(name)}. ` +
        `Give --column the title or the number of one of these:${list}`,
    );
  };

  const exact = sheet.columns.filter(({ index, title, id }) =>
    [sheet.heading[0]?.[index], title, id, `${title} (${id})`].some((it) => it && fold(it) === fold(name)),
  );
  // Whole words, so "Lab 1" never finds "Lab 10".
  const loose = sheet.columns.filter(({ title }) => wordsOf(title).includes(wordsOf(name)));
  // One item may be exported both as points and in another form.
  const matches = exact.length > 0 ? exact : loose;
  const [column, ...others] = matches.some((it) => usable.includes(it))
    ? matches.filter((it) => usable.includes(it))
    : matches.slice(0, 1);
  if (others.length > 0) return refuse("several columns");
  if (column && exact.length > 0) return { column };
  if (options.column !== undefined) {
    return column
      ? { column, reason: `the only column with ${JSON.stringify(name)} in its title` }
      : refuse("no column");
  }
  // "SPIFS Quiz" holds the assignment's name, but the right column may be "Project 3".
  if (usable.length > 1) return refuse(column ? "no column exactly" : "no column");
  const only = column ?? usable[0] ?? sheet.columns[0] ?? refuse("no column");
  return { column: only, reason: "the only column for points" };
}

function wordsOf(text: string): string {
  return ` ${fold(text)
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()} `;
}

function maximumOf({ max, likelyMax }: GradeColumn, given: number | undefined, subject: string): number {
  if (given !== undefined && !(given > 0 && Number.isFinite(given))) {
    throw new UserError("--column-max must be a number above 0, such as 100.");
  }
  if (max && given !== undefined && given !== max) {
    throw new UserError(`${subject} is out of ${max}, not ${given}. Leave out --column-max, or change it in the LMS.`);
  }
  const chosen = max || (given ?? likelyMax);
  if (chosen) return chosen;
  if (max === 0) throw new UserError(`${subject} is worth 0 points. Give it points in the LMS, or give --column-max.`);
  throw new UserError(`${subject} does not say what it is out of. Give that with --column-max.`);
}
