import { SUMMARIES } from "../../../../../engine/judge/case-failure.js";
import { formatFailure } from "../../../../../engine/report/format-failure.js";
import { paint } from "../../../../../engine/report/paint.js";
import { plainText } from "../../../../../engine/report/plain-text.js";
import { BASE_PART } from "../../../../../tests/part.js";
import { indented } from "../indented.js";
import { SETTINGS } from "../settings.js";
import type { CaseRecord } from "./case-record.js";
import { editedBaseNote } from "./edited-base.js";
import { neededBy, renderTable } from "./render-table.js";
import { scoreLine, standingsOf, type Failure, type Standing } from "./standings.js";

const MOST_FAILURES_OF_MANY_TESTS = 3;

/** What was asked for: everything, some whole tests, or only some cases, which make no score. */
export type Scope = "all" | "tests" | "cases";

/** What `npm test` prints: the failures worth reading, a table, the score, and what to do next. */
export function renderRun(records: readonly CaseRecord[], options: { colour: boolean; scope: Scope }): string[] {
  const { colour, scope } = options;
  const standings = standingsOf(records);
  const buildErrors = new Set(records.flatMap(({ buildError }) => buildError ?? []));
  const built = standings.filter(({ records }) => records[0]?.buildError === undefined);
  const score = scope === "cases" ? undefined : scoreLine(standings, scope === "all");
  return [
    ...failureLines(built, colour),
    ...(built.length > 0 ? [...renderTable(built, { colour, showsPoints: scope !== "cases" }), ""] : []),
    ...[...buildErrors].flatMap((error) => [error, ""]),
    ...editedBaseNote().map(paint(colour).yellow),
    ...(score ? [paint(colour).bold(score)] : []),
    ...(buildErrors.size > 0 ? ["Next: fix the error above."] : nextLines(standings, scope === "all")),
  ];
}

/** A stub needs no explaining, so only real failures are spelled out. */
function failureLines(standings: Standing[], colour: boolean): string[] {
  const isOneTest = standings.length === 1;
  const telling = standings.flatMap(({ name, failures }) => {
    const real = failures.filter((failure) => isTelling(failure) && (isOneTest || failure.state === "failed"));
    return (isOneTest ? real : real.slice(0, 1)).map((failure) => ({ name, failure }));
  });
  const shown = isOneTest ? telling : telling.slice(0, MOST_FAILURES_OF_MANY_TESTS);
  const lines = shown.flatMap(({ name, failure }) => [
    // The steps are those of the smallest disk. The table has the others.
    ...formatFailure(name, { ...failure, sizes: failure.sizes.slice(0, 1) }, { colour }),
    ...printedLines("  your code printed:", failure.printed),
    paint(colour).dim(`  again: npm test -- ${asArgument(name)}`),
    paint(colour).dim(`  step by step: npm run view -- ${asArgument(name)} ${failure.number}`),
    "",
  ]);
  if (shown.some(({ failure }) => failure.printed.length > 0)) return lines;
  const talker = standings.flatMap(({ records }) => records).find(({ printed }) => printed.length > 0);
  if (talker === undefined) return lines;
  return [...printedLines(`In a case of ${plainText(talker.test)}, your code printed:`, talker.printed), "", ...lines];
}

function isTelling({ steps, summary, state }: Failure): boolean {
  return steps.length > 0 || (state === "failed" && summary !== SUMMARIES["not-implemented"]);
}

function printedLines(title: string, printed: string[]): string[] {
  return printed.length === 0 ? [] : [title, ...printed.flatMap((text) => indented(text, "  | "))];
}

function nextLines(standings: Standing[], isWhole: boolean): string[] {
  const next = standings.find(({ failures }) => failures.length > 0);
  const first = next?.failures[0];
  if (next !== undefined && first !== undefined) {
    const operation = neededBy(first);
    const isElsewhere = operation !== undefined && Object.hasOwn(BASE_PART.weights, operation);
    const test = isElsewhere && next.part.name === BASE_PART.name ? operation : next.name;
    const isStub = first.steps.length === 0 || first.reason === first.summary;
    const place = isStub && first.location ? first.location.replace(/:\d+$/, "") : `skeleton/${next.part.entry}`;
    const doubt = next.records.every(({ isOwn }) => isOwn) && !isStub ? ", or in your own test" : "";
    return [plainText(`Next: ${operation ?? next.name}, in ${place}${doubt}`), `Then: npm test -- ${asArgument(test)}`];
  }
  if (!isWhole) return ["Next: npm test, to see what is left."];
  const extensions = Object.keys(SETTINGS.stubDigests);
  const isPartTwoAhead = extensions.length > 0 && standings.every(({ part }) => part.name === BASE_PART.name);
  if (isPartTwoAhead) return ["Next: pick an extension in skeleton/extensions/:", `      ${extensions.join(", ")}`];
  return ["Next: grading has more cases, so try the edges with a test of your own.", "Then: npm run submit"];
}

function asArgument(name: string): string {
  return plainText(/\s/.test(name) ? `"${name}"` : name);
}
