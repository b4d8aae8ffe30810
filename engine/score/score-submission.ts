import type { PartOutcome, TestOutcome } from "../judge/part-outcome.js";
import { bugsForFullMarks, OWN_TESTS } from "../own-tests/limits.js";
import { caughtCount, type OwnTestsOutcome } from "../own-tests/report.js";
import type { Part } from "../part.js";
import type { Finding } from "../report/format-finding.js";
import { deductionsOf, type Deduction } from "./deductions.js";
import { DEFAULT_PRICES, priceRules, WHOLE, type Prices } from "./price-rules.js";
import { scoreOf, type Group, type Score, type Tally } from "./score.js";

/** What the course has decided about points. */
export interface Weighting {
  /** For the tests of part one. */
  weights: Readonly<Record<string, number>>;
  partTwo: { mode: "required" | "optional" | "off"; points: number };
  /** By the share of cases that pass, which is the default, or by the rules that are broken. */
  scoring?: "cases" | "rules";
  prices?: Prices;
  /** Absent means that students' own tests earn nothing. */
  ownTests?: { points: number };
}

export interface Scored extends Score {
  parts: (Score & {
    name: string;
    title: string;
    buildError?: string;
    deductions?: Deduction[];
    ownTests?: OwnTestsOutcome & { needed: number };
  })[];
  tests: (Score & TestOutcome & { part: string })[];
  /** Those of part one come first, since an extension is built on it. */
  findings: Finding[];
}

interface ScoredPart {
  group: Group;
  part: Scored["parts"][number];
  tests: Scored["tests"];
  findings: Finding[];
}

/** Puts points on what happened to part one, and to the extensions after it. Of several extensions, the best counts. */
export function scoreSubmission(
  base: PartOutcome,
  extensions: readonly PartOutcome[],
  course: Weighting,
  parts: readonly Part[],
  ownTests?: OwnTestsOutcome,
): Scored {
  const partOf = (outcome: PartOutcome): Part => parts.find(({ name }) => name === outcome.part) as Part;
  const [best] = extensions
    .map((outcome) => scorePart(outcome, partOf(outcome), course, course.partTwo.points))
    .sort((a, b) => b.part.score - a.part.score);
  const second = best ?? (course.partTwo.mode === "required" ? notStarted(course.partTwo.points) : undefined);
  const counted = [scorePart(base, { ...partOf(base), weights: course.weights }, course), ...(second ? [second] : [])];
  if (ownTests && course.ownTests) counted.push(scoreOwnTests(ownTests, course.ownTests.points));
  return {
    ...scoreOf(counted.map(({ group }) => group)),
    parts: counted.map(({ part }) => part),
    tests: counted.flatMap(({ tests }) => tests),
    findings: counted.flatMap(({ findings }) => findings),
  };
}

/** What a submission is out of, before anything is known of it. */
export function maxScoreOf({ weights, partTwo, ownTests }: Weighting): number {
  const points = [...Object.values(weights), partTwo.mode === "required" ? partTwo.points : 0, ownTests?.points ?? 0];
  return scoreOf([{ tallies: points.map((weight) => ({ weight, passed: 0, total: 0 })) }]).maxScore;
}

/** The part's weights share out `points`. Without those, it is worth their sum. */
function scorePart(outcome: PartOutcome, part: Part, course: Weighting, points?: number): ScoredPart {
  const { part: name, buildError, tests, findings = [] } = outcome;
  const ledger = course.scoring === "rules" ? outcome.ledger : undefined;
  const { weights } = part;
  const prices = course.prices ?? DEFAULT_PRICES;
  const talliesAfter = (losses?: ReadonlyMap<string, number>): Tally[] =>
    tests.map((test) => ({
      weight: weights[test.name] ?? 0,
      passed: losses ? WHOLE - (losses.get(test.name) ?? 0) : test.sizes.reduce((sum, { passed }) => sum + passed, 0),
      total: losses ? WHOLE : test.sizes.reduce((sum, { total }) => sum + total, 0),
    }));
  const tallies = talliesAfter(ledger && priceRules(ledger, weights, prices));
  const scoreAfter = (losses: ReadonlyMap<string, number>): number =>
    scoreOf([{ tallies: talliesAfter(losses), points }]).score;
  const deductions = ledger && !buildError && deductionsOf(ledger, tests, { weights, prices, scoreAfter });
  const group = { tallies, points };
  return {
    group,
    findings,
    part: { name, title: part.title, ...scoreOf([group]), buildError, ...(deductions ? { deductions } : {}) },
    tests: tests.map(({ name: test, ...rest }, index) => {
      return { name: test, part: name, ...scoreOf([group], tallies[index]), ...rest };
    }),
  };
}

function scoreOwnTests(outcome: OwnTestsOutcome, points: number): ScoredPart {
  const needed = bugsForFullMarks(outcome.bugs.length);
  const group = { tallies: [{ weight: points, passed: Math.min(caughtCount(outcome.bugs), needed), total: needed }] };
  const part = { name: OWN_TESTS, title: "Your own tests", ...scoreOf([group]), ownTests: { ...outcome, needed } };
  return { group, part, tests: [], findings: [] };
}

function notStarted(points: number): ScoredPart {
  const group = { tallies: [{ weight: points, passed: 0, total: 1 }] };
  return {
    group,
    part: { name: "none", title: "No extension was started", ...scoreOf([group]) },
    tests: [],
    findings: [],
  };
}
