import { fold } from "../../../support/match-keys.js";
import { columnsBefore, findColumn, readNumber } from "../../../support/table/cells.js";
import { cellsAt, type GradeColumn, type System } from "../sheet.js";

/** The headings of Canvas's own totals. Its importer drops every column whose heading holds one. */
const RESERVED = /(Current|Final) (Score|Points|Grade)|Override (Score|Grade|Status)/;

export const canvas: System = {
  lms: "canvas",
  title: "Canvas",
  source: "Grades, Export",
  read(header, rows) {
    const id = findColumn(header, "ID");
    const section = findColumn(header, "Section");
    if (findColumn(header, "Student", "LastName") !== 0 || id < 1 || section < id) return undefined;

    // The Manual Posting and Points Possible rows have no ID.
    const isHeading = (cells: string[]): boolean => !fold(cells[id]) && /^(points possible)?$/.test(fold(cells[0]));
    const students = rows.filter((cells) => !isHeading(cells));
    const gradesAt = (index: number): string[] => students.flatMap((cells) => cellsAt(cells, index));
    const pointsPossible = rows.find((cells) => isHeading(cells) && fold(cells[0]) !== "");
    const identifiers = ["ID", "SIS User ID", "SIS Login ID", "Integration ID"].map((name) => findColumn(header, name));
    return {
      heading: [header, ...rows.filter(isHeading)],
      students: students.map((cells) => ({
        cells,
        key: cells[id] ?? "",
        downloadId: cells[id],
        identifiers: cellsAt(cells, ...identifiers),
        name: cellsAt(cells, ...columnsBefore(id)).join(", "),
      })),
      columns: header.flatMap((cell, index) => gradeColumn(cell, index, pointsPossible?.[index], gradesAt(index))),
      kept: columnsBefore(section + 1),
    };
  },
};

function gradeColumn(cell: string, index: number, points: string | undefined, grades: string[]): GradeColumn[] {
  const [, title, id] = /^(.*)\((\d+)\)\s*$/s.exec(cell) ?? [];
  // A total may end in a grading period such as "(2026)". Its "(read only)" is translated, but keeps its brackets.
  if (title === undefined) return [];
  const obstacle = /^\s*[(（]/.test(points ?? "") ? "Canvas calculates it, and it is read only." : undefined;
  return [
    { index, title: title.trim(), id, max: readNumber(points), obstacle, warning: warningFor(title.trim(), grades) },
  ];
}

function warningFor(title: string, grades: string[]): string | undefined {
  const reserved = RESERVED.exec(title)?.[0];
  if (reserved) {
    return (
      `Canvas ignores a column whose title holds "${reserved}", so this upload would change nothing. ` +
      `Rename the assignment ${JSON.stringify(title)} in Canvas, and export the gradebook again.`
    );
  }
  const word = grades.find((grade) => /^([a-f][+-]?|(in)?complete|pass|fail)$/i.test(grade));
  return (
    word &&
    `${JSON.stringify(title)} holds grades such as "${word}", so it may not take points. Set it to display as Points.`
  );
}
