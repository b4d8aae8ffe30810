// What each change does to the marker's own rows. No other file is ever changed.
import type { SourceFiles } from "../../engine/source-files.js";
import { isScoring, meaningOf, type Mark } from "../grade/marks/mark.js";
import { NO_CELLS, type MarkCells } from "../grade/marks/marks-file.js";
import { weighedCell } from "../grade/marks/standing.js";
import { RefusedChange, type Change } from "./change.js";
import { settlementOf, type ClassState, type StudentState } from "./class-state.js";
import type { OwnRows } from "./own-rows.js";

const MAX_QUOTE_LENGTH = 200;

type Adding = Extract<Change, { action: "add" }>;

export function applyChange(change: Change, rows: OwnRows, student: StudentState, state: ClassState): void {
  const { version, seen } = change;
  const { usable, faulty, outdated } = student.standing;
  const isSeen = ({ key }: Mark): boolean => seen.includes(key);

  if (change.action === "add") {
    add(change, rows, student, state);
  } else if (change.action === "remove") {
    const mark = student.given.find((it) => it.key === change.mark && isSeen(it));
    if (mark) rows.remove(mark);
  } else if (change.action === "remove-item") {
    const placed = usable.filter(({ part, item }) => part === change.part && item?.name === change.item);
    for (const mark of placed.filter((it) => rows.has(it) && isSeen(it))) {
      // A comment outlives the item that shared its row.
      if (mark.row.cells.comment) rows.rewrite(mark, { item: "", line: mark.row.cells.line, version: mark.version });
      else rows.remove(mark);
    }
  } else if (change.action === "set-aside") {
    if (faulty.some(({ key }) => key === change.mark)) rows.add({ overrules: change.mark, version });
  } else if (change.action === "keep" || change.action === "discard") {
    if (version !== student.version) throw new RefusedChange("The code has changed again. Look at it first.");
    if (!outdated.some(isSeen)) throw new RefusedChange("Those marks have just been kept or discarded elsewhere.");
    const source = state.sourceOf(student.result);
    for (const mark of outdated.filter(isSeen)) {
      if (change.action === "keep") rows.add({ keeps: mark.key, line: followLine(mark.row.cells, source), version });
      else if (rows.has(mark)) rows.remove(mark);
      else rows.add({ overrules: mark.key, version });
    }
  }
}

function add(change: Adding, rows: OwnRows, student: StudentState, state: ClassState): void {
  const { part, item, points, comment, file, line, version, replaces } = change;
  const said = { part, item, points, comment, file, line };
  const meaning = meaningOf({ ...NO_CELLS, ...said }, state.course.rubric ?? {});
  if (meaning.fault) throw new RefusedChange(meaning.fault);

  const { usable, outdated, overruled } = student.standing;
  // After a regrade that the page has not shown yet, the marks that it did show are for earlier code.
  const inPart = [...usable, ...outdated, ...overruled.map(({ mark }) => mark)].filter(
    (mark) => mark.version === version && mark.part === meaning.part,
  );
  const seen = inPart.filter(({ key }) => change.seen.includes(key));
  const settlement = settlementOf(student, meaning.part);
  if (settlement && seen.includes(settlement) && isScoring(meaning) && !meaning.settles && !replaces) {
    throw new RefusedChange(`${meaning.part} is settled at ${settlement.score}. Settle it again to change its score.`);
  }

  const edited = student.given.find((mark) => mark.key === replaces && rows.has(mark));
  const rivals = seen.filter(
    (mark) => meaning.score !== undefined && mark.score !== undefined && !mark.settles === !meaning.settles,
  );
  // Rewording a comment decides nothing new.
  const { overrules, weighed } = edited?.row.cells ?? (meaning.settles ? settling(seen, rows) : NO_CELLS);
  const cells = { ...said, overrules, weighed };
  const same = inPart.find(
    (mark) =>
      rows.has(mark) &&
      Object.entries(cells).every(([column, cell]) => mark.row.cells[column as keyof MarkCells] === cell),
  );
  // Earlier points take their reason with them.
  for (const mark of replaces ? [edited] : rivals) {
    if (mark && rows.has(mark) && mark.key !== same?.key) rows.remove(mark);
  }
  if (same) return;
  const quotes = line && version === student.version ? quotesOf(state.sourceOf(student.result), file) : [];
  rows.add({ ...cells, code: quotes[Number(line) - 1] ?? "", version });
}

/** A settlement names what its marker saw, so that whatever else turns up is a disagreement. */
function settling(seen: Mark[], rows: OwnRows): Pick<MarkCells, "overrules" | "weighed"> {
  const earlier = seen.filter((mark) => mark.settles && !rows.has(mark));
  return { overrules: earlier.map(({ key }) => key).join(" "), weighed: weighedCell(seen) };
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
