// A marker's file is changed by that marker alone. To keep, discard or overrule someone's row, they add a row of their
// own that names its key.
import { TESTS_PART } from "../../course/rubric-schema.js";
import type { SubmissionResult } from "../../results/schema.js";
import { fold } from "../../support/match-keys.js";
import { isScoring, versionOf, type Mark } from "./mark.js";
import { saysSomething } from "./marks-file.js";

const NOTHING_WEIGHED = "nothing";

/** Each of a student's marks is in one of these. */
export interface Standing {
  /** For the latest code. One that was kept has its new version and line. */
  usable: Mark[];
  faulty: Mark[];
  /** For earlier code, and neither kept nor discarded yet. */
  outdated: Mark[];
  overruled: { mark: Mark; by: Mark }[];
}

export function standingOf(submission: SubmissionResult, all: Mark[]): Standing {
  const version = versionOf(submission);
  const decisions = all.filter(({ row }) => !saysSomething(row.cells));
  const standing: Standing = { usable: [], faulty: [], outdated: [], overruled: [] };
  for (const given of all.filter(({ row }) => saysSomething(row.cells))) {
    const keeper = decisions.find((it) => it.version === version && it.row.cells.keeps === given.key);
    const mark = withFault(keeper ? keptBy(keeper, given) : given, submission);
    const isCurrent = mark.version === version;
    const by = decisions.find((it) => overrules(it, mark));
    // A mark was set aside for a cause, so it counts again once the rubric is mended or its code is back.
    if (isCurrent && mark.fault === undefined) standing.usable.push(mark);
    else if (by) standing.overruled.push({ mark, by });
    else standing[isCurrent ? "faulty" : "outdated"].push(mark);
  }
  const settlements = standing.usable.filter(({ settles }) => settles);
  for (const mark of settlements) {
    const by = settlements.find((it) => overrules(it, mark));
    if (!by) continue;
    standing.usable = standing.usable.filter((it) => it !== mark);
    standing.overruled.push({ mark, by });
  }
  return standing;
}

/** The `weighed` cell of a settlement whose marker had these marks in view, such as "ann: names; ben: 5". */
export function weighedCell(marks: Mark[]): string {
  const opinions = marks.filter((mark) => isScoring(mark) && !mark.settles).map(opinionOf);
  return [...new Set(opinions)].join("; ") || NOTHING_WEIGHED;
}

/** A settlement that does not say what it weighed, such as one typed in a spreadsheet, is the last word on all marks. */
export function hasWeighed({ row: { cells } }: Mark, mark: Mark): boolean {
  return cells.weighed === "" || `; ${fold(cells.weighed)}; `.includes(`; ${opinionOf(mark)}; `);
}

/** It stays the same when a comment is reworded, a line moves, or the rubric gives an item other points. */
function opinionOf({ row: { marker, cells }, item, score, deduction }: Mark): string {
  const points = /\d/.test(cells.points) ? (score ?? deduction) : cells.points;
  return fold(`${marker}: ${item?.name ?? points}`);
}

function overrules({ row }: Mark, { key }: Mark): boolean {
  return row.cells.overrules.split(" ").includes(key);
}

function keptBy({ version, row: { cells } }: Mark, mark: Mark): Mark {
  return { ...mark, version, row: { ...mark.row, cells: { ...mark.row.cells, line: cells.line } } };
}

function withFault(mark: Mark, { maxScore }: SubmissionResult): Mark {
  const { part, score = 0 } = mark;
  const isTooHigh = part === TESTS_PART && score > maxScore;
  return isTooHigh ? { ...mark, fault: `${score} is more than the tests' maximum of ${maxScore}.` } : mark;
}
