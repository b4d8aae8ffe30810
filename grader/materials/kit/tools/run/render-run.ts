import { formatSize } from "../../../../../engine/disk-size.js";
import { SUMMARIES } from "../../../../../engine/judge/case-failure.js";
import type { Verdict } from "../../../../../engine/judge/verdict.js";
import { formatFailure } from "../../../../../engine/report/format-failure.js";
import { table, widthOf } from "../../../../../engine/report/layout.js";
import { paint } from "../../../../../engine/report/paint.js";
import { plainText } from "../../../../../engine/report/plain-text.js";
import { BASE_PART } from "../../../../../tests/part.js";
import { indented } from "../indented.js";
import { SETTINGS } from "../settings.js";
import { editedBaseNote } from "./edited-base.js";
import type { RunSummary, TestRow } from "./sum-up.js";

const MOST_FAILURES_OF_MANY_TESTS = 3;
const SCREEN_WIDTH = 80;

/** What `npm test` prints: the failures worth reading, a table, the score, and what to do next. */
export function renderRun(summary: RunSummary, colour: boolean): string[] {
  const { tests, scoreLine } = summary;
  const buildErrors = new Set(tests.flatMap(({ results }) => results[0]?.buildError ?? []));
  const built = tests.filter(({ results }) => results[0]?.buildError === undefined);
  return [
    ...failureLines(built, colour),
    ...(built.length > 0 ? [...tableLines(built, colour), ""] : []),
    ...[...buildErrors].flatMap((error) => [error, ""]),
    ...editedBaseNote().map(paint(colour).yellow),
    ...(scoreLine ? [paint(colour).bold(scoreLine)] : []),
    ...(buildErrors.size > 0 ? ["Next: fix the error above."] : nextLines(summary)),
  ];
}

/** A stub needs no explaining, so only real failures are spelled out. */
function failureLines(tests: TestRow[], colour: boolean): string[] {
  const isOneTest = tests.length === 1;
  const telling = tests.flatMap(({ failures, results }) => {
    const real = failures.filter((failure) => isTelling(failure) && (isOneTest || failure.state === "failed"));
    // The steps are those of the smallest disk. The table has the others.
    return (isOneTest ? real : real.slice(0, 1)).flatMap(
      (failure) =>
        results.find(({ verdict, size }) => verdict?.case === failure.case && size === failure.sizes[0]) ?? [],
    );
  });
  const shown = isOneTest ? telling : telling.slice(0, MOST_FAILURES_OF_MANY_TESTS);
  const lines = shown.flatMap(({ test, number, verdict, printed }) => [
    ...formatFailure(test, verdict as Verdict, { colour }),
    ...printedLines("  your code printed:", printed),
    paint(colour).dim(`  again: npm test -- ${asArgument(test)}`),
    paint(colour).dim(`  step by step: npm run view -- ${asArgument(test)} ${number}`),
    "",
  ]);
  if (shown.some(({ printed }) => printed.length > 0)) return lines;
  const talker = tests.flatMap(({ results }) => results).find(({ printed }) => printed.length > 0);
  if (talker === undefined) return lines;
  return [...printedLines(`In a case of ${plainText(talker.test)}, your code printed:`, talker.printed), "", ...lines];
}

function isTelling({ steps, summary, state }: Verdict): boolean {
  return steps.length > 0 || (state === "failed" && summary !== SUMMARIES["not-implemented"]);
}

function printedLines(title: string, printed: string[]): string[] {
  return printed.length === 0 ? [] : [title, ...printed.flatMap((text) => indented(text, "  | "))];
}

/** A row for each test: how many cases passed at each disk size, and the points. */
function tableLines(tests: TestRow[], colour: boolean): string[] {
  const { red, green, yellow, dim } = paint(colour);
  const sizes = [...new Set(tests.flatMap((test) => test.sizes.map(({ size }) => size)))].sort((a, b) => a - b);
  const rows = tests.map(({ name, points, results, ...test }) => [
    plainText(name),
    ...sizes
      .map((size) => test.sizes.find((at) => at.size === size))
      .map((at) => (at ? `${at.passed}/${at.total}` : "")),
    points ? `${points.score}/${points.maxScore}` : results.every(({ isOwn }) => isOwn) ? "yours" : "",
  ]);
  const headings = sizes.map((size) => formatSize(size).replace(" bytes", " B"));
  const lastHeading = rows.some((row) => row.at(-1)) ? "points" : "";
  const [header = "", ...lines] = table([["", ...headings, lastHeading], ...rows], (column) => column > 0);
  const marked = tests.map(({ failures }, index) => {
    const isUnchecked = failures.every(({ state }) => state === "not-checked");
    const mark = failures.length === 0 ? green("✓") : isUnchecked ? yellow("–") : red("✗");
    const [line = "", remark] = [lines[index], remarkOn(failures)];
    const remarked = `${mark} ${line}${" ".repeat(header.length - widthOf(line))}  ${dim(remark)}`;
    return remark && widthOf(remarked) <= SCREEN_WIDTH ? remarked : `${mark} ${line}`;
  });
  return [dim(`  ${header}`), ...marked];
}

function remarkOn(failures: Verdict[]): string {
  if (failures.length === 0) return "";
  if (failures.every(({ summary }) => summary === SUMMARIES["not-implemented"])) return "not implemented";
  const needs = failures.map(neededBy);
  if (needs.every(Boolean)) return plainText(`needs ${needs[0]}`);
  return failures.some(({ summary }) => summary === SUMMARIES.timeout) ? "timed out" : "";
}

/** The operation that kept a case from being checked. */
function neededBy({ summary }: Verdict): string | undefined {
  return /^it needs ([^,]+),/.exec(summary)?.[1];
}

function nextLines({ tests, isWhole }: RunSummary): string[] {
  const next = tests.find(({ failures }) => failures.length > 0);
  const first = next?.failures[0];
  if (next !== undefined && first !== undefined) {
    const operation = neededBy(first);
    const isElsewhere = operation !== undefined && Object.hasOwn(BASE_PART.weights, operation);
    const test = isElsewhere && next.part === BASE_PART ? operation : next.name;
    const isStub = first.steps.length === 0 || first.reason === first.summary;
    const place = isStub && first.location ? first.location.replace(/:\d+$/, "") : `skeleton/${next.part.entry}`;
    const doubt = next.results.every(({ isOwn }) => isOwn) && !isStub ? ", or in your own test" : "";
    return [plainText(`Next: ${operation ?? next.name}, in ${place}${doubt}`), `Then: npm test -- ${asArgument(test)}`];
  }
  if (!isWhole) return ["Next: npm test, to see what is left."];
  const extensions = Object.keys(SETTINGS.stubDigests);
  const isPartTwoAhead = extensions.length > 0 && tests.every(({ part }) => part === BASE_PART);
  if (isPartTwoAhead) return ["Next: pick an extension in skeleton/extensions/:", `      ${extensions.join(", ")}`];
  return ["Next: grading has more cases, so try the edges with a test of your own.", "Then: npm run submit"];
}

function asArgument(name: string): string {
  return plainText(/\s/.test(name) ? `"${name}"` : name);
}
