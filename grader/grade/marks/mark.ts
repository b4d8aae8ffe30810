import { SETTLE_ITEM, TESTS_PART, type Rubric, type RubricItem } from "../../course/rubric-schema.js";
import type { SubmissionResult } from "../../results/schema.js";
import { digestOf } from "../../support/digest.js";
import { fold } from "../../support/match-keys.js";
import { readNumber } from "../../support/table/cells.js";
import type { MarkCells, MarkRow } from "./marks-file.js";

/** In the points column, the part's maximum, whatever that becomes. */
export const FULL = "full";

/** What one row of a marks file says. With no item, score, deduction or fault, it is a comment. */
export interface Mark {
  row: MarkRow;
  /** Names it among one student's marks, wherever its row moves. Marks files hold keys, so their recipe must stay. */
  key: string;
  /** Of the code that it was given for. */
  version: string;
  /** As the rubric spells it, or TESTS_PART. */
  part?: string;
  item?: RubricItem & { name: string };
  /** The score that the part's items and deductions start from. */
  score?: number;
  /** Negative. */
  deduction?: number;
  /** Its score is the last word on its part, and its comment is the reason. */
  settles?: boolean;
  /** Why the row cannot be used, and the fix. */
  fault?: string;
}

type Meaning = Omit<Mark, "row" | "key" | "version">;

/** The letter keeps a spreadsheet from reading 12e45678 as a number. */
export function versionOf({ sourceDigest }: Pick<SubmissionResult, "sourceDigest">): string {
  return sourceDigest === undefined ? "none" : `v${sourceDigest.slice(0, 12)}`;
}

export function readMark(row: MarkRow, version: string, rubric: Rubric): Mark {
  const { part, item, points, comment, file, line, overrules, keeps, weighed } = row.cells;
  // Saving the file in a spreadsheet may turn 7.5 into 7,5, and change a comment's line ends.
  const said = [fold(row.marker), part, item, points.replace(",", "."), comment.replace(/\r\n?/g, "\n"), file, line];
  const key = `m${digestOf(JSON.stringify([...said, version, overrules, keeps, weighed]), 12)}`;
  return { row, key, version, ...meaningOf(row.cells, rubric) };
}

export function isScoring({ item, score, deduction }: Meaning): boolean {
  return item !== undefined || score !== undefined || deduction !== undefined;
}

export function meaningOf(cells: MarkCells, rubric: Rubric): Meaning {
  const settles = fold(cells.item) === SETTLE_ITEM;
  const hasItem = cells.item !== "" && !settles;
  if (!/^([1-9]\d*)?$/.test(cells.line)) return { fault: `"${cells.line}" is not a line number.` };
  if (cells.part === "" && cells.item === "" && cells.points === "") return {};

  const names = [...Object.keys(rubric), ...(settles ? [TESTS_PART] : [])];
  const itemOf = (part: string): [string, RubricItem] | undefined =>
    Object.entries(rubric[part]?.items ?? {}).find(([name]) => fold(name) === fold(cells.item));
  const named = names.filter((name) => cells.part === "" || fold(name) === fold(cells.part));
  const [part, ...others] = hasItem && named.length > 1 ? named.filter(itemOf) : named;
  const choices = names.length > 0 ? `Write one of these as its part: ${names.join(", ")}.` : "Add one to course.yaml.";
  if (names.length === 0) return { fault: `The course has no rubric. ${choices}` };
  if (named.length === 0) return { fault: `The rubric has no part "${cells.part}". ${choices}` };
  if (others.length > 0) return { fault: `It does not say which part it is for. ${choices}` };

  if (hasItem || part === undefined) {
    const [name, item] = (part !== undefined && itemOf(part)) || [];
    if (!name || !item) return { part, fault: `The rubric has no item "${cells.item}". Mend the row or the rubric.` };
    if (cells.points !== "") return { part, fault: "It has both an item and points. Give each a row of its own." };
    return { part, item: { name, ...item } };
  }
  const points = cells.points === "" ? {} : readPoints(cells.points, rubric[part]?.points);
  if (!settles || points.fault !== undefined) return { part, ...points };
  if (points.score !== undefined && cells.comment !== "") return { part, score: points.score, settles };
  return { part, fault: "A row that settles needs a score as its points, and a reason as its comment." };
}

/** The tests' maximum differs between students, so it is not known here. */
function readPoints(cell: string, max: number | undefined): Pick<Mark, "score" | "deduction" | "fault"> {
  if (fold(cell) === FULL && max !== undefined) return { score: max };
  const [, minus, digits = ""] = /^(?:([-−–])|\+)?(.*)$/s.exec(cell) ?? [];
  const points = readNumber(digits.replace(/^(?=[.,])/, "0"));
  if (points === undefined) return { fault: `"${cell}" is not a number of points. Write one such as 8, 7.5 or -2.` };
  if (minus) return { deduction: 0 - points };
  if (max !== undefined && points > max) return { fault: `${points} is more than the part's maximum of ${max}.` };
  return { score: points };
}
