import { formatSize } from "../../../../engine/disk-size.js";
import { countOf } from "../../../../engine/judge/show.js";
import { ownTestsLines } from "../../../../engine/own-tests/report.js";
import { formatDeductions } from "../../../../engine/report/format-deductions.js";
import { formatFinding } from "../../../../engine/report/format-finding.js";
import { formatVerdict } from "../../../../engine/report/evidence.js";
import { bullet, type Screen, table, wrap } from "../../../../engine/report/layout.js";
import { plainText } from "../../../../engine/report/plain-text.js";
import type { Failure, PartResult, SubmissionResult, TestResult } from "../../../results/schema.js";
import { groupBy } from "../../../support/lists.js";
import { awaitsMarks, testPointsOf } from "../class-summary.js";
import { scoreChanges, signed, testLabel } from "../labels.js";
import { cellAt, groupAlike, MARKS, sizesOf } from "../test-results.js";
import { nameAndId, reviewLines } from "./class-lines.js";

const GROUPS_FOR_EACH_TEST = 3;

type TestVerdict = Failure & { test: string };

/** The paragraphs for one submission: what to mend, each part's tests by disk sizes, and last the score. */
export function submissionLines(submission: SubmissionResult, screen: Screen): string[][] {
  const { parts, tests, findings = [] } = submission;
  const notes = [...submission.notes, ...(submission.notices ?? [])];
  const testsOf = ({ name }: PartResult): TestResult[] => tests.filter(({ part }) => part === name);
  return [
    [...wrap(nameAndId(submission), screen).map(screen.bold), ...notes.flatMap((note) => bullet(note, screen))],
    ...findings.map((finding) => formatFinding(finding, screen)),
    ...verdictLines(tests, screen),
    ...parts.flatMap((part) => [
      partLines(part, testsOf(part), screen),
      formatDeductions(part.deductions ?? [], screen),
    ]),
    scoreLines(submission, screen),
    reviewLines([submission], screen),
  ];
}

function partLines(
  { title, score, maxScore, buildError, ownTests }: PartResult,
  tests: TestResult[],
  screen: Screen,
): string[] {
  const heading = screen.bold(`${plainText(title)}: ${score}/${maxScore}`);
  if (buildError !== undefined) {
    // Not wrapped, so that the compiler's carets stay under what they point at.
    const message = buildError.split("\n").map((line) => `    ${plainText(line)}`);
    return [heading, screen.red("  ✗ it does not build"), ...message];
  }
  if (ownTests) return [heading, ...ownTestsLines(ownTests, screen)];
  if (tests.length === 0) return [heading];
  const sizes = sizesOf(tests);
  const rows = tests.map((test) => [
    `  ${plainText(test.name)}`,
    ...sizes.map((size) => sizeCell(test, size, screen)),
    `${test.score}/${test.maxScore}`,
  ]);
  const headings = ["  Test", ...sizes.map(formatSize), "Score"].map(screen.dim);
  return [heading, ...table([headings, ...rows], (column) => column > 0)];
}

function sizeCell(test: TestResult, size: number, { green, red, dim }: Screen): string {
  const cell = cellAt(test, size);
  if (cell === undefined) return dim("·");
  return (cell.standing === "full" ? green : red)(`${cell.passed}/${cell.total} ${MARKS[cell.standing]}`);
}

/** The cases that no finding tells of. A group that spans tests is shown once, under the first. */
function verdictLines(tests: TestResult[], screen: Screen): string[][] {
  const failures = tests.flatMap((test) => test.failures.map((it) => ({ ...it, test: testLabel(test) })));
  const groups = groupAlike(failures.filter(({ rule }) => rule === undefined));
  return groupBy(groups, ([{ test }]) => test).flatMap((ofTest) => {
    const rest = ofTest.slice(GROUPS_FOR_EACH_TEST).flat();
    return [
      ...ofTest
        .slice(0, GROUPS_FOR_EACH_TEST)
        .map(([first, ...alike]) => [
          ...formatVerdict(first.test, first, screen),
          ...countLines(alike, `where ${first.summary}`, screen),
        ]),
      countLines(rest, "not shown", screen),
    ];
  });
}

function countLines(failures: TestVerdict[], which: string, screen: Screen): string[] {
  if (failures.length === 0) return [];
  const tests = groupBy(failures, ({ test }) => test).map(([{ test }]) => test);
  const text = `and ${countOf(failures.length, "more case")} ${which} (${tests.join(", ")})`;
  return wrap(text, screen, "  ").map(screen.dim);
}

function scoreLines(submission: SubmissionResult, screen: Screen): string[] {
  const { score, testScore, maxScore } = submission;
  const tests = `Tests: ${testScore}/${testPointsOf(submission).maxScore}`;
  if (score === null) return awaitsMarks(submission) ? [screen.bold(tests)] : [];
  const changes = scoreChanges(submission).flatMap(({ label, points }) => wrap(`${label} (${signed(points)})`, screen));
  const marked = submission.marks?.parts ?? [];
  return [
    ...(changes.length + marked.length > 0 && testScore !== null ? [tests] : []),
    ...marked.flatMap((part) =>
      part.score === null ? [] : wrap(`${part.name}: ${part.score}/${part.maxScore}`, screen),
    ),
    ...changes,
    screen.bold(`Score: ${score}/${maxScore}`),
  ];
}
