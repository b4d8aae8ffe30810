import type { Deduction } from "../score/deductions.js";
import { sumOf } from "../score/score.js";
import { listOf, pointsLost } from "./format-finding.js";
import { type Screen, wrap } from "./layout.js";

const HOW_RULES_COST = "A broken rule costs once, by its harm. No test loses more than it has.";

const POINTS_COLUMN = 8;

/** Why points were lost. A broken rule has no id where the feedback level withholds it. */
export function deductionText({ why, rules, operations = [], tests, price, points }: Deduction): string {
  const [where, which] = [listOf(tests), `${rules.length === 1 ? "rule" : "rules"} ${listOf(rules)}`];
  const share = price === undefined ? "the rest" : `${price}%`;
  const cost = points > 0 || price !== undefined ? `it costs ${share} of ${where}` : `no points are left in ${where}`;
  const who = listOf(operations).replace(/^constructor$/, "the constructor");
  const bug = rules.length > 0 ? `${who} breaks ${which}` : "a hidden case shows a bug";
  return {
    finding: bug,
    unwritten: `not written yet, with all that needs it: ${who}`,
    idle: `does nothing, or always refuses: ${who}`,
    behind: `${where} could not be seen to work, since in part one ${bug}`,
    broken: `${rules.length > 0 ? `${which} is broken` : "a hidden case shows a broken rule"}: ${cost}`,
    unearned: `no case shows ${where} working`,
    unreached: `not checked: ${where}, as other failures stopped every case`,
    blocked: `not checked: cases of ${where} that need an operation that does not work`,
    "not-checked": `not checked: ${which} in ${where}, as other failures came first`,
    unexplained: `a case of ${where} fails without naming a rule`,
  }[why];
}

/** The line under the costs: their sum, or how prices work. */
export function costsFooter(deductions: readonly Deduction[]): string | undefined {
  if (deductions.some(({ why }) => why === "broken")) return HOW_RULES_COST;
  if (deductions.length < 2 || !deductions.some(({ operations }) => operations)) return undefined;
  const sum = sumOf(deductions.map(({ points }) => points));
  return `The costs add up to ${Number(sum.toFixed(2))}. Each bug costs once, by its harm and by how much it spoils.`;
}

/** Where the lost points went, or nothing if none were lost. */
export function formatDeductions(deductions: readonly Deduction[], screen: Screen): string[] {
  if (deductions.length === 0) return [];
  const margin = " ".repeat(POINTS_COLUMN + 2);
  const lines = deductions.flatMap((deduction) => {
    const [first = "", ...rest] = wrap(deductionText(deduction), screen, margin);
    return [`${pointsLost(deduction).padStart(POINTS_COLUMN)}  ${first.trimStart()}`, ...rest];
  });
  const footer = costsFooter(deductions);
  return ["Points lost:", ...lines, ...(footer ? wrap(footer, screen, "  ").map(screen.dim) : [])];
}
