import { outcomeOfPart, type PartOutcome, type TestOutcome } from "../../../../../engine/judge/part-outcome.js";
import type { Part } from "../../../../../engine/part.js";
import type { Finding } from "../../../../../engine/report/format-finding.js";
import { GENERAL_RULES } from "../../../../../engine/rule.js";
import type { Deduction } from "../../../../../engine/score/deductions.js";
import { scoreSubmission, type Scored } from "../../../../../engine/score/score-submission.js";
import type { Score } from "../../../../../engine/score/score.js";
import { BASE_PART } from "../../../../../tests/part-one/part.js";
import { EXTENSIONS, PARTS } from "../../../../course/parts/catalog.js";
import { SETTINGS } from "../settings.js";
import type { EndedCase } from "./run-cases.js";
import type { PlannedCase } from "./select-cases.js";

export interface TestRow extends TestOutcome {
  part: Part;
  results: EndedCase[];
  /** Absent for a student's own test, and when too few cases ran to tell. */
  points?: Score;
}

export interface RunSummary {
  /** The bugs, with the one to mend first at the front. A stub is none. */
  findings: Finding[];
  /** How the score follows from them, unless it goes by cases. */
  deductions: Deduction[];
  /** The tests that ran, in their order. */
  tests: TestRow[];
  /** Whether all of part one ran, and all of each extension that ran at all. */
  isWhole: boolean;
  /** Absent when nothing counts, or too few cases ran to tell. */
  scoreLine?: string;
}

/** Puts the engine's outcomes and points on `results`, which are those of some or all of the `planned` cases. */
export function sumUp(results: readonly EndedCase[], planned: readonly PlannedCase[] = results): RunSummary {
  const names = new Set(results.map(({ test }) => test));
  const isCutShort = planned.filter(({ test }) => names.has(test)).length > results.length;
  const courses = isCutShort ? [] : results.filter(({ isOwn }) => !isOwn);
  const ranWhole = ({ weights }: Part): boolean =>
    Object.keys(weights).every((name) => courses.some(({ test }) => test === name));
  // A bug may show in one test and be paid for in another, so some tests alone have a score only by cases.
  const counted = courses.filter(({ part }) => isByCases() || ranWhole(part));
  const extensions = EXTENSIONS.filter((part) => counted.some((result) => result.part === part));
  const scoreWith = (others: Part[]): Scored =>
    scoreSubmission(
      outcomeOf(BASE_PART, counted),
      others.map((part) => outcomeOf(part, counted)),
      SETTINGS,
      PARTS,
    );

  const partsRun = PARTS.filter((part) => results.some((result) => result.part === part));
  const outcomes = partsRun.map((part) => ({ part, outcome: outcomeOf(part, results) }));
  const tests = outcomes.flatMap(({ part, outcome }) => {
    const scored = scoreWith(part === BASE_PART ? [] : [part]).tests;
    return outcome.tests
      .filter(({ sizes }) => sizes.length > 0)
      .map((test) => ({
        ...test,
        part,
        results: results.filter((result) => result.part === part && result.test === test.name),
        points: scored.find((one) => one.part === part.name && one.name === test.name && one.sizes.length > 0),
      }));
  });
  // The student's own cases can show further findings, which cost nothing here.
  const withCosts = (part: Part, all: Finding[]): Finding[] => {
    if (SETTINGS.scoring !== "findings" || !counted.some((result) => result.part === part)) return all;
    const priced = scoreWith(part === BASE_PART ? [] : [part]).findings.filter((it) => it.part === part.name);
    const known = outcomeOf(part, counted).findings ?? [];
    const isKnown = ({ rule, operation, alsoIn }: Finding): boolean =>
      known.some((it) => [it.rule, ...it.alsoBreaks].includes(rule) && [operation, ...alsoIn].includes(it.operation));
    return [...priced, ...all.filter((it) => !isKnown(it))];
  };
  const findings = outcomes
    .flatMap(({ part, outcome }) => withCosts(part, outcome.findings ?? []))
    .filter(({ rule }) => rule !== GENERAL_RULES.written);
  const scored = scoreWith(extensions);
  const deductions = scored.parts
    .filter(({ name }) => counted.some(({ part }) => part.name === name))
    .flatMap((part) => part.deductions ?? []);
  const isWhole = [BASE_PART, ...EXTENSIONS.filter((it) => courses.some(({ part }) => part === it))].every(ranWhole);
  const scoreLine = isWhole ? wholeScore(scored, extensions) : partialScore(tests);
  return { findings, deductions, tests, isWhole, scoreLine };
}

export function isByCases(): boolean {
  return (SETTINGS.scoring ?? "cases") === "cases";
}

function outcomeOf(part: Part, all: readonly EndedCase[]): PartOutcome {
  const results = all.filter((result) => result.part === part);
  const runs = results.map(({ run }) => run);
  return outcomeOfPart(part, runs, results);
}

function wholeScore({ score, maxScore, parts: [partOne, best] }: Scored, extensions: readonly Part[]): string {
  const line = `Score: ${score} of ${maxScore} on the public tests`;
  if (best === undefined) return Object.keys(SETTINGS.stubDigests).length > 0 ? `${line} of part one` : line;
  if (extensions.length > 1) return `${line} (the best extension counts: ${best.name})`;
  return `${line} (part one ${partOne?.score}, ${best.name} ${best.score})`;
}

function partialScore(tests: readonly TestRow[]): string | undefined {
  const sum = (key: keyof Score): number =>
    Number(tests.reduce((total, { points }) => total + (points?.[key] ?? 0), 0).toFixed(2));
  return sum("maxScore") > 0 ? `Score: ${sum("score")} of ${sum("maxScore")} on what was run` : undefined;
}
