import { countOf } from "../../../../../engine/judge/show.js";
import type { Verdict } from "../../../../../engine/judge/verdict.js";
import { formatVerdict } from "../../../../../engine/report/evidence.js";
import { type Finding, formatFinding } from "../../../../../engine/report/format-finding.js";
import { paint } from "../../../../../engine/report/paint.js";
import { plainText } from "../../../../../engine/report/plain-text.js";
import { indented } from "../indented.js";
import type { EndedCase } from "./run-cases.js";
import type { TestRow } from "./sum-up.js";

const MOST_OF_MANY_TESTS = 3;

/** The findings, then the cases that name no rule, each with what the code printed. One test alone gets them all. */
export function whatToMend(findings: readonly Finding[], tests: readonly TestRow[], colour: boolean): string[] {
  const { dim } = paint(colour);
  const most = tests.length === 1 ? Infinity : MOST_OF_MANY_TESTS;
  const results = tests.flatMap((test) => test.results);
  const found = findings.slice(0, most).map((finding) => ({
    lines: formatFinding(finding, { colour }),
    printed: results.find((result) => isShownIn(finding, result))?.printed ?? [],
  }));
  const failed = casesWithoutRule(tests)
    .slice(0, most)
    .map(({ test, number, verdict, printed }) => ({
      lines: formatVerdict(
        test,
        { ...(verdict as Verdict), command: `npm run view -- ${asArgument(test)} ${number}` },
        { colour },
      ),
      printed,
    }));
  const shown = [...found, ...failed];
  const otherPrints = shown.some(({ printed }) => printed.length > 0)
    ? undefined
    : results.find((it) => it.printed.length);
  const rest = findings.slice(most);
  const titles = rest.map(({ rule, operation }) => `${rule} in ${operation}`).join(", ");
  return [
    ...shown.flatMap(({ lines, printed }) => [...lines, ...printedLines("  your code printed:", printed), ""]),
    ...(rest.length > 0 ? [dim(`and ${countOf(rest.length, "more finding")}: ${titles}`), ""] : []),
    ...(otherPrints
      ? [...printedLines(`In a case of ${plainText(otherPrints.test)}, your code printed:`, otherPrints.printed), ""]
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
function casesWithoutRule(tests: readonly TestRow[]): EndedCase[] {
  const isOneTest = tests.length === 1;
  return tests.flatMap(({ failures, results }) => {
    const cases = failures
      .filter(({ rule, state }) => !rule && (isOneTest || state === "failed"))
      .flatMap((it) => results.find(({ verdict, size }) => verdict?.case === it.case && size === it.sizes[0]) ?? [])
      .filter(({ verdict }) => verdict && needsExplaining(verdict));
    return isOneTest ? cases : cases.slice(0, 1);
  });
}

/** A stub needs none, nor does a case that was skipped. */
function needsExplaining({ steps, kind, state }: Verdict): boolean {
  return steps.length > 0 || (state === "failed" && kind !== "not-implemented");
}

function printedLines(title: string, printed: string[]): string[] {
  return printed.length === 0 ? [] : [title, ...printed.flatMap((text) => indented(text, "  | "))];
}
