import { availableParallelism } from "node:os";
import pLimit from "p-limit";
import { EXTENSIONS } from "../course/parts/catalog.js";
import { drawSheet } from "../outputs/check-offs/draw-sheet.js";
import { Draw } from "../outputs/check-offs/draw.js";
import type { Question } from "../outputs/check-offs/questions.js";
import { writeCheckOffs } from "../outputs/check-offs/write-check-offs.js";
import { openResults } from "../outputs/record/open-results.js";
import type { SubmissionResult } from "../results/schema.js";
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
export async function checkOffs({ dir, seed, jobs = availableParallelism(), onProgress }: CheckOffOptions): Promise<string[]> {
  const graded = openResults(dir);
  const { course, results } = graded;
  const settings = { sizes: SIZES, limits: course.limits };
  const questions = new Map<SubmissionResult, Question[]>();
  const pool = await JudgePool.open(jobs);
  const limit = pLimit(2 * jobs);
  let done = 0;
  onProgress?.(done, results.submissions.length);
  try {
    await limit.map(results.submissions, async (submission) => {
      const files = graded.sourceOf(submission);
      const extension = EXTENSIONS.find(({ name }) => submission.parts.some((part) => part.name === name));
      const draw = new Draw(seed ?? course.seed, submission.id);
      if (files) questions.set(submission, await drawSheet({ files, extension }, settings, draw, (it) => pool.observe(it)));
      onProgress?.(++done, results.submissions.length);
    });
  } finally {
    limit.clearQueue();
    await pool.close();
  }
  return writeCheckOffs(graded, questions);
}
