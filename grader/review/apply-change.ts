import type { SourceFiles } from "../../engine/source-files.js";
import { meaningOf, readMark, type Mark } from "../grade/marks/mark.js";
import { markRows, NO_CELLS, setCells, type MarkCells, type MarksFile } from "../grade/marks/marks-file.js";
import { nameOf } from "../outputs/reports/labels.js";
import { UserError } from "../support/user-error.js";
import type { Change } from "./change.js";
import type { ClassState, StudentState } from "./class-state.js";

const MAX_QUOTE_LENGTH = 200;

/** A change that can never be made, as against one that could not be saved just now. */
export class RefusedChange extends UserError {}

/** Makes a change to the marks files in memory. It gives those that have to be written, and the student's marks. */
export function applyChange(
  change: Change,
  student: StudentState,
  state: ClassState,
): { changed: Set<MarksFile>; given: Mark[] } {
  const {
    ownFile,
    course: { rubric = {} },
  } = state;
  const changed = new Set<MarksFile>();
  const marks = new Map(student.given.map((mark) => [mark.row.saved, mark]));
  const write = (file: MarksFile, saved: string[], cells: Partial<MarkCells> & { version: string }): void => {
    setCells(file, saved, cells);
    for (const row of markRows(file, [saved])) marks.set(saved, readMark(row, cells.version, rubric));
    changed.add(file);
  };
  const update = ({ row, version }: Mark, cells: Partial<MarkCells>): void =>
    write(row.file, row.saved, { version, ...cells });
  const remove = ({ row }: Mark): void => {
    row.file.rows = row.file.rows.filter((saved) => saved !== row.saved);
    marks.delete(row.saved);
    changed.add(row.file);
  };
  // A comment outlives the item or the points that shared its row.
  const withdraw = (mark: Mark): void =>
    mark.row.cells.comment ? update(mark, { item: "", points: "" }) : remove(mark);

  const { version } = change;
  const current = student.given.filter((mark) => mark.version === version);
  const own = current.filter(({ row }) => row.file === ownFile);
  const source = (): SourceFiles => state.sourceOf(student.result);

  if (change.action === "remove") {
    student.given.filter(({ key }) => key === change.mark).forEach(remove);
  } else if (change.action === "remove-item") {
    own.filter(({ part, item }) => part === change.part && item?.name === change.item).forEach(withdraw);
  } else if (change.action === "add") {
    const { part, item, points, comment, file, line } = change;
    const said = { part, item, points, comment, file, line };
    const meaning = meaningOf({ ...NO_CELLS, ...said }, rubric);
    if (meaning.fault) throw new RefusedChange(meaning.fault);
    const isSame = ({ row }: Mark): boolean =>
      Object.entries(said).every(([column, cell]) => row.cells[column as keyof MarkCells] === cell);
    if (own.some(isSame)) return { changed, given: student.given };

    if (meaning.score !== undefined) {
      const rivals = (meaning.settles ? current : own).filter(
        (mark) => mark.part === meaning.part && mark.score !== undefined && !mark.settles === !meaning.settles,
      );
      rivals.forEach(meaning.settles ? remove : withdraw);
    }
    student.given.filter(({ key }) => key === change.replaces).forEach(remove);
    const code = line && version === student.version ? (quotesOf(source(), file)[Number(line) - 1] ?? "") : "";
    const saved: string[] = [];
    ownFile.rows.push(saved);
    write(ownFile, saved, { student: student.result.id, name: nameOf(student.result), ...said, code, version });
  } else {
    if (version !== student.version) throw new RefusedChange("The code has changed again. Look at it first.");
    for (const mark of student.given.filter((it) => it.version !== version)) {
      if (change.action === "discard") remove(mark);
      else update(mark, { version, line: followLine(mark.row.cells, source()) });
    }
  }
  return { changed, given: [...marks.values()] };
}

/** Where a marked line stands in the new code: the nearest with the same text, or nowhere. */
function followLine({ file, line, code }: MarkCells, source: SourceFiles): string {
  if (code === "") return "";
  const matches = quotesOf(source, file).flatMap((quote, index) => (quote === code ? index + 1 : []));
  const [nearest = ""] = matches.sort((a, b) => Math.abs(a - Number(line)) - Math.abs(b - Number(line)));
  return String(nearest);
}

function quotesOf(source: SourceFiles, file: string): string[] {
  const lines = Object.hasOwn(source, file) ? (source[file] ?? "").split("\n") : [];
  return lines.map((line) => line.trim().slice(0, MAX_QUOTE_LENGTH).trim());
}
