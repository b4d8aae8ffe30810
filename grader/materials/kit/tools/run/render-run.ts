import { join } from "node:path";
import { formatSize } from "../../../../../engine/disk-size.js";
import { countOf } from "../../../../../engine/judge/show.js";
import type { Verdict } from "../../../../../engine/judge/verdict.js";
import { formatDeductions } from "../../../../../engine/report/format-deductions.js";
import { listOf } from "../../../../../engine/report/format-finding.js";
import { screenOf, table, widthOf, wrap } from "../../../../../engine/report/layout.js";
import { paint } from "../../../../../engine/report/paint.js";
import { plainText } from "../../../../../engine/report/plain-text.js";
import { readSourceFiles } from "../../../../../engine/source-files.js";
import { BASE_PART } from "../../../../../tests/part-one/part.js";
import { SETTINGS, SKELETON_FOLDER } from "../settings.js";
import { isByCases, type RunSummary, type TestRow } from "./sum-up.js";
import { asArgument, whatToMend } from "./what-to-mend.js";

const SCREEN_WIDTH = 80;

/** What `npm test` prints: what to mend, a table, the score, and what to do next. */
export function renderRun(summary: RunSummary, colour: boolean): string[] {
  const { tests, scoreLine } = summary;
  const buildErrors = new Set(tests.flatMap(({ results }) => results[0]?.buildError ?? []));
  const built = tests.filter(({ results }) => results[0]?.buildError === undefined);
  return [
    ...whatToMend(summary.findings, built, colour),
    ...(built.length > 0 ? [...tableLines(built, colour), ...costElsewhere(summary, colour), ""] : []),
    ...[...buildErrors].flatMap((error) => [error, ""]),
    ...accountLines(summary, colour),
    ...editedBaseNote().map(paint(colour).yellow),
    ...(scoreLine ? [paint(colour).bold(scoreLine)] : []),
    ...(summary.isWhole ? ownTestsNote() : []),
    ...(buildErrors.size > 0 ? ["Next: fix the error above."] : nextLines(summary)),
  ];
}

/** How the points follow from the findings. For stubs alone, the table says it all. */
export function accountLines({ deductions, tests, scoreLine }: RunSummary, colour: boolean): string[] {
  const hasFailures = tests.some(({ failures, results }) => failures.length > 0 && !results[0]?.isOwn);
  if (!isByCases() && scoreLine === undefined && hasFailures) {
    return [
      `Points go by ${SETTINGS.scoring === "rules" ? "broken rules" : "findings"}, so only a whole npm test gives a score.`,
    ];
  }
  if (deductions.every(({ why }) => ["unearned", "unreached", "unwritten"].includes(why))) return [];
  return [...formatDeductions(deductions, screenOf({ colour, width: SCREEN_WIDTH })), ""];
}

/** Lines that warn of a change to skeleton/base/, or none. */
export function editedBaseNote(): string[] {
  const own = readSourceFiles(join(SKELETON_FOLDER, "base"));
  const edited = Object.keys(SETTINGS.base).find((name) => own[name] !== SETTINGS.base[name]);
  if (edited === undefined) return [];
  return [
    `You have changed skeleton/base/${edited}, which has no effect:`,
    "tests and grading use the course's copy. Keep your code outside base/.",
  ];
}

/** The public score leaves these points out, so full marks there are not full marks. */
export function ownTestsNote(): string[] {
  const { ownTests } = SETTINGS;
  return ownTests ? [`Your own tests can earn ${countOf(ownTests.points, "more point")}: see npm run bugs.`] : [];
}

/** Unless points go by cases, a test can fail and keep all its points. */
function costElsewhere({ tests, deductions }: RunSummary, colour: boolean): string[] {
  const screen = screenOf({ colour, width: SCREEN_WIDTH });
  return [...new Set(tests.map(({ part }) => part))].flatMap((part) => {
    const withAllPoints = tests.filter(
      (row) => row.part === part && row.points && row.points.score === row.points.maxScore,
    );
    const failed = withAllPoints.flatMap(({ results }) => results.filter(({ verdict, isOwn }) => verdict && !isOwn));
    const costs = deductions.filter(
      ({ rules, tests: paying }) =>
        tests.some((row) => row.part === part && paying.includes(row.name) && !withAllPoints.includes(row)) &&
        failed.some(({ verdict }) => rules.includes(verdict?.rule ?? "")),
    );
    if (costs.length === 0) return [];
    const names = listOf([...new Set(failed.map(({ test }) => test))]);
    const where = costs.map(({ rules, tests: paying }) => `${listOf(rules)} is charged to ${listOf(paying)}`);
    return wrap(
      `No points are lost in ${names}, as a ${SETTINGS.scoring === "rules" ? "rule" : "bug"} costs only once: ${where.join("; ")}.`,
      screen,
      "  ",
    );
  });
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
  const marked = tests.map(verdictsOf).map((verdicts, index) => {
    const isUnchecked = verdicts.every(({ state }) => state === "not-checked");
    const mark = verdicts.length === 0 ? green("✓") : isUnchecked ? yellow("–") : red("✗");
    const [line = "", remark] = [lines[index], remarkOn(verdicts)];
    const remarked = `${mark} ${line}${" ".repeat(header.length - widthOf(line))}  ${dim(remark)}`;
    return remark && widthOf(remarked) <= SCREEN_WIDTH ? remarked : `${mark} ${line}`;
  });
  return [dim(`  ${header}`), ...marked];
}

function remarkOn(verdicts: Verdict[]): string {
  if (verdicts.length === 0) return "";
  if (verdicts.every(({ kind }) => kind === "not-implemented")) return "not implemented";
  if (verdicts.every(({ needs }) => needs)) return plainText(`needs ${verdicts[0]?.needs}`);
  return verdicts.some(({ kind }) => kind === "timeout") ? "timed out" : "";
}

/** Those of the cases that did not pass. */
function verdictsOf({ results }: TestRow): Verdict[] {
  return results.flatMap(({ verdict }) => verdict ?? []);
}

function nextLines({ findings: [finding], tests, isWhole }: RunSummary): string[] {
  if (finding !== undefined) {
    const { operation, rule, location, part, test } = finding;
    const place = location ?? `skeleton/${tests.find((row) => row.part.name === part)?.part.entry}`;
    return [plainText(`Next: ${operation} (rule ${rule}), in ${place}`), `Then: npm test -- ${asArgument(test)}`];
  }
  const next = tests.find(({ failures }) => failures.length > 0);
  const first = next && verdictsOf(next)[0];
  if (next !== undefined && first !== undefined) {
    if (first.isTestWrong) {
      const line = `Next: mend your test${first.location ? `, in ${first.location}` : ""}`;
      return [plainText(line), `Then: npm test -- ${asArgument(next.name)}`];
    }
    const operation = first.needs;
    const isElsewhere = operation !== undefined && Object.hasOwn(BASE_PART.weights, operation);
    const test = isElsewhere && next.part === BASE_PART ? operation : next.name;
    const isStub = first.steps.length === 0;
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
