// The worksheet's headings are in the instructor's language, but its columns always come in one order:
// identifier, name, user fields, status, group, grade, maximum, …, time submitted, …, time graded, comments.
import { fold } from "../../../support/match-keys.js";
import { columnsBefore, findColumn, readNumber } from "../../../support/table/cells.js";
import { cellsAt, type GradeColumn, type System } from "../sheet.js";

const IDENTIFIER = /^(?<word>\D+)(?<id>\d+)$/;

const DRAFT = /^(draft|entwurf|brouillon|borrador|rascunho|bozza|concept|utkast|wersja robocza)/;
const NO = /^(no|nein|non|não|nee|nej|nei|nie|ne|ei|нет|否|いいえ)$/;

const OTHER_LANGUAGE =
  "Moodle reads only English dates, so it skips every row of this worksheet that has been graded before. For a " +
  'regrade, tick its overwrite option at the upload: "Allow updating records that have been modified more recently".';

export const moodleWorksheet: System = {
  lms: "moodle",
  title: "Moodle",
  source: "Download grading worksheet, which an assignment offers once its Feedback types include it",
  capsGrades: true,
  skipsZeros: true,
  read(header, body) {
    const rows = body.filter(([cell]) => IDENTIFIER.test(fold(cell)));
    const words = new Set(rows.map(([cell]) => IDENTIFIER.exec(fold(cell))?.groups?.word));
    const isEnglish = findColumn(header, "Identifier") === 0;
    if (!isEnglish && (words.size !== 1 || rows[0] !== body[0])) return undefined;

    const columns = header.map((_, index) => rows.map((cells) => cells[index] ?? ""));
    const column = gradeColumn(header, columns);
    if (!column) return undefined;
    const times = columnsBefore(header.length).filter((index) => index > column.index && holdsTimes(columns[index]));
    if (!isEnglish && times.length === 0) return undefined;

    const details = columnsBefore(column.index).slice(2);
    const group = findColumn(header, "Group");
    const status = findColumn(header, "Status");
    // "Grade can be changed" is the only column that says no.
    const changeable = columns.findIndex((cells, at) => at > column.index && cells.some((cell) => NO.test(fold(cell))));
    const idsIn = (cells: string[]): string[] =>
      cellsAt(cells, ...details.filter((index) => index !== group && index !== status)).filter(
        (cell) => !/\s/.test(cell),
      );
    return {
      heading: [header],
      students: rows.map((cells) => ({
        cells,
        key: cells[0] ?? "",
        downloadId: IDENTIFIER.exec(fold(cells[0]))?.groups?.id,
        identifiers: [...cellsAt(cells, 0), ...idsIn(cells)],
        // Blind marking leaves out the name, and the status takes its place.
        name: details.length > 0 && status !== 1 ? (cells[1] ?? "").trim() : "",
        isLate: /\blate\b/.test(cells[status] ?? ""),
        isDraft: cellsAt(cells, ...(status >= 0 ? [status] : [1, ...details])).some((cell) => DRAFT.test(fold(cell))),
        isLocked: NO.test(fold(cells[changeable])),
        groups: group >= 0 ? cellsAt(cells, group) : cellsAt(cells, ...(isEnglish ? [] : details)),
      })),
      columns: [column],
      isForOneAssignment: true,
      kept: withoutComments(header, times),
      warnings: isEnglish ? [] : [OTHER_LANGUAGE],
    };
  },
};

/** The grade stands just before the last column that holds one number all the way down, which is the maximum. */
function gradeColumn(header: string[], columns: string[][]): GradeColumn | undefined {
  const maxAt = (index: number): number | undefined => {
    const values = new Set(columns[index]?.map((cell) => readNumber(cell)));
    return values.size === 1 ? [...values][0] : undefined;
  };
  const holdsGrades = (cells: string[]): boolean => cells.every((cell) => /^[\d.,\s-]*$/.test(cell));
  const named = findColumn(header, "Grade");
  const index = named > 0 ? named : columns.findLastIndex((cells, at) => maxAt(at + 1) && holdsGrades(cells));
  if (index < 1) return undefined;
  const isScale = fold(header[index + 1]) === "scale";
  const obstacle = isScale ? "It is graded on a scale. Set the assignment's grade type to Point." : undefined;
  return { index, title: (header[index] ?? "").trim(), max: maxAt(index + 1), obstacle };
}

function holdsTimes(cells: string[] = []): boolean {
  return cells.every((cell) => cell.trim() === "-" || (cell.length < 80 && /\p{Nd}{4}|\d:\d\d/u.test(cell)));
}

/** A blank comment would erase one. Comments follow the time graded, which the upload needs. */
function withoutComments(header: string[], times: number[]): number[] {
  const named = findColumn(header, "Last modified (grade)");
  const timeGraded = named >= 0 ? named : times.length > 1 ? times.at(-1) : undefined;
  const kept = columnsBefore(timeGraded === undefined ? header.length : timeGraded + 1);
  return kept.filter((index) => index !== findColumn(header, "Feedback comments"));
}
