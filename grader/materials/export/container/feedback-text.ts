import { countOf } from "../../../../engine/judge/show.js";
import { ownTestsLines } from "../../../../engine/own-tests/report.js";
import { formatVerdict } from "../../../../engine/report/evidence.js";
import { formatDeductions } from "../../../../engine/report/format-deductions.js";
import { type Finding, formatFinding } from "../../../../engine/report/format-finding.js";
import { screenOf } from "../../../../engine/report/layout.js";
import { plainText } from "../../../../engine/report/plain-text.js";
import { groupAlike } from "../../../outputs/reports/test-results.js";
import { scoreChanges, signed, testLabel } from "../../../outputs/reports/labels.js";
import { studentView, type PartView, type StudentView, type TestView } from "../../../outputs/reports/student-view.js";
import type { Failure, FeedbackLevel, SubmissionResult } from "../../../results/schema.js";

/** With two texts for each of some twenty tests, and every byte escaped, a result stays under PrairieLearn's 1 MB. */
const MOST_BYTES = 12_000;

const SCREEN = screenOf({ colour: false, width: 100 });

/** Students submit again and again, so an input that they saw before the deadline would no longer be hidden. */
export function viewBeforeDeadline(submission: SubmissionResult, level: FeedbackLevel): StudentView {
  return studentView(submission, level === "everything" ? "hints" : level);
}

/** All the feedback, for a platform that shows one text. */
export function wholeText(view: StudentView): string {
  const tests = view.tests.map((test) => testEntry(test) + (hasPassed(test) ? "" : "\n"));
  return `${summaryText(view)}\n\n${tests.join("\n").trimEnd()}\n`;
}

/** The total, the findings, then how the total adds up. Long findings cannot crowd that out. */
export function summaryText(view: StudentView): string {
  const { score, maxScore, parts, findings, withheldFindings } = view;
  const changes = scoreChanges(view).map(({ label, points }) => `${label} (${signed(points)})`);
  const paragraphs = [
    `Score: ${score}/${maxScore}`,
    findingsText(findings),
    withheldFindings > 0 ? `✗ ${countOf(withheldFindings, "finding")} that only hidden cases show` : "",
    [...parts.map(partText), bounded([...changes, ...(view.notices ?? [])].map(plainText).join("\n"))]
      .join("\n")
      .trimEnd(),
  ];
  return paragraphs.filter(Boolean).join("\n\n");
}

/** A part's points, and where the others went. */
export function partText({ title, score, maxScore, deductions = [], buildError, ownTests }: PartView): string {
  const lines = [
    `${title}: ${score}/${maxScore}`,
    ...formatDeductions(deductions, SCREEN),
    ...(ownTests ? ownTestsLines(ownTests, SCREEN) : []),
    ...(buildError === undefined ? [] : ["  It does not build.", ...buildError.split("\n").map((line) => `  ${line}`)]),
  ];
  return bounded(lines.map(plainText).join("\n"));
}

export function findingsText(findings: readonly Finding[]): string {
  return bounded(findings.map((finding) => formatFinding(finding).join("\n").trimEnd()).join("\n\n"));
}

export function testEntry(test: TestView): string {
  return `${hasPassed(test) ? "✓" : "✗"} ${testLabel(test)}: ${test.score}/${test.maxScore}. ${testText(test)}`;
}

/** How many cases passed, then one of each group that ended alike. */
export function testText(test: TestView): string {
  const { passed, total } = tally(test);
  const groups = groupAlike(test.failures).map(([first, ...alike]) => {
    const rest = alike.length > 0 ? `\n  and ${countOf(alike.length, "more case")} like this` : "";
    return verdictText(test, first) + rest;
  });
  const withheld = test.withheld > 0 ? ` ${countOf(test.withheld, "hidden case")} did not pass.` : "";
  return bounded([`${passed} of ${countOf(total, "check")} passed.${withheld}`, ...groups].join("\n\n"));
}

export function verdictText(test: TestView, verdict: Failure): string {
  return formatVerdict(testLabel(test), verdict).join("\n");
}

export function hasPassed(test: TestView): boolean {
  const { passed, total } = tally(test);
  return passed === total && test.score === test.maxScore;
}

function tally({ sizes }: TestView): { passed: number; total: number } {
  const sum = (key: "passed" | "total"): number => sizes.reduce((count, size) => count + size[key], 0);
  return { passed: sum("passed"), total: sum("total") };
}

/** Going through bytes also mends half a surrogate pair, which a platform's database may refuse. */
export function bounded(text: string): string {
  const bytes = Buffer.from(text);
  return bytes.toString("utf8", 0, MOST_BYTES) + (bytes.length > MOST_BYTES ? "\n… the rest is left out." : "");
}
