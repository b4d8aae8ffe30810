import { statSync } from "node:fs";
import { basename } from "node:path";
import type { Course } from "../../../course/course.js";
import { gradeSubmission } from "../../../grade/grade-submission.js";
import { namedBundle } from "../../../grade/intake/bundle.js";
import { byPath } from "../../../grade/intake/entry.js";
import { readBundle } from "../../../grade/intake/intake.js";
import { fileEntry, listFolder } from "../../../grade/intake/list-folder.js";
import { submissionOf } from "../../../grade/intake/submission.js";
import { JudgePool } from "../../../grade/run/pool.js";
import type { SubmissionResult } from "../../../results/schema.js";

/** Grades a folder or a file as one student's work, whatever its files are called, and before any late penalty. */
export async function gradeUpload(path: string, ignore: readonly string[], course: Course): Promise<SubmissionResult> {
  const entries = statSync(path).isDirectory()
    ? listFolder(path, ignore).sort(byPath)
    : [fileEntry(path, basename(path))];
  const submission = submissionOf(await readBundle(namedBundle("upload", entries)));
  const pool = await JudgePool.open(1);
  console.log(`Isolation: ${pool.isolationInForce}`);
  try {
    return await gradeSubmission(submission, course, (job) => pool.judge(job));
  } finally {
    await pool.close();
  }
}
