import type { Finding } from "../../../../engine/report/format-finding.js";
import { ownTestsPartOf, partTwoOf } from "../../../results/parts.js";
import type { SubmissionResult, TestResult } from "../../../results/schema.js";
import { groupBy } from "../../../support/lists.js";
import { meanOf, testPointsOf, type Points } from "../class-summary.js";
import { nameOf, signed } from "../labels.js";
import { standingOf } from "../test-results.js";

/** Where a submission's pages are, from the class page. */
export interface Links {
  report: string;
  /** The instructor's page, when it has more to show. */
  full?: string;
}

/** A browser takes seconds to lay out thousands of rows, so class.css holds back those after this many. */
const ROWS_AT_FIRST = 300;
const BLANK = { standing: "absent", text: "" };

/** Students by tests. Extensions differ from student to student, so they share two columns: which one, and its score. */
export function classGrid(submissions: SubmissionResult[], links: Map<SubmissionResult, Links>): object {
  const tested = submissions.filter(({ testScore }) => testScore !== null);
  /** Every mean is of the same students. A column in which one of them has no score has none. */
  const meanIn = (scoreOf: (submission: SubmissionResult) => number | null | undefined): string => {
    const scores = tested.flatMap((it) => scoreOf(it) ?? []);
    return scores.length > 0 && scores.length === tested.length ? String(meanOf(scores)) : "";
  };
  const columns = groupBy(submissions.flatMap(commonScores), ({ name }) => name).map(([{ name, maxScore }]) => ({
    name,
    maxScore,
    mean: meanIn((it) => commonScores(it).find((test) => test.name === name)?.score),
  }));
  const hasParts = submissions.some(({ parts }) => partTwoOf(parts));
  const hasTestScores = tested.some(({ score, testScore }) => score !== testScore);
  const rows = submissions.map((submission) => {
    const { id, score, testScore, parts, findings = [] } = submission;
    const name = nameOf(submission);
    const tests = commonScores(submission);
    const second = partTwoOf(parts);
    return {
      name,
      id: name === id ? undefined : id,
      report: links.get(submission)?.report,
      full: links.get(submission)?.full,
      score: score ?? "review",
      isWaiting: score === null,
      testScore: hasTestScores && { text: String(testScore ?? "") },
      cells: columns.map((column) => cellOf(tests.find((test) => test.name === column.name))),
      parts: hasParts && { base: cellOf(parts[0]), extension: cellOf(second), name: second?.name ?? "" },
      remarks: remarksOn(submission).join(", "),
      rules: [...new Set(findings.flatMap(rulesOf))].join(" "),
    };
  });
  const means = tested.length > 0 && {
    count: tested.length,
    score: meanIn(({ score }) => score),
    testScore: meanIn(({ testScore }) => testScore),
    base: meanIn(({ parts }) => parts[0]?.score),
    extension: meanIn(({ parts }) => partTwoOf(parts)?.score),
  };
  return {
    columns,
    hasParts,
    hasTestScores,
    rows,
    means,
    maxScore: sharedMaximum(submissions),
    maxTestScore: sharedMaximum(tested.map(testPointsOf)),
    cutAt: rows.length > ROWS_AT_FIRST ? ROWS_AT_FIRST : undefined,
  };
}

function sharedMaximum(points: Points[]): number | undefined {
  const maxima = new Set(points.flatMap(({ score, maxScore }) => (score === null ? [] : maxScore)));
  return maxima.size === 1 ? [...maxima][0] : undefined;
}

function commonScores({ tests, parts }: SubmissionResult): Pick<TestResult, "name" | "score" | "maxScore">[] {
  const own = ownTestsPartOf(parts);
  return [...tests.filter(({ part }) => part === "base"), ...(own ? [own] : [])];
}

function cellOf(result?: { score: number; maxScore: number }): { standing: string; text: string } {
  return result ? { standing: standingOf(result.score, result.maxScore), text: String(result.score) } : BLANK;
}

function remarksOn({ parts, late, adjustments, notes, findings = [] }: SubmissionResult): string[] {
  // An extension is built on part one, so it goes without saying that it fails with it.
  const unbuilt = parts.filter(({ buildError }) => buildError !== undefined).slice(0, 1);
  const found = findings.map(
    (it) => rulesOf(it).join("+") + (it.cost === undefined ? "" : `\u00a0${signed(-it.cost)}`),
  );
  return [
    ...unbuilt.map(({ name }) => (name === "base" ? "does not build" : `${name} does not build`)),
    ...(findings.some(({ cost }) => cost !== undefined) ? found : new Set(found)),
    ...(late ? [`late ${signed(-late.penalty)}`] : []),
    ...adjustments.map(({ points }) => `adjusted ${signed(points)}`),
    ...(notes.length > 0 ? ["has notes"] : []),
  ];
}

function rulesOf({ rule, alsoBreaks }: Finding): string[] {
  return [rule, ...alsoBreaks];
}
