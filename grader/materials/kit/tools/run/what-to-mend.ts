import { SUMMARIES } from "../../../../../engine/judge/case-failure.js";
import { countOf } from "../../../../../engine/judge/show.js";
import type { Verdict } from "../../../../../engine/judge/verdict.js";
import { formatFailure } from "../../../../../engine/report/format-failure.js";
import { type Finding, formatFinding } from "../../../../../engine/report/format-finding.js";
import { paint } from "../../../../../engine/report/paint.js";
import { plainText } from "../../../../../engine/report/plain-text.js";
import { indented } from "../indented.js";
import type { EndedCase } from "./run-cases.js";
import type { TestRow } from "./sum-up.js";

const MOST_OF_MANY_TESTS = 3;

/** The findings, then the failures that name no rule, each with what the code printed. One test alone gets them all. */
export function whatToMend(findings: readonly Finding[], tests: readonly TestRow[], colour: boolean): string[] {
  const { dim } = paint(colour);
  const most = tests.length === 1 ? Infinity : MOST_OF_MANY_TESTS;
  const results = tests.flatMap((test) => test.results);
  const found = findings.slice(0, most).map((finding) => ({
    lines: formatFinding(finding, { colour }),
    printed: results.find((result) => isShownIn(finding, result))?.printed ?? [],
  }));
  const failed = failuresWithoutRule(tests)
    .slice(0, most)
    .map(({ test, number, verdict, printed }) => ({
      lines: [
        ...formatFailure(test, verdict as Verdict, { colour }),
        plainText(`  step through it: npm run view -- ${asArgument(test)} ${number}`),
      ],
      printed,
    }));
  const shown = [...found, ...failed];
  const talker = shown.some(({ printed }) => printed.length > 0) ? undefined : results.find((it) => it.printed.length);
  const rest = findings.slice(most);
  const titles = rest.map(({ rule, operation }) => `${rule} in ${operation}`).join(", ");
  return [
    ...shown.flatMap(({ lines, printed }) => [...lines, ...printedLines("  your code printed:", printed), ""]),
    ...(rest.length > 0 ? [dim(`and ${countOf(rest.length, "more finding")}: ${titles}`), ""] : []),
    ...(talker
      ? [...printedLines(`In a case of ${plainText(talker.test)}, your code printed:`, talker.printed), ""]
      : []),
  ];
}

export function asArgument(name: string): string {
  return plainText(/\s/.test(name) ? `"${name}"` : name);
}

function isShownIn(finding: Finding, { test, run, size }: EndedCase): boolean {
  return test === finding.test && run.case.title === finding.case && size === finding.size;
}

/** Each at its smallest disk: the table has the others. Of many tests, each gives only its first. */
function failuresWithoutRule(tests: readonly TestRow[]): EndedCase[] {
  const isOneTest = tests.length === 1;
  return tests.flatMap(({ failures, results }) => {
    const real = failures.filter((it) => !it.rule && isTelling(it) && (isOneTest || it.state === "failed"));
    return (isOneTest ? real : real.slice(0, 1)).flatMap(
      (failure) =>
        results.find(({ verdict, size }) => verdict?.case === failure.case && size === failure.sizes[0]) ?? [],
    );
  });
}

/** A stub needs no explaining. */
function isTelling({ steps, summary, state }: Verdict): boolean {
  return steps.length > 0 || (state === "failed" && summary !== SUMMARIES["not-implemented"]);
}

function printedLines(title: string, printed: string[]): string[] {
  return printed.length === 0 ? [] : [title, ...printed.flatMap((text) => indented(text, "  | "))];
}
