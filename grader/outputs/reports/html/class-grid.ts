import { ownTestsPartOf, partTwoOf } from "../../../results/parts.js";
import type { SubmissionResult, TestResult } from "../../../results/schema.js";
import { groupBy } from "../../../support/group-by.js";
import { meanOf } from "../class-summary.js";
import { nameOf, signed } from "../labels.js";
import { standingOf } from "../size-grid.js";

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
  const columns = groupBy(submissions.flatMap(commonScores), ({ name }) => name).map((all) => ({
    name: all[0].name,
    maxScore: all[0].maxScore,
    mean: meanOf(all.map(({ score }) => score)),
  }));
  const hasParts = submissions.some(({ parts }) => partTwoOf(parts));
  const rows = submissions.map((submission) => {
    const { id, score, parts } = submission;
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
      cells: columns.map((column) => cellOf(tests.find((test) => test.name === column.name))),
      parts: hasParts && { base: cellOf(parts[0]), extension: cellOf(second), name: second?.name ?? "" },
      remarks: remarksOn(submission).join(", "),
    };
  });
  const maxima = new Set(submissions.flatMap(({ score, maxScore }) => (score === null ? [] : maxScore)));
  const maxScore = maxima.size === 1 ? [...maxima][0] : undefined;
  return { columns, hasParts, rows, maxScore, cutAt: rows.length > ROWS_AT_FIRST ? ROWS_AT_FIRST : undefined };
}

function commonScores({ tests, parts }: SubmissionResult): Pick<TestResult, "name" | "score" | "maxScore">[] {
  const own = ownTestsPartOf(parts);
  return [...tests.filter(({ part }) => part === "base"), ...(own ? [own] : [])];
}

function cellOf(result?: { score: number; maxScore: number }): { standing: string; text: string } {
  return result ? { standing: standingOf(result.score, result.maxScore), text: String(result.score) } : BLANK;
}

function remarksOn({ parts, late, adjustments, notes, findings = [] }: SubmissionResult): string[] {
  return [
    ...new Set(findings.map(({ rule }) => rule)),
    ...(parts.some(({ buildError }) => buildError !== undefined) ? ["does not build"] : []),
    ...(late ? [`late ${signed(-late.penalty)}`] : []),
    ...adjustments.map(({ points }) => `adjusted ${signed(points)}`),
    ...(notes.length > 0 ? ["has notes"] : []),
  ];
}
