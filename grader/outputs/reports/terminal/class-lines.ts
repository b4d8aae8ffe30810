import { countOf } from "../../../../engine/judge/show.js";
import { listOf } from "../../../../engine/report/format-finding.js";
import { clip, GAP, type Screen, table, widthOf, wrap } from "../../../../engine/report/layout.js";
import { GENERAL_RULES } from "../../../../engine/rule.js";
import { ownTestsPartOf, partTwoOf } from "../../../results/parts.js";
import type { SubmissionResult } from "../../../results/schema.js";
import { groupBy } from "../../../support/lists.js";
import {
  awaitsMarks,
  brokenRules,
  reviewsOf,
  statisticsOf,
  testPointsOf,
  type Points,
  type Statistics,
} from "../class-summary.js";
import { nameOf, signed, testLabel } from "../labels.js";

const LEAST_FOR_LOSSES = 24;
const RULES_SHOWN = 5;
const BELOW = "    ";

/** The paragraphs for a class: the rules broken most, a row for each submission, the figures, then what needs review. */
export function classLines(submissions: SubmissionResult[], screen: Screen): string[][] {
  if (submissions.length === 0) return [["There are no submissions."]];
  return [ruleLines, classTable, summaryLines, reviewLines].map((linesOf) => linesOf(submissions, screen));
}

export function reviewLines(submissions: SubmissionResult[], screen: Screen): string[] {
  const lines = reviewsOf(submissions).flatMap(({ reason, graderFault, submissions }) => [
    ...wrap(submissions.map(nameAndId).join(", "), screen, "  ").map(screen.bold),
    ...wrap(graderFault ? `The grader's fault, not the student's. ${reason}` : reason, screen, "    "),
  ]);
  return lines.length > 0 ? [screen.yellow("Needs review"), ...lines] : [];
}

export function nameAndId(submission: SubmissionResult): string {
  const name = nameOf(submission);
  return name === submission.id ? name : `${name} (${submission.id})`;
}

function ruleLines(submissions: SubmissionResult[], screen: Screen): string[] {
  const rules = brokenRules(submissions);
  if (rules.length === 0) return [];
  const rows = rules.slice(0, RULES_SHOWN).map(({ rule, text, students }) => [`${students}`, rule, text]);
  const [heading = "", ...lines] = table([["Students", "Rule", ""], ...rows], (column) => column === 0);
  const rest = rules.length - rows.length;
  return [
    screen.bold(heading),
    ...lines.map((line) => (widthOf(line) > screen.width ? `${line.slice(0, screen.width - 1)}…` : line)),
    ...(rest > 0 ? wrap(`and ${countOf(rest, "more rule")} in the class report`, screen).map(screen.dim) : []),
  ];
}

function classTable(submissions: SubmissionResult[], screen: Screen): string[] {
  const hasIds = submissions.some((it) => nameOf(it) !== it.id);
  const hasParts = submissions.some(({ parts }) => partTwoOf(parts));
  const hasOwnTests = submissions.some(({ parts }) => ownTestsPartOf(parts));
  const hasTests = submissions.some(awaitsMarks);
  const headings = [
    "Student",
    ...(hasIds ? ["Id"] : []),
    "Score",
    ...(hasTests ? ["Tests"] : []),
    ...(hasParts ? ["Part one", "Extension"] : []),
    ...(hasOwnTests ? ["Own tests"] : []),
  ];
  const rows = submissions.map((submission) => [
    clip(nameOf(submission), Math.floor(screen.width * (hasIds ? 0.25 : 0.4))),
    ...(hasIds ? [clip(submission.id, Math.floor(screen.width * 0.15))] : []),
    scoreCell(submission, screen),
    ...(hasTests ? [submission.testScore === null ? "" : scoreCell(testPointsOf(submission), screen)] : []),
    ...(hasParts ? partCells(submission) : []),
    ...(hasOwnTests ? [String(ownTestsPartOf(submission.parts)?.score ?? "")] : []),
  ]);
  const isNumeric = (column: number): boolean =>
    ["Score", "Tests", "Part one", "Own tests"].includes(headings[column] ?? "");
  const [heading = "", ...lines] = table([headings, ...rows], isNumeric);
  const used = lines.reduce((most, line) => Math.max(most, widthOf(line)), heading.length) + GAP;
  const fitsBeside = screen.width - used >= LEAST_FOR_LOSSES;
  const withLosses = (line: string, losses: string[]): string[] => {
    if (losses.length === 0) return [line];
    if (fitsBeside) return [line + " ".repeat(used - widthOf(line)) + fit(losses, screen.width - used)];
    return [line, screen.dim(BELOW + fit(losses, screen.width - BELOW.length))];
  };
  return [
    ...withLosses(heading, ["Marks lost"]).map(screen.bold),
    ...submissions.flatMap((submission, row) => withLosses(lines[row] ?? "", lossesOf(submission))),
  ];
}

