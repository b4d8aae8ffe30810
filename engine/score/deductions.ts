import type { RuleCost, Ledger } from "../judge/findings/ledger.js";
import type { TestOutcome } from "../judge/part-outcome.js";
import { compareHarms, GENERAL_RULES } from "../rule.js";
import { priceRules, WHOLE, type Prices } from "./price-rules.js";
import { sumOf } from "./score.js";

/** One line of the account of a part's score. The lines add up to the points that it lost. */
export interface Deduction {
  /**
   * Under `scoring: findings`, a line is a `finding`, operations that are `unwritten` or `idle`, or tests that are
   * hidden `behind` a bug of part one. Under `scoring: rules`, it is as for a RuleCost, or a whole test: `unearned` when no
   * case shows it working, `unreached` when no case was checked.
   */
  why: "finding" | "unwritten" | "idle" | "behind" | RuleCost["why"] | "unearned" | "unreached";
  rules: string[];
  operations?: string[];
  /** The tests that paid, or that would have if they had points left. */
  tests: string[];
  /** For a broken rule: what its harm costs, in percent of a test's points. Absent when less than that was left. */
  price?: number;
  points: number;
}

export interface Pricing {
  weights: Readonly<Record<string, number>>;
  prices: Prices;
  /** The part's score, given what each test loses. */
  scoreAfter(losses: ReadonlyMap<string, number>): number;
}

interface Entry extends Pick<Ledger, "charges" | "unearned"> {
  why: Deduction["why"];
}

/** Prices the ledger entry by entry. Each line is what the score fell by, so rounding cannot upset the sum. */
export function deductionsOf(ledger: Ledger, outcomes: readonly TestOutcome[], pricing: Pricing): Deduction[] {
  const { weights, prices, scoreAfter } = pricing;
  const soFar: Pick<Ledger, "charges" | "unearned"> = { charges: [], unearned: [] };
  let losses = new Map<string, number>();
  return entriesOf(ledger, outcomes).flatMap(({ why, charges, unearned }) => {
    soFar.charges.push(...charges);
    soFar.unearned.push(...unearned);
    const before = losses;
    losses = priceRules(soFar, weights, prices);
    const points = Number((scoreAfter(before) - scoreAfter(losses)).toFixed(2));
    const paid = Object.keys(weights).filter((test) => (losses.get(test) ?? 0) > (before.get(test) ?? 0));
    const paying = paid.length > 0 ? charges.filter(({ tests }) => tests.some((it) => paid.includes(it))) : charges;
    const rules = paying.flatMap(({ rule }) => rule ?? []);
    const broken = why === "broken" ? charges[0] : undefined;
    if (broken === undefined) return points > 0 ? { why, rules, tests: paid, points } : [];
    if (points === 0 && broken.rule === GENERAL_RULES.written) return [];
    const price = prices[broken.harm];
    const isPaid = sumOf(losses.values()) - sumOf(before.values()) >= (price * WHOLE) / 100;
    return { why, rules, tests: paid.length > 0 ? paid : broken.tests, ...(isPaid ? { price } : {}), points };
  });
}

/** Whole tests come first, then each broken rule with the worst first, then what could not be judged. */
function entriesOf({ charges, unearned }: Ledger, outcomes: readonly TestOutcome[]): Entry[] {
  const isUnreached = (test: string): boolean =>
    outcomes.some(({ name, failures }) => name === test && failures.every(({ state }) => state === "not-checked"));
  const costsFor = (why: RuleCost["why"]): RuleCost[] => charges.filter((cost) => cost.why === why);
  return [
    { why: "unearned", charges: [], unearned: unearned.filter((test) => !isUnreached(test)) },
    { why: "unreached", charges: [], unearned: unearned.filter(isUnreached) },
    ...costsFor("broken")
      .sort((a, b) => compareHarms(a.harm, b.harm))
      .map((cost): Entry => ({ why: "broken", charges: [cost], unearned: [] })),
    ...(["blocked", "not-checked", "unexplained"] as const).map((why) => ({
      why,
      charges: costsFor(why),
      unearned: [],
    })),
  ];
}
