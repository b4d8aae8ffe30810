// Figures about a whole class, for its page and for the terminal.
import { ruleOf } from "../../../engine/part.js";
import type { Finding } from "../../../engine/report/format-finding.js";
import { compareHarms } from "../../../engine/rule.js";
import { PARTS } from "../../course/parts/catalog.js";
import type { SubmissionResult } from "../../results/schema.js";
import { groupBy } from "../../support/lists.js";
import { roundPoints } from "../../support/round-points.js";

const BIN_WIDTH = 10;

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

export interface Bin {
  /** The lowest percentage in it. */
  from: number;
  count: number;
}

/** Graded submissions in steps of ten per cent. Full marks, and more, have the last bin to themselves. */
export function histogram(submissions: Points[]): Bin[] {
  const bins = Array.from({ length: 100 / BIN_WIDTH + 1 }, (_, index) => ({ from: index * BIN_WIDTH, count: 0 }));
  for (const { score, maxScore } of submissions) {
    if (score === null) continue;
    // In whole hundredths, so that 8.1 of 9 is exactly 90%.
    const bin = bins.findLast(({ from }) => Math.round(score * 100) * 100 >= from * Math.round(maxScore * 100));
    if (bin) bin.count++;
  }
  return bins;
}

export interface BrokenRule extends Pick<Finding, "rule" | "text" | "harm"> {
  /** Those that broke it, the commonest first. */
  operations: string[];
  students: number;
  /** Of the findings that break it, where findings have a cost. */
  meanCost?: number;
}

/** Rules by how many students broke them, a team counting as one. Of equals, the worst harm is first. */
export function brokenRules(submissions: SubmissionResult[]): BrokenRule[] {
  const all = submissions.flatMap((submission) =>
    (submission.findings ?? []).flatMap(underEachRule).map((it) => ({ ...it, submission })),
  );
  return groupBy(all, ({ rule }) => rule)
    .map((findings) => ({
      rule: findings[0].rule,
      text: findings[0].text.replaceAll("`", ""),
      harm: findings[0].harm,
      operations: groupBy(
        findings.flatMap(({ operation, alsoIn }) => [operation, ...alsoIn]),
        String,
      )
        .sort((a, b) => b.length - a.length)
        .map(([operation]) => operation),
      students: new Set(findings.map(({ submission }) => submission)).size,
      meanCost: meanCostOf(findings),
    }))
    .sort((a, b) => b.students - a.students || compareHarms(a.harm, b.harm));
}

/** The finding as it is, and then as if it were filed under each rule that it also breaks. */
function underEachRule(finding: Finding): Finding[] {
  const part = PARTS.find(({ name }) => name === finding.part);
  const others = finding.alsoBreaks.map((rule) => {
    const { text = "", harm = finding.harm } = (part && ruleOf(part, rule)) ?? {};
    return { ...finding, rule, text, harm };
  });
  return [finding, ...others];
}

function meanCostOf(findings: Finding[]): number | undefined {
  const costs = findings.flatMap(({ cost }) => cost ?? []);
  return costs.length > 0 ? meanOf(costs) : undefined;
}