function scoreCell({ score, maxScore }: Points, { green, yellow }: Screen): string {
  if (score === null) return yellow("review");
  const text = `${score}/${maxScore}`;
  return score >= maxScore ? green(text) : text;
}

function partCells({ parts }: SubmissionResult): string[] {
  const [base, extension] = [parts[0], partTwoOf(parts)];
  return [base ? String(base.score) : "", extension ? `${clip(extension.name, 16)} ${extension.score}` : ""];
}

/** Where the marks went, by findings. A part that has none gives its tests, the largest loss first. */
function lossesOf({ parts, tests, late, adjustments, marks, findings = [] }: SubmissionResult): string[] {
  const unbuilt = parts.filter(({ buildError }) => buildError !== undefined).map(({ name }) => name);
  const built = tests.filter(({ part }) => !unbuilt.includes(part));
  const lost = built
    .filter((test) => test.score < test.maxScore && !findings.some(({ part }) => part === test.part))
    .sort((a, b) => a.score - a.maxScore - (b.score - b.maxScore))
    .map((test) => `${testLabel(test)} ${signed(test.score - test.maxScore)}`);
  const found = groupBy(findings, ({ rule }) => rule).flatMap((alike) => {
    const { rule } = alike[0];
    const isUnwritten = rule === GENERAL_RULES.written;
    const operations = [
      ...new Set(alike.flatMap(({ operation, alsoIn }) => [operation, ...(isUnwritten ? alsoIn : [])])),
    ];
    return isUnwritten ? operations.map((it) => `no ${it}`) : `${rule} in ${listOf(operations)}`;
  });
  const passesNothing = built.length > 0 && built.every((test) => test.sizes.every(({ passed }) => passed === 0));
  return [
    ...unbuilt.map((name) => (name === "base" ? "does not build" : `${name} does not build`)),
    ...(passesNothing ? ["every test"] : [...found, ...lost]),
    ...parts.flatMap((it) =>
      it.ownTests && it.score < it.maxScore ? `own tests ${signed(it.score - it.maxScore)}` : [],
    ),
    ...(late && late.penalty > 0 ? [`late ${signed(-late.penalty)}`] : []),
    ...adjustments.map(({ points }) => `adjusted ${signed(points)}`),
    ...(marks?.parts ?? []).flatMap((it) =>
      it.score === null || it.score === it.maxScore ? [] : `${it.name} ${signed(it.score - it.maxScore)}`,
    ),
    ...parts.filter(({ name }) => name === "none").map(({ maxScore }) => `no extension ${signed(-maxScore)}`),
  ];
}

/** As many whole items as there is room for, and a count of the rest. */
function fit(items: string[], room: number): string {
  const first = (count: number): string =>
    [...items.slice(0, count), ...(count < items.length ? [`${items.length - count} more`] : [])].join(", ");
  let count = items.length;
  while (count > 1 && first(count).length > room) count--;
  return clip(first(count), room);
}

/** Until the marking by hand is finished, the figures are about the tests' points, which everybody has. */
function summaryLines(submissions: SubmissionResult[], screen: Screen): string[] {
  const all = countOf(submissions.length, "submission");
  const figures = ({ mean, median, fullMarks }: Statistics): string =>
    `${mean}, median ${median}, ${fullMarks} with full marks.`;
  const unmarked = submissions.filter(awaitsMarks).length;
  const statistics = statisticsOf(unmarked > 0 ? submissions.map(testPointsOf) : submissions);
  if (statistics === undefined) return [`0 of ${all} graded.`];
  if (unmarked === 0) return wrap(`${statistics.count} of ${all} graded. Mean ${figures(statistics)}`, screen);
  return [
    ...wrap(`${statistics.count} of ${all} tested, and ${unmarked} still to be marked by hand.`, screen),
    ...wrap(`In the tests: mean ${figures(statistics)}`, screen),
  ];
}
