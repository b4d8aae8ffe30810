import type { SubmissionResult } from "../../results/schema.js";
import { groupBy } from "../../support/group-by.js";
import { roundPoints } from "../../support/round-points.js";

export interface Review {
  reason: string;
  graderFault: boolean;
  submissions: SubmissionResult[];
}

export type Points = Pick<SubmissionResult, "score" | "maxScore">;

export interface Statistics {
  count: number;
  mean: number;
  median: number;
  fullMarks: number;
}

/** What needs review, with the submissions that share a reason together. */
export function reviewsOf(submissions: SubmissionResult[]): Review[] {
  const waiting = submissions.filter(({ status }) => status === "needs-review");
  return groupBy(waiting, ({ graderFault = false, reason }) => `${graderFault} ${reason}`).map((group) => ({
    reason: group[0].reason ?? "No reason was recorded.",
    graderFault: group[0].graderFault ?? false,
    submissions: group,
  }));
}

/** Figures about the graded submissions, if there are any. One that needs review is never counted as a zero. */
export function statisticsOf(submissions: Points[]): Statistics | undefined {
  const scores = submissions.flatMap(({ score }) => score ?? []).sort((a, b) => a - b);
  if (scores.length === 0) return undefined;
  return {
    count: scores.length,
    mean: meanOf(scores),
    median: meanOf(scores.slice(Math.floor((scores.length - 1) / 2), Math.floor(scores.length / 2) + 1)),
    fullMarks: submissions.filter(({ score, maxScore }) => score !== null && score >= maxScore).length,
  };
}

/** Its tests have run, and a part of the rubric has no score yet. */
export function awaitsMarks({ testScore, marks }: Pick<SubmissionResult, "testScore" | "marks">): boolean {
  return testScore !== null && (marks?.parts.some(({ score }) => score === null) ?? false);
}

/** What the tests gave, out of what they could give. */
export function testPointsOf(submission: Pick<SubmissionResult, "testScore" | "maxScore" | "marks">): Points {
  const byHand = submission.marks?.parts.reduce((sum, { maxScore }) => sum + maxScore, 0) ?? 0;
  return { score: submission.testScore, maxScore: roundPoints(submission.maxScore - byHand) };
}

export function meanOf(numbers: number[]): number {
  return roundPoints(numbers.reduce((sum, number) => sum + number, 0) / numbers.length);
}
