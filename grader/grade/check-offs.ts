import { availableParallelism } from "node:os";
import pLimit from "p-limit";
import { messageOf } from "../../engine/message-of.js";
import { EXTENSIONS } from "../course/parts/catalog.js";
import { drawSheet } from "../outputs/check-offs/draw-sheet.js";
import { Draw } from "../outputs/check-offs/scenarios.js";
import type { Question } from "../outputs/check-offs/questions.js";
import { writeCheckOffs } from "../outputs/check-offs/write-check-offs.js";
import { openResults } from "../outputs/record/open-results.js";
import type { SubmissionResult } from "../results/schema.js";
import { UserError } from "../support/user-error.js";
import { JudgePool } from "./run/pool.js";

/** A failure is easiest to read, and cheapest to find, on the smallest disk. */
const SIZES = [16 * 2 ** 10];

export interface CheckOffOptions {
  dir?: string;
  /** The default is the course's. */
  seed?: number;
  jobs?: number;
  onProgress?: (done: number, total: number) => void;
}

/** Writes the sheets and keys for a graded class, and returns the lines to print. */
export async function checkOffs({
  dir,
  seed,
  jobs = availableParallelism(),
  onProgress,
}: CheckOffOptions): Promise<string[]> {
  const graded = openResults(dir);
  const { course, results } = graded;
  const settings = { sizes: SIZES, limits: course.limits };
  const questions = new Map<SubmissionResult, Question[] | string>();
  const pool = await JudgePool.open(jobs);
  const limit = pLimit(2 * jobs);

  /** Or why there are none. One student's trouble must not cost the others their sheets. */
  async function questionsFor(submission: SubmissionResult): Promise<Question[] | string> {
    const files = graded.sourceOf(submission);
    if (files === undefined) return "no code is on record";
    const extension = EXTENSIONS.find(({ name }) => submission.parts.some((part) => part.name === name));
    const draw = new Draw(seed ?? course.seed, submission.id);
    return drawSheet({ files, extension }, settings, draw, (it) => pool.judge(it)).catch((error: unknown) => {
      if (error instanceof UserError) throw error;
      return `the grader failed (${messageOf(error)}), so run this again`;
    });
  }

  let done = 0;
  onProgress?.(done, results.submissions.length);
  try {
    await limit.map(results.submissions, async (submission) => {
      questions.set(submission, await questionsFor(submission));
      onProgress?.(++done, results.submissions.length);
    });
  } finally {
    limit.clearQueue();
    await pool.close();
  }
  return [...(await writeCheckOffs(graded, questions)), ...pool.advice];
}
