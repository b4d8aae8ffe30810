import { listOf } from "../../../engine/report/format-finding.js";
import { resultFor } from "../../results/members.js";
import { ownTestsPartOf } from "../../results/parts.js";
import type { Results, SubmissionResult } from "../../results/schema.js";
import { groupBy } from "../../support/lists.js";
import { nameOf } from "../reports/labels.js";

const ONLY_ATTEMPT = { number: 1, of: 1 };

export interface ScoreChange {
  id: string;
  name: string;
  /** A score is null while it needs review. */
  from: Pick<SubmissionResult, "score" | "maxScore">;
  to: Pick<SubmissionResult, "score" | "maxScore">;
  /** One or more of "new work", "changed tests", "weights", "lateness", "an adjustment" and the like. */
  causes: string[];
}

/** Whose score differs between two results of one class, and why. */
export function scoreChangesBetween(earlier: Results, later: Results): ScoreChange[] {
  const before = new Map(earlier.submissions.map((submission) => [submission.id, submission]));
  return later.submissions.flatMap((to) => {
    const from = before.get(to.id);
    if (from === undefined) return [];
    const alone = groupBy([...(to.memberScores ?? []), ...(from.memberScores ?? [])], ({ name }) => name);
    return [...changeOf(from, to), ...alone.flatMap(([it]) => changeOf(resultFor(it, from), resultFor(it, to)))];
  });
}

function changeOf(from: SubmissionResult, to: SubmissionResult): ScoreChange[] {
  if (from.score === to.score && (to.score === null || from.maxScore === to.maxScore)) return [];
  return [{ id: to.id, name: nameOf(to), from: scoreOf(from), to: scoreOf(to), causes: causesOf(from, to) }];
}

/** "Ann Abel (4411): 80/100 → 92/100, because of new work and lateness". */
export function describeChange({ id, name, from, to, causes }: ScoreChange): string {
  const shown = ({ score, maxScore }: ScoreChange["to"]): string =>
    score === null ? "review" : `${score}/${maxScore}`;
  return `${name === id ? id : `${name} (${id})`}: ${shown(from)} → ${shown(to)}, because of ${listOf(causes)}`;
}

function causesOf(from: SubmissionResult, to: SubmissionResult): string[] {
  const differs = (read: (result: SubmissionResult) => unknown): boolean =>
    JSON.stringify(read(from)) !== JSON.stringify(read(to));
  const shared = (result: SubmissionResult): SubmissionResult["tests"] =>
    result.tests.filter(({ part }) => [from, to].every(({ parts }) => parts.some(({ name }) => name === part)));
  const areTested = from.testScore !== null && to.testScore !== null;
  const haveOwnTests = from.testsDigest !== undefined && to.testsDigest !== undefined;
  const talliesDiffer =
    differs((it) => shared(it).map(({ name, sizes }) => [name, sizes])) ||
    (haveOwnTests && differs(({ parts }) => ownTestsPartOf(parts)?.ownTests));

  const work = workCause(from, to, talliesDiffer);
  const isReweighted =
    differs((it) => shared(it).map(({ maxScore }) => maxScore)) ||
    (!work &&
      areTested &&
      (differs(({ parts }) => parts.map(({ maxScore }) => maxScore)) || differs((it) => it.testScore)));
  const tests = [work, isReweighted && "weights"].filter((cause) => typeof cause === "string");
  // A penalty in percent and a set score both move with the tests' score, which is no cause of its own.
  const moved = (read: (result: SubmissionResult) => unknown): boolean => tests.length === 0 && differs(read);
  const isUndecided = ({ score, testScore }: SubmissionResult): boolean => score === null && testScore !== null;
  const causes = [
    ...tests,
    ...(differs((it) => it.late?.days) || moved((it) => it.late?.penalty) ? ["lateness"] : []),
    ...(differs((it) => it.marks?.parts.map(({ score, maxScore }) => [score, maxScore])) ? ["marks"] : []),
    ...(differs((it) => it.adjustments.map(({ reason }) => reason)) || moved((it) => it.adjustments)
      ? ["an adjustment"]
      : []),
  ];
  if (causes.length > 0) return causes;
  return [isUndecided(from) || isUndecided(to) ? "lateness" : "the course file"];
}

function workCause(from: SubmissionResult, to: SubmissionResult, talliesDiffer: boolean): string | undefined {
  if (from.graderFault || to.graderFault) return "a fault of the grader's";
  const [was, is] = [from.attempt ?? ONLY_ATTEMPT, to.attempt ?? ONLY_ATTEMPT];
  const hasNewTests = !!from.testsDigest && !!to.testsDigest && from.testsDigest !== to.testsDigest;
  const isSameSource = from.sourceDigest !== undefined && from.sourceDigest === to.sourceDigest && !hasNewTests;
  if (isSameSource) return talliesDiffer ? "changed tests" : undefined;
  if (is.of < was.of) return "attempts that were left out";
  if (was.of === is.of && was.number !== is.number) return "the choice of attempt";
  // An older release did not name the version of the code that it tested.
  const isUnnamed = from.sourceDigest === undefined && from.testScore !== null && to.testScore !== null;
  if (!isUnnamed) return from.sourceDigest === to.sourceDigest && !hasNewTests ? undefined : "new work";
  if (was.of !== is.of) return "new work";
  return talliesDiffer ? "new work or changed tests" : undefined;
}

function scoreOf({ score, maxScore }: SubmissionResult): ScoreChange["to"] {
  return { score, maxScore };
}
