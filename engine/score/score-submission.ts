import type { Ledger } from "../judge/findings/ledger.js";
import type { PartOutcome, TestOutcome } from "../judge/part-outcome.js";
import type { Scoring } from "../judge/plan.js";
import { bugsForFullMarks, OWN_TESTS } from "../own-tests/limits.js";
import { caughtCount, type OwnTestsOutcome } from "../own-tests/report.js";
import type { Part } from "../part.js";
import type { Finding } from "../report/format-finding.js";
import { deductionsOf, type Deduction } from "./deductions.js";
import { priceFindings } from "./price-findings.js";
import { Purse } from "./purse.js";
import { DEFAULT_PRICES, priceRules, WHOLE, type Prices } from "./price-rules.js";
import { scoreOf, sumOf, type Group, type Score } from "./score.js";

/** What the course has decided about points. */
export interface Weighting {
  /** For the tests of part one. */
  weights: Readonly<Record<string, number>>;
  partTwo: { mode: "required" | "optional" | "off"; points: number };
  /** Absent means by the share of cases that pass. */
  scoring?: Scoring;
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

/** A tally for each test, and why points were lost. */
interface Account {
  group: Group;
  deductions?: Deduction[];
  findings?: Finding[];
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
    .map((outcome) => scorePart(outcome, partOf(outcome), course, course.partTwo.points, base))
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
function scorePart(
  outcome: PartOutcome,
  part: Part,
  course: Weighting,
  points?: number,
  partOne?: PartOutcome,
): ScoredPart {
  const { part: name, buildError, tests } = outcome;
  const { weights } = part;
  const tallies = tests.map(({ name: test, sizes }) => ({
    weight: weights[test] ?? 0,
    passed: sumOf(sizes.map(({ passed }) => passed)),
    total: sumOf(sizes.map(({ total }) => total)),
  }));
  let account: Account = { group: { tallies, points } };
  if (course.scoring === "findings" && outcome.log && !buildError) {
    account = byFindings(
      part,
      outcome,
      new Purse(scoreOf([account.group]).maxScore, weights, outcome.log.cases),
      partOne,
    );
  } else if (course.scoring === "rules" && outcome.ledger && !buildError) {
    account = byRules(outcome, outcome.ledger, weights, course.prices ?? DEFAULT_PRICES, points);
  }
  const { group, deductions, findings = outcome.findings ?? [] } = account;
  return {
    group,
    findings,
    part: { name, title: part.title, ...scoreOf([group]), buildError, ...(deductions ? { deductions } : {}) },
    tests: tests.map(({ name: test, ...rest }, index) => {
      return { name: test, part: name, ...scoreOf([group], group.tallies[index]), ...rest };
    }),
  };
}

function byFindings(part: Part, outcome: PartOutcome, purse: Purse, partOne: PartOutcome | undefined): Account {
  const priced = priceFindings(part, outcome, purse, partOne);
  const tallies = outcome.tests.map(({ name }) => {
    const total = purse.worth.get(name) ?? 0;
    return { weight: total / 100, passed: purse.leftIn(name), total };
  });
  return { group: { tallies }, ...priced };
}

function byRules(
  { tests }: PartOutcome,
  ledger: Ledger,
  weights: Part["weights"],
  prices: Prices,
  points?: number,
): Account {
  const groupAfter = (losses: ReadonlyMap<string, number>): Group => ({
    tallies: tests.map(({ name }) => ({
      weight: weights[name] ?? 0,
      passed: WHOLE - (losses.get(name) ?? 0),
      total: WHOLE,
    })),
    points,
  });
  const scoreAfter = (losses: ReadonlyMap<string, number>): number => scoreOf([groupAfter(losses)]).score;
  const deductions = deductionsOf(ledger, tests, { weights, prices, scoreAfter });
  return { group: groupAfter(priceRules(ledger, weights, prices)), deductions };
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
