import type { Ledger } from "../judge/findings/ledger.js";
import type { Harm } from "../rule.js";

/** What breaking a rule of each class costs, in percent of a test's points. */
export type Prices = Readonly<Record<Harm, number>>;

export const DEFAULT_PRICES: Prices = { damage: 70, result: 20, convention: 5 };

/** A test's points, in the units that prices are counted in. */
export const WHOLE = 10_000;

/**
 * How much of WHOLE each test loses. No test loses more than it has, and a cost that several tests share is paid
 * once, by the heaviest that still can. So a further cost never raises a score.
 */
export function priceRules(
  { charges, unearned }: Pick<Ledger, "charges" | "unearned">,
  weights: Readonly<Record<string, number>>,
  prices: Prices,
): Map<string, number> {
  const heaviestFirst = Object.keys(weights)
    .filter((test) => !unearned.includes(test) && charges.some(({ tests }) => tests.includes(test)))
    .sort((a, b) => (weights[b] ?? 0) - (weights[a] ?? 0));
  const owed = charges.map(({ harm, tests }) => ({ amount: Math.ceil((prices[harm] * WHOLE) / 100), tests }));

  const losses = new Map(unearned.map((test) => [test, WHOLE]));
  let paid = 0;
  for (const [index, test] of heaviestFirst.entries()) {
    const total = mostPayable(heaviestFirst.slice(0, index + 1), owed);
    losses.set(test, total - paid);
    paid = total;
  }
  return losses;
}

/** The most that `tests` can pay together: each is either emptied, or pays every cost that names it. */
function mostPayable([test, ...rest]: readonly string[], owed: readonly { amount: number; tests: string[] }[]): number {
  if (test === undefined) return 0;
  const own = owed.reduce((sum, { amount, tests }) => sum + (tests.includes(test) ? amount : 0), 0);
  const others = owed.filter(({ tests }) => !tests.includes(test));
  return Math.min(WHOLE + mostPayable(rest, owed), own + mostPayable(rest, others));
}
