import type { Results, SubmissionResult } from "../../results/schema.js";
import { roundPoints } from "../../support/round-points.js";
import { testLabel } from "../reports/labels.js";
import { formatTable } from "../../support/table/write-table.js";

type Column = [heading: string, cell: (submission: SubmissionResult) => string | number | null | undefined];

const ALONE: Column = [
  "adjusted alone",
  ({ memberScores = [] }) => memberScores.map(({ name, score }) => `${name}: ${score ?? "review"}`).join(" / "),
];

/** One row for each submission. One that needs review has an empty score, never a zero. */
export function scoresCsv({ submissions }: Pick<Results, "submissions">): string {
  const columns: Column[] = [
    ["id", ({ id }) => id],
    [
      "name",
      ({ students }) => students.flatMap((it) => it.name ?? it.username ?? it.email ?? it.sid ?? []).join(" & "),
    ],
    ["status", ({ status }) => status],
    ["score", ({ score }) => score],
    ["max", ({ maxScore }) => maxScore],
    ["days late", ({ late }) => late?.days],
    ["late penalty", ({ late }) => late?.penalty],
    ["adjustments", adjustedBy],
    ...scoreColumns(submissions, ({ parts }) => parts.map(({ name, score }) => [`part: ${name}`, score])),
    ...scoreColumns(submissions, ({ tests }) => tests.map((test) => [testLabel(test), test.score])),
    ["reason", reasonFor],
    ...scoreColumns(submissions, ({ marks }) => marks?.parts.map(({ name, score }) => [`marks: ${name}`, score]) ?? []),
    ...(submissions.some(({ memberScores }) => memberScores) ? [ALONE] : []),
  ];
  const rows = submissions.map((submission) => columns.map(([, cell]) => String(cell(submission) ?? "")));
  return formatTable([columns.map(([heading]) => heading), ...rows], {
    separator: ",",
    lineEnd: "\n",
    quoteAll: false,
  });
}

/** A column for each heading that any submission has a score under, since students pick different extensions. */
function scoreColumns(
  submissions: SubmissionResult[],
  scoresOf: (submission: SubmissionResult) => [heading: string, score: number | null][],
): Column[] {
  const scores = new Map(submissions.map((submission) => [submission, new Map(scoresOf(submission))]));
  const headings = new Set([...scores.values()].flatMap((byHeading) => [...byHeading.keys()]));
  return [...headings].map((heading) => [heading, (submission) => scores.get(submission)?.get(heading)]);
}

function adjustedBy({ adjustments }: SubmissionResult): number | undefined {
  return adjustments.length > 0 ? roundPoints(adjustments.reduce((sum, { points }) => sum + points, 0)) : undefined;
}

function reasonFor({ status, reason, adjustments }: SubmissionResult): string | undefined {
  return status === "needs-review" ? reason : adjustments.map((adjustment) => adjustment.reason).join(" / ");
}
