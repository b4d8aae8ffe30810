import { fold } from "../../../support/match-keys.js";
import { columnsBefore, findColumn, readNumber } from "../../../support/table/cells.js";
import { cellsAt, type GradeColumn, type System } from "../sheet.js";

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
    const pointsPossible = rows.find((cells) => isHeading(cells) && fold(cells[0]) !== "");
    const identifiers = ["ID", "SIS User ID", "SIS Login ID", "Integration ID"].map((name) => findColumn(header, name));
    return {
      heading: [header, ...rows.filter(isHeading)],
      students: rows
        .filter((cells) => !isHeading(cells))
        .map((cells) => ({
          cells,
          key: cells[id] ?? "",
          // A spreadsheet may have made 4411.0 of it, which Canvas still reads.
          downloadId: fold(cells[id]).replace(/[.,]0+$/, ""),
          identifiers: cellsAt(cells, ...identifiers),
          name: cellsAt(cells, ...columnsBefore(id)).join(", "),
        })),
      columns: header.flatMap((cell, index) => gradeColumn(cell, index, pointsPossible?.[index])),
      kept: columnsBefore(section + 1),
    };
  },
};

function gradeColumn(cell: string, index: number, points = ""): GradeColumn[] {
  const [, title, id] = /^(.*)\((\d+)\)\s*$/s.exec(cell) ?? [];
  // A total may end in a grading period such as "(2026)". Its "(read only)" is translated, but keeps its brackets.
  if (title === undefined || /^\s*[(（]/.test(points)) return [];
  return [{ index, title: title.trim(), id, max: readNumber(points) }];
}
