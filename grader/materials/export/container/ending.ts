import { plainText } from "../../../../engine/report/plain-text.js";
import type { SubmissionResult } from "../../../results/schema.js";

/** A run that gave no grade, and what the student is told. */
export interface Ungraded {
  status: "no-solution" | "out-of-time" | "grader-fault";
  message: string;
}

export type Ending = SubmissionResult | Ungraded;

export const OUR_FAULT: Ungraded = {
  status: "grader-fault",
  message:
    "Not graded: the grader failed, through no fault of yours. This is not your grade. " +
    "Submit again, and tell the course staff if it happens twice.",
};

export const OUT_OF_TIME: Ungraded = {
  status: "out-of-time",
  message:
    "Not graded: the platform's time ran out before the tests did. This is not your grade. " +
    "See whether npm test finds an operation that is slow or never ends, and ask the course staff to grade it in full.",
};

export function isUngraded(ending: Ending): ending is Ungraded {
  return "message" in ending;
}

/** No person reviews a submission here, so the student is told what stands in the way. */
export function endingOf(submission: SubmissionResult, cause = submission.reason ?? ""): Ending {
  if (submission.status === "graded") return submission;
  if (submission.graderFault) return OUR_FAULT;
  // Intake saw this upload alone, so its words can name nobody else.
  return { status: "no-solution", message: `Your upload was not graded. ${plainText(cause)}` };
}
