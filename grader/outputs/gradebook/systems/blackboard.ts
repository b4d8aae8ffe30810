import { columnsBefore, findColumn, readNumber } from "../../../support/table/cells.js";
import { cellsAt, type GradeColumn, type System } from "../sheet.js";

// Lab 3 [Total Pts: 10 Score] |664617
const GRADE_HEADER = /^(?<title>.*?)(?:\[(?<details>[^[\]]*)\] ?)?\| ?(?<id>\d+)$/;

/** Where the first columns stand when their headings are translated. */
const USUAL_ORDER = ["Last Name", "First Name", "Username", "Student ID"];

export const blackboard: System = {
  lms: "blackboard",
  title: "Blackboard",
  source: "the gradebook's Download, as tab- or comma-separated text",
  read(header, rows) {
    const first = header.findIndex((cell) => /\|\s*\d+\s*$/.test(cell));
    if (first < 0) return undefined;
    const isEnglish = findColumn(header, ...USUAL_ORDER) >= 0;
    const [last = -1, given = -1, username = -1, sid = -1] = USUAL_ORDER.map((title, usual) =>
      isEnglish ? findColumn(header, title) : usual < first ? usual : -1,
    );
    if (username < 0) return undefined;
    return {
      heading: [header],
      students: rows.map((cells) => ({
        cells,
        key: cells[username] ?? "",
        downloadId: cells[username],
        identifiers: cellsAt(cells, username, sid),
        name: cellsAt(cells, given, last).join(" "),
      })),
      columns: header.flatMap(gradeColumn),
      kept: [...columnsBefore(first), last, given, username, sid].filter((index) => index >= 0),
    };
  },
};

function gradeColumn(cell: string, index: number): GradeColumn[] {
  const { title, details = "", id } = GRADE_HEADER.exec(cell.replace(/\s+/g, " ").trim())?.groups ?? {};
  // A total, which Blackboard calculates, is out of "up to" some number.
  if (title === undefined || /up to/i.test(details)) return [];
  const points = /\d[\d.,]*/.exec(details)?.[0];
  const max = readNumber(/^total pts/i.test(details) ? points?.replace(/,(?=\d{3}\b)/g, "") : points);
  return [{ index, title: title.trim(), id, max, obstacle: obstacleIn(details, max) }];
}

function obstacleIn(details: string, max: number | undefined): string | undefined {
  const display = /Letter|Text|Complete\/Incomplete|Percentage/i.exec(details)?.[0];
  if (display === undefined || (display.toLowerCase() === "percentage" && max === 100)) return undefined;
  return `It is shown as ${display}. Show it as Score or Points in Blackboard, and download it again.`;
}
