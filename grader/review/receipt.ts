import { countOf } from "../../engine/judge/show.js";
import { isScoring } from "../grade/marks/mark.js";
import type { Change } from "./change.js";
import { settlementOf, type StudentState } from "./class-state.js";
import type { OwnRows } from "./own-rows.js";

/** What the page is told of a change that was saved. */
export interface Receipt {
  /** The keys of the student's marks that the page had not shown. */
  unseen: string[];
  canUndo: boolean;
  /** What the marker would not expect from it. */
  remark: string;
}

export function receiptFor(change: Change, rows: OwnRows, before: StudentState, after: StudentState): Receipt {
  const unseen = before.given.filter(({ key }) => !change.seen.includes(key));
  const added = after.given.find(({ key }) => rows.edit.added.includes(key));
  const settlement = added && isScoring(added) && !added.settles && settlementOf(after, added.part);
  const isNew = (text: string): boolean => !before.problems.some((problem) => problem.text === text);
  const places = change.action === "remove-item" ? rows.edit.removed.length : 0;
  const remarks = [
    places > 1 && `The item is off ${countOf(places, "place")}.`,
    unseen.some((mark) => rows.has(mark)) && "Your marks had been changed in another tab or program too.",
    settlement && `${settlement.row.marker} has settled ${settlement.part} at ${settlement.score}, which stays.`,
    ...after.problems.map(({ kind, text }) => kind === "disputed" && isNew(text) && text),
  ];
  return {
    unseen: unseen.map(({ key }) => key),
    canUndo: rows.isChanged && change.action !== "undo",
    remark: remarks.filter(Boolean).join(" "),
  };
}
