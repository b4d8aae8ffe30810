import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import pLimit from "p-limit";
import type { Course } from "../course/course.js";
import { findCourseFile, loadCourse } from "../course/load-course.js";
import { parseSizes } from "../course/parse-sizes.js";
import { keepFile, keepSource } from "../outputs/record/kept-files.js";
import { DEFAULT_FOLDER } from "../outputs/record/open-results.js";
import type { ClassRecord } from "../outputs/record/record.js";
import { lockFolder } from "../results/lock-folder.js";
import { readClassLists } from "./class-lists.js";
import { gradeSubmission } from "./grade-submission.js";
import { readSubmissions } from "./intake/intake.js";
import type { Submission } from "./intake/submission.js";
import { publish, type Published } from "./publish.js";
import { SavedJudge } from "./run/saved-judge.js";

export interface GradeOptions {
  /** The folder for results and reports. The default is spifs-results. */
  out?: string;
  /** The course file. The default is ./course.yaml, if there is one. */
  config?: string;
  /** Disk sizes in bytes, in place of the course's. */
  sizes?: number[];
  /** An LMS's export to fill in, and which column of it when that is not obvious. */
  gradebook?: { path: string; column?: string; columnMax?: number };
  /** A CSV or .xlsx file that ties ids, logins, emails, anonymous codes and teams to students. */
  roster?: string;
  /** How many submissions to grade at once. The default is one for each processor. */
  jobs?: number;
  onProgress?: (done: number, total: number) => void;
}

export interface Graded extends Published {
  /** How many distinct parts were run now, and how many were saved by an earlier run. */
  counts: { judged: number; reused: number };
}

/** Grades what is at `paths`, and writes results, scores and reports into the output folder. */
export async function grade(paths: readonly string[], options: GradeOptions = {}): Promise<Graded> {
  const out = resolve(options.out ?? DEFAULT_FOLDER);
  const courseFile = options.config ?? findCourseFile();
  const course = {
    ...(await loadCourse(courseFile)),
    ...(options.sizes && { sizes: parseSizes(options.sizes.join(", ")) }),
  };
  const { path: gradebookPath, ...column } = options.gradebook ?? {};
  // A wrong export or roster is refused before any grading.
  await readClassLists(options, course.assignment);
  const ownFiles = [out, courseFile, gradebookPath, options.roster].flatMap((path) => (path ? resolve(path) : []));
  const { submissions, warnings } = await readSubmissions(paths, { ignore: ownFiles });

  const unlock = await lockFolder(out);
  try {
    const gradebook = gradebookPath ? { file: keepFile(out, gradebookPath), ...column } : undefined;
    const roster = options.roster ? keepFile(out, options.roster) : undefined;
    const { counts, ...judged } = await judgeAll(submissions, course, out, options);
    const record = { course, courseFile: courseFile && resolve(courseFile), warnings, gradebook, roster, ...judged };
    return { ...(await publish(out, record)), counts };
  } finally {
    await unlock();
  }
}

async function judgeAll(
  submissions: Submission[],
  course: Course,
  out: string,
  { jobs = availableParallelism(), onProgress }: GradeOptions,
): Promise<Pick<ClassRecord, "tested" | "isolation"> & Pick<Graded, "counts">> {
  const saved = new SavedJudge(out, jobs);
  // More than the judges can take at once, so that none of them waits for a file to be read or written.
  const limit = pLimit(4 * jobs);
  let done = 0;
  onProgress?.(done, submissions.length);
  try {
    const tested = await limit.map(submissions, async (submission) => {
      const sourceDigest = submission.status === "ready" ? keepSource(out, submission.files) : undefined;
      const result = await gradeSubmission(submission, course, (job) => saved.judge(job));
      onProgress?.(++done, submissions.length);
      return { ...result, sourceDigest };
    });
    const isolation = [...saved.isolations].sort().join("; or ") || "none needed, since no code was run";
    return { tested, isolation, counts: saved.counts };
  } finally {
    limit.clearQueue();
    await saved.close();
  }
}
