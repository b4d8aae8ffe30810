import { statSync } from "node:fs";
import { basename } from "node:path";
import type { Course } from "../../../course/course.js";
import { gradeSubmission } from "../../../grade/grade-submission.js";
import { namedBundle } from "../../../grade/intake/bundle.js";
import { byPath } from "../../../grade/intake/entry.js";
import { readBundle } from "../../../grade/intake/intake.js";
import { fileEntry, listFolder } from "../../../grade/intake/list-folder.js";
import { submissionOf, type Submission } from "../../../grade/intake/submission.js";
import { JudgePool } from "../../../grade/run/pool.js";
import type { SubmissionResult } from "../../../results/schema.js";

/** A folder or a file as one student's work, whatever its files are called. */
export async function readUpload(path: string, ignore: readonly string[]): Promise<Submission> {
  const entries = statSync(path).isDirectory()
    ? listFolder(path, ignore).sort(byPath)
    : [fileEntry(path, basename(path))];
  return submissionOf(await readBundle(namedBundle("upload", entries)));
}

/** Its result, before any late penalty. */
export async function gradeUpload(submission: Submission, course: Course): Promise<SubmissionResult> {
  const pool = await JudgePool.open(1);
  console.log(`Isolation: ${pool.isolationInForce}`);
  try {
    return await gradeSubmission(submission, course, (job) => pool.judge(job));
  } finally {
    await pool.close();
  }
}
