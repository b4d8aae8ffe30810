import { TESTS_PART, type Rubric, type RubricPart } from "../../course/rubric-schema.js";
import type { MarkedPart, Marks, Remark } from "../../results/marks-schema.js";
import type { SubmissionResult } from "../../results/schema.js";
import { groupBy, type Group } from "../../support/lists.js";
import { roundPoints } from "../../support/round-points.js";
import { isScoring, type Mark } from "./mark.js";
import { rowNumber } from "./marks-file.js";
import { hasWeighed, standingOf } from "./standing.js";

/** What one student's marks come to. */
export interface Marking {
  /** Absent when there is neither a rubric nor a comment. */
  marks?: Marks;
  /** A marker's score in place of the tests' and any late penalty. */
  settlement?: { score: number; reason: string };
  /** While there is one, the student has no score. */
  problems: Problem[];
}

export interface Problem {
  kind: "unmarked" | "disputed" | "outdated" | "faulty";
  part?: string;
  text: string;
  /** The key of the mark that is faulty. */
  mark?: string;
}

/** The score that one marker's rows come to. */
interface Opinion {
  marker: string;
  own: Mark[];
  start: number;
  score: number;
}

export function scoreMarks(submission: SubmissionResult, all: Mark[], rubric: Rubric): Marking {
  const { usable, faulty, outdated } = standingOf(submission, all);
  const problems = [...faulty.map(faultyProblem), ...(outdated.length > 0 ? [outdatedProblem(outdated)] : [])];

  const parts = Object.entries(rubric).map(([name, part]): MarkedPart => {
    const unscored = { name, score: null, maxScore: part.points, markers: [], remarks: [] };
    if ([...outdated, ...faulty].some((doubt) => doubt.part === name)) return unscored;
    const outcome = scorePart(name, part, usable);
    if (!("kind" in outcome)) return outcome;
    problems.push(outcome);
    return unscored;
  });
  const comments = remarksOf(usable.filter(({ part }) => part === undefined));
  const marks = parts.length > 0 || comments.length > 0 ? { parts, comments } : undefined;

  const settlements = usable.filter(({ part }) => part === TESTS_PART);
  const scores = settlements.map(settledOpinion);
  if (disagree(scores)) return { marks, problems: [...problems, dispute(TESTS_PART, scores)] };
  const reason = [...new Set(settlements.map(({ row }) => row.cells.comment))].join(" ");
  return { marks, problems, settlement: scores[0] && { score: scores[0].score, reason } };
}

/** Each marker's rows give a score of their own. Markers who agree count once. */
function scorePart(name: string, part: RubricPart, usable: Mark[]): MarkedPart | Problem {
  const marks = usable.filter((mark) => mark.part === name);
  const settlements = marks.filter(({ settles }) => settles);
  const scoring = marks.filter((mark) => isScoring(mark) && !mark.settles);
  // A settlement cannot have the last word on a mark that its marker never saw.
  const isSettled = (mark: Mark): boolean => settlements.some((settlement) => hasWeighed(settlement, mark));
  const open = groupBy(scoring, ({ row }) => row.marker).filter((own) => !own.every(isSettled));
  const opinions = [...settlements.map(settledOpinion), ...open.flatMap((own) => opinionsOf(own, part))];
  const [first] = opinions;
  if (!first) return { kind: "unmarked", part: name, text: `${name} is not marked yet.` };
  if (disagree(opinions)) return dispute(name, opinions);

  const markers = [...new Set(opinions.map(({ marker }) => marker))];
  const others = marks.filter((mark) => !first.own.includes(mark));
  const remarks = remarksOf(first.own, others);
  return { name, score: first.score, maxScore: part.points, start: first.start, markers, remarks };
}

function settledOpinion(settlement: Mark): Opinion {
  const { row, score = 0 } = settlement;
  return { marker: row.marker, own: [settlement], start: score, score };
}

/** Two scores in one file are a disagreement too: nothing says which was meant. */
function opinionsOf(own: Group<Mark>, part: RubricPart): Opinion[] {
  const given = new Set(own.flatMap(({ score }) => score ?? []));
  const change = remarksOf(own).reduce((sum, { points = 0 }) => sum + points, 0);
  return (given.size > 0 ? [...given] : [part.start === "full" ? part.points : 0]).map((start) => {
    const score = Math.min(Math.max(roundPoints(start + change), 0), part.points);
    return { marker: own[0].row.marker, own, start, score };
  });
}

/** The student reads every remark, but only `counted` ones carry points. An item does so once, on however many lines. */
function remarksOf(counted: Mark[], uncounted: Mark[] = []): Remark[] {
  const remarks: Remark[] = [];
  for (const mark of [...counted, ...uncounted]) {
    const { row, item, deduction } = mark;
    const { comment, file, line, code } = row.cells;
    const text = [item?.text, comment].filter(Boolean).join("\n");
    const isFirst = item === undefined || !remarks.some((it) => it.item === item.name);
    const points = isFirst && counted.includes(mark) ? (item?.points ?? deduction) : undefined;
    const place = { file: file || undefined, line: Number(line) || undefined, code: code || undefined };
    const isRepeat = remarks.some((it) => it.text === text && it.file === place.file && it.line === place.line);
    const addsNothing = text === "" || isRepeat || (!isFirst && comment + file + line === "");
    if (points !== undefined || !addsNothing) remarks.push({ item: item?.name, points, text, ...place });
  }
  return remarks;
}

function faultyProblem({ row, key, part, fault }: Mark): Problem {
  return { kind: "faulty", part, mark: key, text: `marks/${row.file.name}, row ${rowNumber(row)}: ${fault}` };
}

function outdatedProblem(outdated: Mark[]): Problem {
  const markers = [...new Set(outdated.map(({ row }) => row.marker))].join(" and ");
  return { kind: "outdated", text: `The code has changed since ${markers} marked it. Keep or discard those marks.` };
}

function disagree(scores: Opinion[]): boolean {
  return new Set(scores.map(({ score }) => score)).size > 1;
}

function dispute(part: string, scores: Opinion[]): Problem {
  const given = scores.map(
    ({ marker, own, score }) => `${marker} ${own[0]?.settles ? "settles on" : "gives"} ${score}`,
  );
  return { kind: "disputed", part, text: `The marks for ${part} disagree: ${given.join(", ")}.` };
}
