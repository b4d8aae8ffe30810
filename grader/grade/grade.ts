import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import pLimit from "p-limit";
import writeFileAtomic from "write-file-atomic";
import type { Course } from "../course/course.js";
import { loadCourse } from "../course/load-course.js";
import { parseSizes } from "../course/parse-sizes.js";
import { fillGradebook, readGradebook, type FilledGradebook } from "../outputs/gradebook/gradebook.js";
import { scoresCsv } from "../outputs/gradebook/scores-csv.js";
import { writeReports } from "../outputs/reports/write-reports.js";
import { lockFolder } from "../results/lock-folder.js";
import { RESULTS_VERSION, type Results } from "../results/schema.js";
import { writeResults } from "../results/write-results.js";
import { gradeSubmission } from "./grade-submission.js";
import { readSubmissions } from "./intake/intake.js";
import type { Intake } from "./intake/submission.js";
import { applyPolicy } from "./policy/apply-policy.js";
import { SavedJudge } from "./run/saved-judge.js";

const DEFAULT_OUT = "spifs-results";

export interface GradeOptions {
  /** The folder for results and reports. The default is spifs-results. */
  out?: string;
  /** The course file. The default is ./course.yaml, if there is one. */
  config?: string;
  /** Disk sizes in bytes, in place of the course's. */
  sizes?: number[];
  /** An LMS's export to fill in, and which column of it when that is not obvious. */
  gradebook?: { path: string; column?: string; columnMax?: number };
  /** How many submissions to grade at once. The default is one for each processor. */
  jobs?: number;
  onProgress?: (done: number, total: number) => void;
}

export interface Graded {
  results: Results;
  /** What was written. */
  paths: { results: string; scores: string; classReport: string; feedbackZip?: string; gradebook?: string };
  gradebook?: Omit<FilledGradebook, "bytes" | "fileName">;
  /** How many distinct parts were run now, and how many were saved by an earlier run. */
  counts: { judged: number; reused: number };
}

/** Grades what is at `paths`, and writes results, scores and reports into the output folder. */
export async function grade(paths: readonly string[], options: GradeOptions = {}): Promise<Graded> {
  const out = resolve(options.out ?? DEFAULT_OUT);
  const course = {
    ...(await loadCourse(options.config)),
    ...(options.sizes && { sizes: parseSizes(options.sizes.join(", ")) }),
  };
  const { path: gradebookPath, ...column } = options.gradebook ?? {};
  const gradebook = gradebookPath && (await readGradebook(gradebookPath, { ...column, assignment: course.assignment }));
  const ownFiles = [out, options.config ?? "course.yaml", gradebookPath].flatMap((path) => (path ? resolve(path) : []));
  const intake = await readSubmissions(paths, { ignore: ownFiles });

  const unlock = await lockFolder(out);
  try {
    const { results, counts } = await judgeAll(intake, course, out, options);
    const written = { results: await writeResults(results, out), scores: join(out, "scores.csv") };
    await writeFileAtomic(written.scores, scoresCsv(results));
    const graded: Graded = { results, counts, paths: { ...written, ...(await writeReports(results, out)) } };
    if (!gradebook) return graded;

    const { fileName, bytes, ...matching } = fillGradebook(gradebook, results);
    await writeFileAtomic(join(out, fileName), Buffer.from(bytes));
    return { ...graded, gradebook: matching, paths: { ...graded.paths, gradebook: join(out, fileName) } };
  } finally {
    await unlock();
  }
}

async function judgeAll(
  { submissions, warnings }: Intake,
  course: Course,
  out: string,
  { jobs = availableParallelism(), onProgress }: GradeOptions,
): Promise<Pick<Graded, "results" | "counts">> {
  const saved = new SavedJudge(out, jobs);
  // More than the judges can take at once, so that none of them waits for a file to be read or written.
  const limit = pLimit(4 * jobs);
  let done = 0;
  onProgress?.(done, submissions.length);
  try {
    const tested = await limit.map(submissions, async (submission) => {
      const result = await gradeSubmission(submission, course, (job) => saved.judge(job));
      onProgress?.(++done, submissions.length);
      return result;
    });
    const final = applyPolicy(tested, course);
    const results: Results = {
      version: RESULTS_VERSION,
      course: { name: course.name, assignment: course.assignment, term: course.term },
      feedback: course.feedback,
      seed: course.seed,
      isolation: [...saved.isolations].sort().join("; or ") || "none needed, since no code was run",
      warnings: [...warnings, ...final.warnings],
      submissions: final.submissions,
    };
    return { results, counts: saved.counts };
  } finally {
    limit.clearQueue();
    await saved.close();
  }
}
