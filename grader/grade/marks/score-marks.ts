import { TESTS_PART, type Rubric, type RubricPart } from "../../course/rubric-schema.js";
import type { MarkedPart, Marks, Remark } from "../../results/marks-schema.js";
import type { SubmissionResult } from "../../results/schema.js";
import { groupBy } from "../../support/group-by.js";
import { roundPoints } from "../../support/round-points.js";
import { isScoring, versionOf, type Mark } from "./mark.js";
import { rowNumber } from "./marks-file.js";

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

export function scoreMarks(submission: SubmissionResult, all: Mark[], rubric: Rubric): Marking {
  const version = versionOf(submission);
  const current = all.filter((mark) => mark.version === version);
  const outdated = all.filter((mark) => mark.version !== version);
  const faulty = current.flatMap((mark) => faultsOf(mark, submission));
  const usable = current.filter((mark) => faultsOf(mark, submission).length === 0);
  const problems = [...faulty, ...(outdated.length > 0 ? [outdatedProblem(outdated)] : [])];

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
  const scores = settlements.map(({ row, score = 0 }) => ({ marker: row.marker, score }));
  if (disagree(scores)) return { marks, problems: [...problems, dispute(TESTS_PART, scores)] };
  const [first] = settlements;
  return { marks, problems, settlement: first && { score: first.score ?? 0, reason: first.row.cells.comment } };
}

/** Each marker's rows give a score of their own. Markers who agree count once. */
function scorePart(name: string, part: RubricPart, usable: Mark[]): MarkedPart | Problem {
  const marks = usable.filter((mark) => mark.part === name);
  const settlements = marks.filter(({ settles }) => settles);
  const counted = settlements.length > 0 ? settlements : marks.filter(isScoring);
  const opinions = groupBy(counted, ({ row }) => row.marker).flatMap((own) => {
    const given = new Set(own.flatMap(({ score }) => score ?? []));
    const change = remarksOf(own).reduce((sum, { points = 0 }) => sum + points, 0);
    // Two scores in one file are a disagreement too: nothing says which was meant.
    return (given.size > 0 ? [...given] : [part.start === "full" ? part.points : 0]).map((start) => {
      const score = Math.min(Math.max(roundPoints(start + change), 0), part.points);
      return { marker: own[0].row.marker, own, start, score };
    });
  });
  const [first] = opinions;
  if (!first) return { kind: "unmarked", part: name, text: `${name} is not marked yet.` };
  if (disagree(opinions)) return dispute(name, opinions);

  const comments = marks.filter((mark) => !first.own.includes(mark)).map(({ row }) => ({ row }));
  const markers = [...new Set(opinions.map(({ marker }) => marker))];
  const remarks = remarksOf([...first.own, ...comments]);
  return { name, score: first.score, maxScore: part.points, start: first.start, markers, remarks };
}

/** An item counts once, however many lines it is put on. */
function remarksOf(marks: Pick<Mark, "row" | "item" | "deduction">[]): Remark[] {
  const counted = new Set<string>();
  const remarks = marks.flatMap(({ row: { cells }, item, deduction }): Remark[] => {
    const text = [item?.text, cells.comment].filter(Boolean).join("\n");
    if (text === "" && deduction === undefined) return [];
    const place = {
      file: cells.file || undefined,
      line: Number(cells.line) || undefined,
      code: cells.code || undefined,
    };
    return [{ item: item?.name, points: item?.points ?? deduction, text, ...place }];
  });
  const isRepeatable = ({ item, points }: Remark): boolean => item === undefined && points !== undefined;
  return groupBy(remarks, (remark) => JSON.stringify(remark))
    .flatMap((same) => (isRepeatable(same[0]) ? same : [same[0]]))
    .map((remark) => {
      if (remark.item === undefined) return remark;
      if (counted.has(remark.item)) return { ...remark, points: undefined };
      counted.add(remark.item);
      return remark;
    });
}

function faultsOf({ row, key, part, score = 0, fault }: Mark, { maxScore }: SubmissionResult): Problem[] {
  const tooHigh = part === TESTS_PART && score > maxScore && `${score} is more than the tests' maximum of ${maxScore}.`;
  const cause = fault ?? tooHigh;
  return cause
    ? [{ kind: "faulty", part, mark: key, text: `marks/${row.file.name}, row ${rowNumber(row)}: ${cause}` }]
    : [];
}

function outdatedProblem(outdated: Mark[]): Problem {
  const markers = [...new Set(outdated.map(({ row }) => row.marker))].join(" and ");
  return { kind: "outdated", text: `The code has changed since ${markers} marked it. Keep or discard those marks.` };
}

function disagree(scores: { score: number }[]): boolean {
  return new Set(scores.map(({ score }) => score)).size > 1;
}

function dispute(part: string, scores: { marker: string; score: number }[]): Problem {
  const given = scores.map(({ marker, score }) => `${marker} gives ${score}`).join(", ");
  return { kind: "disputed", part, text: `The marks for ${part} disagree: ${given}.` };
}
