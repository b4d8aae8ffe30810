// The one place that applies the feedback level. Whatever reaches a student is made from a StudentView.
import { formatFailure } from "../../../engine/report/format-failure.js";
import type { Marks } from "../../results/marks-schema.js";
import type { Failure, FeedbackLevel, SubmissionResult, TestResult } from "../../results/schema.js";

export interface TestView extends TestResult {
  /** How many hidden cases did not pass, and are left out of `failures`. */
  withheld: number;
}

/** Review reasons and intake notes are left out: they speak to the instructor, and may name a classmate. */
export interface StudentView extends Pick<
  SubmissionResult,
  "id" | "students" | "status" | "score" | "maxScore" | "testScore" | "late" | "adjustments" | "parts" | "notices"
> {
  tests: TestView[];
  /** Without who gave them. */
  marks?: Marks;
}

/** What a student may see of their result. Fields are copied by name, so a new one stays out until it is added here. */
export function studentView(submission: SubmissionResult, level: FeedbackLevel): StudentView {
  const { id, students, status, score, maxScore, testScore, late, adjustments, parts, notices } = submission;
  const tests = submission.tests.map((test) => testView(test, level));
  const marks = submission.marks && {
    ...submission.marks,
    parts: submission.marks.parts.map((part) => ({ ...part, markers: [] })),
  };
  return { id, students, status, score, maxScore, testScore, late, adjustments, parts, notices, tests, marks };
}

/** One failure from a StudentView, as plain text. */
export function failureText(test: string, failure: Failure): string {
  return formatFailure(test, failure).join("\n");
}

function testView({ name, part, score, maxScore, sizes, failures }: TestResult, level: FeedbackLevel): TestView {
  const test = { name, part, score, maxScore, sizes, withheld: 0 };
  if (level === "everything") return { ...test, failures };
  if (level === "hints") return { ...test, failures: failures.map((it) => (it.hidden ? inFixedWords(it) : it)) };
  const withheld = new Set(failures.filter(({ hidden }) => hidden).map((failure) => failure.case)).size;
  return { ...test, withheld, failures: failures.filter(({ hidden }) => !hidden) };
}

/** A solution can put a hidden input into a reason, a step, a location or a reproduction, so none is passed on. */
function inFixedWords({ case: title, hidden, state, sizes, summary, hint }: Failure): Failure {
  return { case: title, hidden, state, sizes, summary, hint, reason: summary, steps: [] };
}
