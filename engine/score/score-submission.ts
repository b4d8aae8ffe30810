import type { PartOutcome, TestOutcome } from "../judge/part-outcome.js";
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
}

export interface Scored extends Score {
  parts: (Score & { name: string; title: string; buildError?: string; deductions?: Deduction[] })[];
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
): Scored {
  const partOf = (outcome: PartOutcome): Part => parts.find(({ name }) => name === outcome.part) as Part;
  const [best] = extensions
    .map((outcome) => scorePart(outcome, partOf(outcome), course, course.partTwo.points))
    .sort((a, b) => b.part.score - a.part.score);
  const second = best ?? (course.partTwo.mode === "required" ? notStarted(course.partTwo.points) : undefined);
  const counted = [scorePart(base, { ...partOf(base), weights: course.weights }, course), ...(second ? [second] : [])];
  return {
    ...scoreOf(counted.map(({ group }) => group)),
    parts: counted.map(({ part }) => part),
    tests: counted.flatMap(({ tests }) => tests),
    findings: counted.flatMap(({ findings }) => findings),
  };
}

/** What a submission is out of, before anything is known of it. */
export function maxScoreOf({ weights, partTwo }: Weighting): number {
  const points = [...Object.values(weights), partTwo.mode === "required" ? partTwo.points : 0];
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

function notStarted(points: number): ScoredPart {
  const group = { tallies: [{ weight: points, passed: 0, total: 1 }] };
  return {
    group,
    part: { name: "none", title: "No extension was started", ...scoreOf([group]) },
    tests: [],
    findings: [],
  };
}
