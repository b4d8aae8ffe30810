import type { JudgeSettings } from "../../engine/judge/case-runner.js";
import type { Job } from "../../engine/judge/judge-part.js";
import type { PartOutcome } from "../../engine/judge/part-outcome.js";
import { messageOf } from "../../engine/message-of.js";
import { OWN_TESTS } from "../../engine/own-tests/limits.js";
import type { Part } from "../../engine/part.js";
import { maxScoreOf, scoreSubmission } from "../../engine/score/score-submission.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import type { Course } from "../course/course.js";
import { PARTS } from "../course/parts/catalog.js";
import { startedExtensions } from "../course/parts/started-extensions.js";
import { handInSchema, type HandIn, type SubmissionResult } from "../results/schema.js";
import { digestOf } from "../support/digest.js";
import { listSome } from "../support/lists.js";
import { UserError } from "../support/user-error.js";
import type { Solution } from "./intake/picked.js";
import type { Submission } from "./intake/submission.js";

const DIGITS = 24;

export type Judge = (job: Job) => Promise<PartOutcome>;

/** A submission's result before any penalty or adjustment. A fault of the grader's becomes needs-review, never a 0. */
export async function gradeSubmission(submission: Submission, course: Course, judge: Judge): Promise<SubmissionResult> {
  if (submission.status === "needs-review") return needsReview(submission, course, submission.reason);
  const { mayHoldExtension = [] } = submission;
  if (course.partTwo.mode !== "off" && mayHoldExtension.length > 0) {
    const reason =
      `No extension was found, but one may be in ${listSome(mayHoldExtension)}. ` +
      "Give it the file name and the class name of its stub, or remove it if it is none.";
    return needsReview(submission, course, reason);
  }
  try {
    return await gradeFiles(submission, course, judge);
  } catch (error) {
    if (error instanceof UserError) throw error;
    const cause = messageOf(error);
    const reason = `The grader failed, through no fault of the student's: ${cause}. Run the same command again.`;
    return { ...needsReview(submission, course, reason), graderFault: true };
  }
}

async function gradeFiles(submission: HandIn & Solution, course: Course, judge: Judge): Promise<SubmissionResult> {
  const { files, tests = {} } = submission;
  const { limits, seed, partTwo } = course;
  const judgePart = (part: Part): Promise<PartOutcome> =>
    judge({ part: part.name, files, settings: judgeSettings(course) });

  const started = partTwo.mode === "off" ? [] : startedExtensions(files);
  const offered = started.filter(({ name }) => partTwo.offered.includes(name));
  const [base, extensions, own] = await Promise.all([
    judgePart(BASE_PART),
    Promise.all(offered.map(judgePart)),
    course.ownTests && judge({ part: OWN_TESTS, files: tests, settings: { limits, seed } }),
  ]);
  const { score, ...scored } = scoreSubmission(base, extensions, course, PARTS, own?.ownTests);
  const version = own && { testsDigest: digestOf(JSON.stringify(tests), DIGITS) };

  const notes = [...submission.notes];
  for (const { name } of started.filter((part) => !offered.includes(part))) {
    notes.push(`The extension ${name} was started, but this course does not offer it.`);
  }
  if (offered.length > 1) {
    const names = offered.map(({ name }) => name).join(", ");
    notes.push(`Several extensions were started (${names}). The best counts: ${scored.parts[1]?.name}.`);
  }
  return {
    ...handInOf(submission),
    notes,
    status: "graded",
    score,
    testScore: score,
    adjustments: [],
    ...scored,
    ...version,
  };
}

/** `rules` and `cases` run the same cases, so they share their saved outcomes. */
function judgeSettings({ sizes, limits, seed, scoring }: Course): JudgeSettings {
  return { sizes, limits, seed, ...(scoring === "findings" && { scoring }) };
}

export function needsReview(handIn: HandIn, course: Course, reason: string): SubmissionResult {
  const unscored = {
    score: null,
    testScore: null,
    maxScore: maxScoreOf(course),
    adjustments: [],
    parts: [],
    tests: [],
  };
  return { ...handInOf(handIn), status: "needs-review", reason, ...unscored };
}

/** Only who handed it in and from where, without its files or its score. */
export function handInOf(value: HandIn): HandIn {
  return handInSchema.parse({ ...value, notices: value.notices?.length ? value.notices : undefined });
}
