import { availableParallelism } from "node:os";
import { join } from "node:path";
import pLimit from "p-limit";
import type { Course } from "../course/course.js";
import { keepSource } from "../outputs/record/kept-files.js";
import type { ClassRecord } from "../outputs/record/record.js";
import { cannotWrite, isOutOfSpace } from "../results/cannot-write.js";
import type { SubmissionResult } from "../results/schema.js";
import { attemptWarnings } from "./attempt-warnings.js";
import type { ClassLists } from "./class-lists.js";
import { gradeStudent } from "./grade-student.js";
import { gradeSubmission, type Judge } from "./grade-submission.js";
import { identifyStudents } from "./identify-students.js";
import type { Attempt } from "./intake/attempt.js";
import { isFromLms } from "./intake/bundle.js";
import { byStudent, flagSameNames, twoIdsWarnings } from "./intake/students.js";
import type { Submission } from "./intake/submission.js";
import { findRules } from "./policy/find-rules.js";
import { SavedJudge } from "./run/saved-judge.js";

export interface Running {
  /** How many submissions to grade at once. The default is one for each processor. */
  jobs?: number;
  onProgress?: (done: number, total: number) => void;
}

export interface Counts {
  judged: number;
  reused: number;
}

/** Tests the attempt that counts for each student. What an earlier run in `out` has judged is not run again. */
export async function gradeClass(
  attempts: readonly Attempt[],
  course: Course,
  out: string,
  lists: ClassLists,
  { jobs = availableParallelism(), onProgress }: Running,
): Promise<Pick<ClassRecord, "tested" | "warnings"> & { isolations: string[]; counts: Counts; advice: string[] }> {
  const students = byStudent(lists.roster ? attempts : flagSameNames(attempts), course.timeZone);
  const handIns = students.map((own) => ((own.findLast(isFromLms) ?? own.at(-1)) as Attempt).handIn);
  const { rules } = findRules(identifyStudents(handIns, lists).handIns, course.students);

  const saved = new SavedJudge(out, jobs);
  const judge: Judge = (job) =>
    saved.judge(job).catch((error: unknown) => {
      throw isOutOfSpace(error) ? cannotWrite(join(out, ".saved"), error) : error;
    });
  const test = async (submission: Submission): Promise<SubmissionResult> => {
    const sourceDigest = submission.status === "ready" ? keepSource(out, submission.files) : undefined;
    return { ...(await gradeSubmission(submission, course, judge)), sourceDigest };
  };

  // More than the judges can take at once, so that none of them waits for a file to be read or written.
  const limit = pLimit(4 * jobs);
  let done = 0;
  onProgress?.(done, students.length);
  try {
    const graded = await limit.map(students, async (own) => {
      const student = await gradeStudent(own, rules.get(own[0]?.handIn.id ?? "") ?? {}, course, test);
      onProgress?.(++done, students.length);
      return { ...student, attempts: own };
    });
    return {
      tested: graded.map(({ result }) => result),
      isolations: [...saved.isolations],
      warnings: [...twoIdsWarnings(attempts), ...attemptWarnings(graded, rules, course)],
      counts: saved.counts,
      advice: saved.advice,
    };
  } finally {
    limit.clearQueue();
    await saved.close();
  }
}
