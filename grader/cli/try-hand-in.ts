import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { screenOf } from "../../engine/report/layout.js";
import { wantsColour } from "../../engine/report/paint.js";
import type { SourceFiles } from "../../engine/source-files.js";
import type { Course } from "../course/course.js";
import { loadCourse } from "../course/load-course.js";
import { PARTS } from "../course/parts/catalog.js";
import { referenceFiles } from "../course/parts/read-sources.js";
import { gradeSubmission, handInOf } from "../grade/grade-submission.js";
import { readAttempts } from "../grade/intake/intake.js";
import type { Solution } from "../grade/intake/picked.js";
import { byStudent } from "../grade/intake/students.js";
import { submissionsOf, type Submission } from "../grade/intake/submission.js";
import { JudgePool } from "../grade/run/pool.js";
import { DEFAULT_FOLDER, openResults } from "../outputs/record/open-results.js";
import { readClass } from "../outputs/record/read-class.js";
import { studentView } from "../outputs/reports/student-view.js";
import { submissionLines } from "../outputs/reports/terminal/submission-lines.js";
import { studentFinder } from "../results/find-student.js";
import type { HandIn, SubmissionResult } from "../results/schema.js";
import { listSome } from "../support/lists.js";
import { shownPath } from "../support/user-files.js";
import { UserError } from "../support/user-error.js";
import { openKitTools } from "./try-kit-tools.js";

export interface TryOptions {
  handIn?: string;
  view?: boolean;
  shell?: boolean;
  case?: string;
  part?: string;
  hidden?: boolean;
  out?: string;
  config?: string;
}

interface Found {
  submission: HandIn & Solution;
  course: Course;
}

/** Prints one hand-in's findings, and opens the viewer or the shell on it. It writes to no class. */
export async function tryHandIn(options: TryOptions): Promise<void> {
  const { handIn, view, shell, part, hidden, config } = options;
  if (part !== undefined && !PARTS.some(({ name }) => name === part))
    throw new UserError(`There is no part "${part}". Give --part one of ${PARTS.map(({ name }) => name).join(", ")}.`);
  if (handIn === undefined) return openKitTools(referenceFiles, await loadCourse(config), [], options);

  const find = (): Promise<Found> => (existsSync(handIn) ? fromPath(handIn, options) : fromClass(handIn, options));
  const { submission, course } = await find();
  const pool = await JudgePool.open();
  const result = await gradeSubmission(submission, course, (job) => pool.judge(job)).finally(() => pool.close());
  if (result.status === "needs-review") throw new UserError(`${handIn}: ${result.reason}`);

  const shown = hidden ? result : withoutHiddenValues(result, course);
  const screen = screenOf({ colour: wantsColour(process.stdout), width: process.stdout.columns || 120 });
  const isWithheld = result.tests.some(({ failures }) => failures.some((failure) => failure.hidden)) && !hidden;
  const paragraphs = [
    ...submissionLines(shown, screen),
    [
      "Nothing was saved, and no penalty, adjustment or mark is counted.",
      ...(isWithheld ? ["Hidden cases fail. To see their values, add --hidden."] : []),
    ].map(screen.dim),
  ];
  console.log(paragraphs.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n"));

  // The shell's reload finds what the student has mended meanwhile.
  const readFiles = async (): Promise<SourceFiles> => (await find()).submission.files;
  if (view || shell) await openKitTools(readFiles, course, shown.findings ?? [], options);
}

async function fromPath(path: string, { out = DEFAULT_FOLDER, config }: TryOptions): Promise<Found> {
  const course = await loadCourse(config);
  const students = byStudent((await readAttempts([path], { ignore: [resolve(out)] })).attempts, course.timeZone);
  if (students.length > 1)
    throw new UserError(
      `${path} holds the work of ${students.length} students. Give one student's file, folder or name.`,
    );
  const submission = submissionsOf(students[0] ?? []).at(-1) as Submission;
  if (submission.status === "needs-review") throw new UserError(`${path}: ${submission.reason}`);
  return { submission, course };
}

/** The code that was graded. The results do not name the student's own tests, so those are not run. */
async function fromClass(key: string, { out = DEFAULT_FOLDER, config }: TryOptions): Promise<Found> {
  const neither = `"${key}" is no file or folder, and ${shownPath(resolve(out))}`;
  if (readClass(resolve(out)) === undefined)
    throw new UserError(`${neither} holds no class to look in. Check the path, or give the class's folder with --out.`);
  const { results, course, sourceOf } = openResults(out);
  const [result, ...others] = studentFinder(results.submissions)(key);
  if (result === undefined)
    throw new UserError(`${neither} has no such student. Give an id, an email or a whole name.`);
  if (others.length > 0)
    throw new UserError(`"${key}" may be ${listSome([result, ...others].map(({ id }) => id))}. Give one of those ids.`);
  const files = sourceOf(result);
  if (files === undefined) throw new UserError(`The class has no code of ${result.id}. Give the path of their files.`);
  return {
    // The class's notes may name a classmate.
    submission: { ...handInOf(result), status: "ready", files, notes: [] },
    course: { ...(config === undefined ? course : await loadCourse(config)), ownTests: undefined },
  };
}

/** The student is looking on, so they see what their report would show, and at most its hints. */
function withoutHiddenValues(result: SubmissionResult, { feedback }: Course): SubmissionResult {
  const { parts, findings, tests } = studentView(result, feedback === "scores" ? "scores" : "hints");
  return { ...result, parts: parts as SubmissionResult["parts"], findings, tests };
}
