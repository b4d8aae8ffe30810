// The one place that applies the feedback level. Whatever reaches a student is made from a StudentView.
import { type Finding, findingsForStudent } from "../../../engine/report/format-finding.js";
import type { OwnTestsReport } from "../../../engine/own-tests/report.js";
import type { Deduction } from "../../../engine/score/deductions.js";
import type { Marks } from "../../results/marks-schema.js";
import type { Failure, FeedbackLevel, PartResult, SubmissionResult, TestResult } from "../../results/schema.js";

export interface TestView extends TestResult {
  /** How many hidden cases did not pass, and are left out of `failures`. */
  withheld: number;
}

export type PartView = Omit<PartResult, "ownTests"> & { ownTests?: OwnTestsReport };

/** Review reasons and intake notes are left out: they speak to the instructor, and may name a classmate. */
export interface StudentView extends Pick<
  SubmissionResult,
  "id" | "students" | "status" | "score" | "maxScore" | "testScore" | "late" | "adjustments" | "notices"
> {
  parts: PartView[];
  findings: Finding[];
  /** How many findings only hidden cases show, and are left out of `findings`. */
  withheldFindings: number;
  tests: TestView[];
  /** Without who gave them. */
  marks?: Marks;
}

/** What a student may see of their result. Fields are copied by name, so a new one stays out until it is added here. */
export function studentView(submission: SubmissionResult, level: FeedbackLevel): StudentView {
  const { id, students, status, score, maxScore, testScore, late, adjustments, notices } = submission;
  const findings = findingsForStudent(submission.findings ?? [], level);
  const withheldFindings = (submission.findings?.length ?? 0) - findings.length;
  const parts = submission.parts.map((part) =>
    ownTestsView(level === "scores" ? namingOnly(findings, part) : part, level),
  );
  const tests = submission.tests.map((test) => testView(test, level));
  const marks = submission.marks && {
    ...submission.marks,
    parts: submission.marks.parts.map((part) => ({ ...part, markers: [] })),
  };
  const scores = { score, maxScore, testScore, late, adjustments };
  return { id, students, status, ...scores, parts, notices, findings, withheldFindings, tests, marks };
}

/** The list of lost points must not name a broken rule whose finding is withheld. */
function namingOnly(findings: Finding[], part: PartResult): PartResult {
  const shown = findings.filter((it) => it.part === part.name).flatMap(({ rule, alsoBreaks }) => [rule, ...alsoBreaks]);
  const isWithheld = ({ why, rules, operations }: Deduction): boolean =>
    (why === "finding" || why === "behind") &&
    !findings.some(({ rule, operation }) => rules.includes(rule) && operations?.includes(operation));
  const deductions = part.deductions?.map((it) =>
    it.why === "broken"
      ? { ...it, rules: it.rules.filter((rule) => shown.includes(rule)) }
      : isWithheld(it)
        ? { ...it, rules: [], operations: [] }
        : it,
  );
  return { ...part, deductions };
}

/** A planted bug is a hidden case. A hint is the nudge towards one that was missed, and the name of one that was caught. */
function ownTestsView(part: PartResult, level: FeedbackLevel): PartView {
  if (part.ownTests === undefined || level === "everything") return part;
  const bugs = part.ownTests.bugs.map(({ text, nudge, caughtBy }) =>
    level === "scores" ? { caughtBy } : caughtBy === undefined ? { nudge } : { text, caughtBy },
  );
  return { ...part, ownTests: { ...part.ownTests, bugs } };
}

function testView({ name, part, score, maxScore, sizes, failures }: TestResult, level: FeedbackLevel): TestView {
  const test = { name, part, score, maxScore, sizes, withheld: 0 };
  if (level === "everything") return { ...test, failures };
  if (level === "hints") return { ...test, failures: failures.map((it) => (it.hidden ? inFixedWords(it) : it)) };
  const withheld = new Set(failures.filter(({ hidden }) => hidden).map((failure) => failure.case)).size;
  return { ...test, withheld, failures: failures.filter(({ hidden }) => !hidden) };
}

/** A solution can put a hidden input into a reason, a step, a location or a reproduction, so none is passed on. */
function inFixedWords({ case: title, hidden, state, sizes, summary, hint, rule, operation }: Failure): Failure {
  return { case: title, hidden, state, sizes, summary, hint, rule, operation, reason: summary, steps: [] };
}
