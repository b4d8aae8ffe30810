import { formatSize } from "../../../../engine/disk-size.js";
import { sectionsOf, summaryOf } from "../../../../engine/own-tests/report.js";
import { costsFooter, deductionText } from "../../../../engine/report/format-deductions.js";
import { pointsLost } from "../../../../engine/report/format-finding.js";
import type { MarkedPart, Marks, Remark } from "../../../results/marks-schema.js";
import type { FeedbackLevel, Results, SubmissionResult } from "../../../results/schema.js";
import { roundPoints } from "../../../support/round-points.js";
import { awaitsMarks, testPointsOf } from "../class-summary.js";
import { courseLine, nameOf, scoreChanges, signed } from "../labels.js";
import { cellAt, MARKS, sizesOf } from "../test-results.js";
import { type PartView, type StudentView, studentView, type TestView } from "../student-view.js";
import { renderPage } from "./render-page.js";
import { failedTest, findingsSection } from "./what-failed.js";

const ABOUT_HIDDEN_CASES: Record<FeedbackLevel, string> = {
  scores: "Hidden cases count towards the score, but are not described.",
  hints: "For a hidden case you see its name and the kind of failure, but not its inputs.",
  everything: "Hidden cases are shown in full.",
};

type Extras = Pick<SubmissionResult, "reason" | "graderFault" | "notes"> & { path: string };

/** The page to hand to a student. */
export function studentPage(results: Results, submission: SubmissionResult, fileName: string): string {
  return render(results, studentView(submission, results.feedback), fileName);
}

/** The same page with hidden cases in full, and with what intake decided. */
export function instructorPage(results: Results, submission: SubmissionResult, fileName: string): string {
  const { reason, graderFault, notes, origin } = submission;
  const path = origin.download ? `${origin.path} (from ${origin.download})` : origin.path;
  const extras = { reason, graderFault, notes, path };
  return render({ ...results, feedback: "everything" }, studentView(submission, "everything"), fileName, extras);
}

export function hasMoreForInstructor({ reason, notes, parts, tests, findings = [] }: SubmissionResult): boolean {
  if (parts.some(({ ownTests }) => ownTests?.validCases)) return true;
  const told = [...findings, ...tests.flatMap(({ failures }) => failures)];
  return reason !== undefined || notes.length > 0 || told.some(({ hidden }) => hidden);
}

function render(results: Results, view: StudentView, fileName: string, instructor?: Extras): string {
  const name = nameOf(view);
  const parts = view.parts.map((part) => partOf(part, view.tests));
  const findings = findingsSection(view);
  const failedTests = view.tests.flatMap((test, index) =>
    hasFailures(test) ? failedTest(test, anchor(index), findings !== undefined) : [],
  );
  return renderPage({
    template: "submission",
    fileName,
    title: `${instructor ? "Not for students: " : ""}${name} · ${results.course.assignment}`,
    isolation: results.isolation,
    content: {
      course: courseLine(results.course),
      name,
      id: name === view.id ? undefined : view.id,
      total: view.score === null ? undefined : { score: view.score, maxScore: view.maxScore },
      soFar: view.score === null && awaitsMarks(view) ? testPointsOf(view) : undefined,
      notices: view.notices,
      findings,
      sum: sumOf(view),
      parts,
      marks: marksSection(view.marks),
      failedTests,
      aboutHiddenCases: ABOUT_HIDDEN_CASES[results.feedback],
      isFlawless:
        view.tests.length > 0 &&
        !findings &&
        failedTests.length === 0 &&
        view.parts.every((it) => it.score === it.maxScore),
      instructor,
    },
  });
}

/** The lines that add up to the score, when there is more than one. */
function sumOf(view: StudentView): { label: string; points: string; outOf: string }[] {
  const changes = scoreChanges(view);
  const marked = view.marks?.parts.map((part) => ({ ...part, title: part.name })) ?? [];
  const parts = [...view.parts, ...marked.filter(({ score }) => score !== null)];
  if (view.score === null || (parts.length < 2 && changes.length === 0)) return [];
  return [
    ...parts.map(({ title, score, maxScore }) => ({ label: title, points: `${score}`, outOf: `/ ${maxScore}` })),
    ...changes.map(({ label, points }) => ({ label, points: signed(points), outOf: "" })),
  ];
}

function partOf(part: PartView, allTests: TestView[]): object {
  const { name, title, score, maxScore, buildError, ownTests, deductions = [] } = part;
  const tests = buildError === undefined ? allTests.filter((test) => test.part === name) : [];
  const sizes = sizesOf(tests);
  const rows = tests.map((test) => ({
    name: test.name,
    anchor: hasFailures(test) ? anchor(allTests.indexOf(test)) : undefined,
    score: test.score,
    maxScore: test.maxScore,
    cells: sizes.map((size) => {
      const cell = cellAt(test, size);
      return cell
        ? { standing: cell.standing, text: `${cell.passed}/${cell.total} ${MARKS[cell.standing]}` }
        : { standing: "absent", text: "no cases" };
    }),
  }));
  return {
    title,
    score,
    maxScore,
    buildError,
    ownTests: ownTests && { summary: summaryOf(ownTests), sections: sectionsOf(ownTests) },
    isUnstarted: name === "none",
    deductions: deductions.map((it) => ({ text: deductionText(it), points: pointsLost(it) })),
    howRulesCost: costsFooter(deductions) ?? "",
    sizes: sizes.map(formatSize),
    rows,
  };
}

/** Each part of the rubric, then the comments that belong to none. */
function marksSection({ parts, comments }: Marks = { parts: [], comments: [] }): object[] {
  const others = { title: "Comments from the marker", score: "", note: "", remarks: comments.map(remarkOf) };
  return [
    ...parts.map((part) => ({
      title: part.name,
      score: part.score === null ? "not marked yet" : `${part.score} / ${part.maxScore}`,
      note: noteOn(part),
      remarks: part.remarks.map(remarkOf),
    })),
    ...(comments.length > 0 ? [others] : []),
  ];
}

/** Says how the points add up. */
function noteOn({ score, maxScore, start = 0, remarks }: MarkedPart): string {
  if (score === null) return "";
  if (remarks.every(({ points }) => !points)) return "Marked by hand.";
  const sum = roundPoints(remarks.reduce((total, { points = 0 }) => total + points, start));
  return `Marked by hand, starting from ${start}.${sum === score ? "" : ` The score stays between 0 and ${maxScore}.`}`;
}

function remarkOf({ points, text, file, line, code }: Remark): object {
  const place = [file, line && `line ${line}`].filter(Boolean).join(", ");
  return { points: points === undefined ? "" : signed(points), text, place, code };
}

function hasFailures({ failures, withheld }: TestView): boolean {
  return failures.length > 0 || withheld > 0;
}

function anchor(testIndex: number): string {
  return `test-${testIndex + 1}`;
}
