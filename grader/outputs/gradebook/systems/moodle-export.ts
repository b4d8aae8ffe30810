// Moodle's ordinary export. Its headings are in the instructor's language, but its columns come in one order:
// the two names, other user fields, each item in each display type, and the time of the export.
import { nameKey } from "../../../support/match-keys.js";
import { columnsBefore, readNumber } from "../../../support/table/cells.js";
import { cellsAt, type GradeColumn, type System } from "../sheet.js";

// Assignment: Lab 3 (Real)
const ITEM = /^(?:(?<module>[^:]+): ?)?(?<title>.+) \((?<display>[^()]+)\)$/;
const AS_POINTS = /^(real|punkte|brut)$/i;
const AS_PERCENTAGE = /^(percentage|prozent|pourcentage|porcentaje)/i;
const AS_WORDS = /^(letter|letra|lettre|note|feedback|retroalimentación)/i;
const ID_FIELD = /\bid\b|name|mail|matri[ck]|identifi|usuario|utilisateur/;

const DEFAULT_MAXIMUM = 100;
const HOW_TO_IMPORT =
  "Upload it in Moodle under Grades, Import, CSV file, and map the email or ID number and the grade item there. " +
  "An imported grade overrides the assignment's own.";

export const moodleExport: System = {
  lms: "moodle",
  title: "Moodle",
  source: "Grades, Export, with the display type Real",
  capsGrades: true,
  read(header, rows) {
    const items = header.flatMap((cell, index) => {
      const { module, title, display } = ITEM.exec(cell.replace(/\s+/g, " ").trim())?.groups ?? {};
      const cells = rows.flatMap((row) => cellsAt(row, index)).filter((it) => it !== "-");
      return title && display && index > 1 ? { index, module, title, display, cells } : [];
    });
    const last = header.findLastIndex((cell) => cell.trim() !== "");
    const hasTime = /^last downloaded/i.test(header[last] ?? "") || /^\d{10}$/.test(rows[0]?.[last] ?? "");
    const first = items[0]?.index;
    if (!first || !(hasTime || items.some(({ display }) => AS_POINTS.test(display)))) return undefined;

    const fields = columnsBefore(first).slice(2);
    const email = fields.filter((index) => rows.some((cells) => cells[index]?.includes("@")));
    const ids = [...new Set([...email, ...fields.filter((index) => ID_FIELD.test(nameKey(header[index])))])];
    const groups = fields.filter((index) => /^gr(ou|u)p/i.test(header[index] ?? ""));
    return {
      heading: [header],
      students: rows.map((cells) => ({
        cells,
        key: cellsAt(cells, ...ids)[0] ?? "",
        identifiers: cellsAt(cells, ...ids),
        name: cellsAt(cells, 0, 1).join(" "),
        groups: cellsAt(cells, ...groups),
      })),
      columns: items.filter(({ module, title }) => module || !/total|gesamt/i.test(title)).map(gradeColumn),
      // By the time of the export, Moodle notices a grade that has changed since.
      kept: [...columnsBefore(first), ...(items.at(-1)?.index === last ? [] : [last])],
      warnings: [HOW_TO_IMPORT],
    };
  },
};

interface Item {
  index: number;
  title: string;
  display: string;
  /** Those that hold a grade. */
  cells: string[];
}

function gradeColumn({ index, title, display, cells }: Item, _at: number, items: Item[]): GradeColumn {
  const grades = cells.map((cell) => readNumber(cell) ?? NaN);
  if (AS_PERCENTAGE.test(display) || AS_WORDS.test(display) || grades.some(Number.isNaN)) {
    const obstacle = "It is not shown as points. Set its grade type to Point, and export with the display type Real.";
    return { index, title, obstacle };
  }
  // The export states no maximum, but a grade that is also shown as a percentage gives it away.
  const shares = items.find((item) => item.title === title && AS_PERCENTAGE.test(item.display))?.cells ?? [];
  const best = Math.max(0, ...grades);
  const share = Math.max(0, ...shares.map((cell) => readNumber(cell.replace("%", "")) ?? 0));
  const likelyMax = best > 0 && share > 0 ? Math.round((100 * best) / share) : DEFAULT_MAXIMUM;
  return { index, title, likelyMax: best <= likelyMax ? likelyMax : undefined };
}
