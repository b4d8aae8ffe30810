import type { SourceFiles } from "../../engine/source-files.js";
import { meaningOf, type Mark } from "../grade/marks/mark.js";
import { NO_CELLS, setCells, type MarkCells, type MarksFile } from "../grade/marks/marks-file.js";
import { nameOf } from "../outputs/reports/labels.js";
import { UserError } from "../support/user-error.js";
import type { Change } from "./change.js";
import type { ClassState, StudentState } from "./class-state.js";

const MAX_QUOTE_LENGTH = 200;

/** A change that can never be made, as against one that could not be saved just now. */
export class RefusedChange extends UserError {}

/** Makes a change to the marks files in memory, and gives those that have to be written. */
export function applyChange(change: Change, student: StudentState, state: ClassState): Set<MarksFile> {
  const changed = new Set<MarksFile>();
  const update = ({ row }: Mark, cells: Partial<MarkCells>): void => {
    setCells(row.file, row.saved, cells);
    changed.add(row.file);
  };
  const remove = ({ row }: Mark): void => {
    row.file.rows = row.file.rows.filter((saved) => saved !== row.saved);
    changed.add(row.file);
  };
  // A comment outlives the item or the points that shared its row.
  const withdraw = (mark: Mark): void =>
    mark.row.cells.comment ? update(mark, { item: "", points: "" }) : remove(mark);

  const { version } = change;
  const current = student.given.filter((mark) => mark.version === version);
  const own = current.filter(({ row }) => row.file === state.ownFile);
  const source = (): SourceFiles => state.sourceOf(student.result);

  if (change.action === "remove") {
    student.given.filter(({ key }) => key === change.mark).forEach(remove);
  } else if (change.action === "remove-item") {
    own.filter(({ part, item }) => part === change.part && item?.name === change.item).forEach(withdraw);
  } else if (change.action === "add") {
    const { part, item, points, comment, file, line } = change;
    const said = { part, item, points, comment, file, line };
    const meaning = meaningOf({ ...NO_CELLS, ...said }, state.course.rubric ?? {});
    if (meaning.fault) throw new RefusedChange(meaning.fault);
    const isSame = ({ row }: Mark): boolean =>
      Object.entries(said).every(([column, cell]) => row.cells[column as keyof MarkCells] === cell);
    if (own.some(isSame)) return changed;

    if (meaning.score !== undefined) {
      const rivals = (meaning.settles ? current : own).filter(
        (mark) => mark.part === meaning.part && mark.score !== undefined && !mark.settles === !meaning.settles,
      );
      rivals.forEach(meaning.settles ? remove : withdraw);
    }
    student.given.filter(({ key }) => key === change.replaces).forEach(remove);
    const code = line && version === student.version ? (quotesOf(source(), file)[Number(line) - 1] ?? "") : "";
    const saved: string[] = [];
    setCells(state.ownFile, saved, {
      student: student.result.id,
      name: nameOf(student.result),
      ...said,
      code,
      version,
    });
    state.ownFile.rows.push(saved);
    changed.add(state.ownFile);
  } else {
    if (version !== student.version) throw new RefusedChange("The code has changed again. Look at it first.");
    for (const mark of student.given.filter((it) => it.version !== version)) {
      if (change.action === "discard") remove(mark);
      else update(mark, { version, line: followLine(mark.row.cells, source()) });
    }
  }
  return changed;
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
