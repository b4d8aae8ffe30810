import type { Deduction } from "../score/deductions.js";
import { listOf } from "./format-finding.js";
import { type Screen, wrap } from "./layout.js";

export const HOW_RULES_COST = "A broken rule costs once, by its harm. No test loses more than it has.";

const POINTS_COLUMN = 8;

/** Why points were lost. A broken rule has no id where the feedback level withholds it. */
export function deductionText({ why, rules, tests, price, points }: Deduction): string {
  const [where, which] = [listOf(tests), `${rules.length === 1 ? "rule" : "rules"} ${listOf(rules)}`];
  const share = price === undefined ? "the rest" : `${price}%`;
  const cost = points > 0 || price !== undefined ? `it costs ${share} of ${where}` : `no points are left in ${where}`;
  return {
    broken: `${rules.length > 0 ? `${which} is broken` : "a hidden case shows a broken rule"}: ${cost}`,
    unearned: `nothing works yet in ${where}`,
    unreached: `not checked: ${where}, as other failures stopped every case`,
    blocked: `not checked: cases of ${where} that need an operation that does not work`,
    "not-checked": `not checked: ${which} in ${where}, as other failures came first`,
    unexplained: `a case of ${where} fails without naming a rule`,
  }[why];
}

export function pointsLost({ points }: Pick<Deduction, "points">): string {
  return points > 0 ? `−${points}` : "0";
}

/** The account of the points that were lost, or nothing if there is none. */
export function formatDeductions(deductions: readonly Deduction[], screen: Screen): string[] {
  if (deductions.length === 0) return [];
  const margin = " ".repeat(POINTS_COLUMN + 2);
  const lines = deductions.flatMap((deduction) => {
    const [first = "", ...rest] = wrap(deductionText(deduction), screen, margin);
    return [`${pointsLost(deduction).padStart(POINTS_COLUMN)}  ${first.trimStart()}`, ...rest];
  });
  const hasPrices = deductions.some(({ why }) => why === "broken");
  return ["Points lost:", ...lines, ...(hasPrices ? wrap(HOW_RULES_COST, screen, "  ").map(screen.dim) : [])];
}
