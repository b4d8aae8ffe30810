import { messageOf } from "../../engine/message-of.js";
import type { Part } from "../../engine/part.js";
import type { SourceFiles } from "../../engine/source-files.js";
import { BASE_PART } from "../../tests/part.js";
import type { Course } from "../course/course.js";
import { PARTS } from "../course/parts/catalog.js";
import { startedExtensions } from "../course/parts/started-extensions.js";
import type { HandIn, SubmissionResult } from "../results/schema.js";
import { UserError } from "../support/user-error.js";
import type { Submission } from "./intake/submission.js";
import type { Job, PartOutcome } from "./run/job.js";
import { maxScoreOf, scoreSubmission } from "../../engine/score/score-submission.js";

export type Judge = (job: Job) => Promise<PartOutcome>;

/** A submission's result before any penalty or adjustment. A fault of the grader's becomes needs-review, never a 0. */
export async function gradeSubmission(submission: Submission, course: Course, judge: Judge): Promise<SubmissionResult> {
  const { id, students, origin, submittedAt, markedLate, notes } = submission;
  const handIn: HandIn = { id, students, origin, submittedAt, markedLate, notes };
  if (submission.status === "needs-review") return needsReview(handIn, course, submission.reason);
  try {
    return await gradeFiles(handIn, submission.files, course, judge);
  } catch (error) {
    if (error instanceof UserError) throw error;
    const cause = messageOf(error);
    const reason = `The grader failed, through no fault of the student's: ${cause}. Run the same command again.`;
    return { ...needsReview(handIn, course, reason), graderFault: true };
  }
}

async function gradeFiles(handIn: HandIn, files: SourceFiles, course: Course, judge: Judge): Promise<SubmissionResult> {
  const { sizes, limits, seed, partTwo } = course;
  const judgePart = (part: Part): Promise<PartOutcome> =>
    judge({ part: part.name, files, settings: { sizes, limits, seed } });

  const started = partTwo.mode === "off" ? [] : startedExtensions(files);
  const offered = started.filter(({ name }) => partTwo.offered.includes(name));
  const [base, ...extensions] = await Promise.all([judgePart(BASE_PART), ...offered.map(judgePart)]);
  const { score, ...scored } = scoreSubmission(base, extensions, course, PARTS);

  const notes = [...handIn.notes];
  for (const { name } of started.filter((part) => !offered.includes(part))) {
    notes.push(`The extension ${name} was started, but this course does not offer it.`);
  }
  if (offered.length > 1) {
    const names = offered.map(({ name }) => name).join(", ");
    notes.push(`Several extensions were started (${names}). The best counts: ${scored.parts.at(-1)?.name}.`);
  }
  return { ...handIn, notes, status: "graded", score, testScore: score, adjustments: [], ...scored };
}

function needsReview(handIn: HandIn, course: Course, reason: string): SubmissionResult {
  const unscored = {
    score: null,
    testScore: null,
    maxScore: maxScoreOf(course),
    adjustments: [],
    parts: [],
    tests: [],
  };
  return { ...handIn, status: "needs-review", reason, ...unscored };
}
