import type { SubmissionResult } from "../../results/schema.js";

/** A made-up result as the tests leave it, before any policy. A null score needs review. */
export function submission(
  id: string,
  score: number | null,
  { lms = "folder", ...rest }: Partial<SubmissionResult> & { lms?: string } = {},
): SubmissionResult {
  return {
    id,
    students: [],
    origin: { lms, path: id },
    markedLate: false,
    notes: [],
    ...(score === null ? { status: "needs-review", reason: "It is a .rar archive." } : { status: "graded" }),
    score,
    testScore: score,
    maxScore: 100,
    adjustments: [],
    parts: [],
    tests: [],
    ...rest,
  };
}
