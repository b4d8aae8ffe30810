import { findColumn, readNumber } from "../../../support/table/cells.js";
import { cellsAt, type GradeColumn, type System } from "../sheet.js";

// Lab 3 Points Grade <Numeric MaxPoints:13 Weight:10>
const GRADE_HEADER = /^(.*) ((?:Points|Text|Weighted) Grade|(?:Grade|Scheme) Symbol) ?(<.*>)?$/i;

export const brightspace: System = {
  lms: "brightspace",
  title: "Brightspace",
  source: "Grades, Export, with Points grade, Last Name and First Name ticked",
  read(header, rows) {
    const at = (...titles: string[]): number[] =>
      titles.map((title) => findColumn(header, title)).filter((index) => index >= 0);
    const keys = at("OrgDefinedId", "Org Defined ID", "Username");
    const end = at("End-of-Line Indicator");
    if (keys.length === 0 || end.length === 0) return undefined;
    const names = at("First Name", "Last Name");
    const identifiers = [...keys, ...at("Email")];
    return {
      heading: [header],
      students: rows.map((cells) => ({
        cells,
        key: cellsAt(cells, ...keys)[0] ?? "",
        identifiers: cellsAt(cells, ...identifiers).map((cell) => cell.replace(/^#/, "")),
        name: cellsAt(cells, ...names).join(" "),
      })),
      columns: header.flatMap(gradeColumn),
      // Brightspace's help says not to import names or emails.
      kept: [...keys, ...end],
    };
  },
};

function gradeColumn(cell: string, index: number): GradeColumn[] {
  const [, title, form = "", details = ""] = GRADE_HEADER.exec(cell.replace(/\s+/g, " ").trim()) ?? [];
  if (title === undefined) return [];
  if (!/^points/i.test(form)) {
    return [{ index, title, obstacle: `It is a ${form}. Export a Numeric grade item, with Points grade ticked.` }];
  }
  const isNumeric = details === "" || /^<Numeric/i.test(details);
  const obstacle = isNumeric ? undefined : "It is not a Numeric grade item. Make one, and export again.";
  return [{ index, title, max: readNumber(/MaxPoints: ?([\d.,]+)/i.exec(details)?.[1]), obstacle }];
}
