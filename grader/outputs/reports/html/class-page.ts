import { countOf } from "../../../../engine/judge/show.js";
import { HARMS } from "../../../../engine/rule.js";
import type { FeedbackLevel, Results, SubmissionResult } from "../../../results/schema.js";
import { groupBy } from "../../../support/lists.js";
import {
  awaitsMarks,
  brokenRules,
  histogram,
  meanOf,
  reviewsOf,
  statisticsOf,
  testPointsOf,
  type Points,
} from "../class-summary.js";
import { courseLine, nameOf } from "../labels.js";
import type { StaffPage } from "../staff-pages.js";
import { classGrid, type Links } from "./class-grid.js";
import { renderPage } from "./render-page.js";

const RULES_SHOWN = 8;

const STUDENTS_SEE: Record<FeedbackLevel, string> = {
  scores: "only counts",
  hints: "names and hints",
  everything: "everything",
};

/** The instructor's page about the whole class. */
export function classPage(results: Results, links: Map<SubmissionResult, Links>, staffPages: StaffPage[]): string {
  const { course, submissions, warnings, isolation, seed, feedback } = results;
  // Until the marking by hand is finished, final scores would tell only of those who happened to be marked first.
  const isOfTests = submissions.some(awaitsMarks);
  const points = isOfTests ? submissions.map(testPointsOf) : submissions;
  const statistics = statisticsOf(points);
  const reviews = reviewsOf(submissions).map((review) => ({
    ...review,
    submissions: review.submissions.map((it) => ({ name: nameOf(it), where: whereIs(it) })),
  }));
  return renderPage({
    template: "class",
    fileName: "index.html",
    title: `Class report · ${course.assignment}`,
    isolation,
    content: {
      course: courseLine(course),
      handedIn: submissions.length,
      waiting: submissions.filter(({ score }) => score === null).length,
      isOfTests,
      statistics,
      hasFigures: statistics !== undefined || submissions.some(({ testScore }) => testScore !== null),
      staffPages,
      reviews,
      warnings,
      bars: barsOf(points),
      parts: partsOf(submissions),
      rules: rulesOf(submissions),
      withoutFindings: submissions.filter(hasOnlyFailures).length,
      grid: classGrid(submissions, links),
      studentsSee: STUDENTS_SEE[feedback],
      seed,
    },
  });
}

/** The id and the path, as far as they add to the name. */
function whereIs(submission: SubmissionResult): string {
  const [, ...rest] = new Set([nameOf(submission), submission.id, submission.origin.path]);
  return rest.join(" · ");
}

function barsOf(points: Points[]): object[] {
  const bins = histogram(points);
  const tallest = Math.max(1, ...bins.map(({ count }) => count));
  return bins.map(({ from, count }, index) => {
    const next = bins[index + 1];
    const height = Math.ceil((100 * count) / tallest);
    const range = next ? `${from}% to under ${next.from}%` : "Full marks";
    return { from, count, height, top: 100 - height, label: `${range}: ${countOf(count, "submission")}` };
  });
}

function partsOf(submissions: SubmissionResult[]): object[] {
  const parts = groupBy(
    submissions.flatMap(({ parts }) => parts),
    ({ name }) => name,
  );
  if (parts.length < 2) return [];
  return parts.map((all) => ({ ...all[0], count: all.length, mean: meanOf(all.map(({ score }) => score)) }));
}

/** The commonest rules, and the rest folded away. */
function rulesOf(submissions: SubmissionResult[]): object | undefined {
  const rows = brokenRules(submissions).map(({ operations, harm, meanCost, ...rule }) => ({
    ...rule,
    about: `${operations.join(", ")} · ${HARMS[harm]}${meanCost === undefined ? "" : ` · mean cost ${meanCost}`}`,
  }));
  if (rows.length === 0) return undefined;
  const rest = rows.slice(RULES_SHOWN);
  return { first: rows.slice(0, RULES_SHOWN), rest, restLabel: countOf(rest.length, "more rule") };
}

function hasOnlyFailures({ findings = [], tests }: SubmissionResult): boolean {
  return findings.length === 0 && tests.some(({ failures }) => failures.length > 0);
}
