import type { PartOutcome } from "../../engine/judge/part-outcome.js";
import type { Part } from "../../engine/part.js";

/** Holds a part's rules against what the reference and the planted bugs showed. */
export function auditRules(
  { rules = [], inheritedRules = [], weights }: Part,
  reference: PartOutcome | undefined,
  bugs: readonly { name: string; outcome?: PartOutcome }[],
): string[] {
  const costsOf = (outcome?: PartOutcome): { why: string; rule?: string }[] => outcome?.ledger?.charges ?? [];
  const broken = new Set(
    bugs.flatMap(({ outcome }) => costsOf(outcome).map(({ why, rule }) => why === "broken" && rule)),
  );
  const ids = [...inheritedRules, ...rules].map(({ id }) => id);
  const problems: string[] = [];
  for (const { id, tests } of rules) {
    if (ids.indexOf(id) !== ids.lastIndexOf(id)) problems.push(`Two rules have the id ${id}.`);
    if (!tests.every((test) => Object.hasOwn(weights, test)))
      problems.push(`Rule ${id} names a test that does not exist.`);
    // The kit scores as the course does, so it has to be able to check every rule.
    if (reference?.ledger?.keptInPublic.includes(id) === false)
      problems.push(`No case: no public case checks rule ${id}.`);
    if (!broken.has(id)) problems.push(`No planted bug: none breaks rule ${id}.`);
  }
  for (const { name, outcome } of bugs) {
    if (costsOf(outcome).some(({ why }) => why === "unexplained"))
      problems.push(`No rule: "${name}" fails a case, and that names no rule.`);
  }
  return problems;
}
