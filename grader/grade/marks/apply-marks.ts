import type { SubmissionResult } from "../../results/schema.js";
import { roundPoints } from "../../support/round-points.js";
import type { Marking } from "./score-marks.js";

export const NO_MARKING: Marking = { problems: [] };

export function markedPoints({ marks }: Marking): number {
  return marks?.parts.reduce((sum, { score }) => sum + (score ?? 0), 0) ?? 0;
}

/** Records the marks, raises the maximum, and holds back the score while the marking has a problem. */
export function withMarks(result: SubmissionResult, { marks, problems }: Marking): SubmissionResult {
  const maxScore = marks?.parts.reduce((sum, part) => roundPoints(sum + part.maxScore), result.maxScore);
  const marked = maxScore === undefined ? result : { ...result, maxScore, marks };
  if (problems.length === 0) return marked;
  const own = result.status === "needs-review" ? result.reason : undefined;
  const reason = [own, ...problems.map(({ text }) => text), "Run spifs review."].filter(Boolean).join(" ");
  return { ...marked, status: "needs-review", reason, score: null, adjustments: [] };
}
