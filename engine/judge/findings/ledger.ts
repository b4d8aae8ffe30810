import { isTestOf, ruleOf, type Part } from "../../part.js";
import { GENERAL_RULES, type Harm, type Rule } from "../../rule.js";
import type { CaseResult } from "../case-runner.js";
import type { Violation } from "./violation.js";
import { violationsIn } from "./investigator.js";

/** One cost under `scoring: rules`. It is taken once, from the points of `tests`. */
export interface RuleCost {
  /**
   *   broken       a call broke the rule
   *   not-checked  failures kept every case from putting the rule to the test
   *   blocked      the test's cases need an operation that does not work at all
   *   unexplained  a case failed and named no rule
   */
  why: "broken" | "not-checked" | "blocked" | "unexplained";
  rule?: string;
  harm: Harm;
  tests: string[];
}

/** All that `scoring: rules` goes by. */
export interface Ledger {
  charges: RuleCost[];
  /** Tests in which nothing was seen to work. */
  unearned: string[];
  /** The rules that a public case put to the test, and that held there. */
  keptInPublic: string[];
}

export function ledgerOf(part: Part, results: readonly CaseResult[]): Ledger {
  const tests = Object.keys(part.weights);
  const resultsIn = (test: string): CaseResult[] => results.filter(({ run }) => run.test.name === test);
  const failing = tests.filter(
    (test) => resultsIn(test).length === 0 || resultsIn(test).some(({ verdict }) => verdict),
  );
  // Code that does nothing can pass an everyday case of open or close.
  const showsWork = ({ run, rules }: CaseResult): boolean => !run.test.isEveryday && rules?.showsWork === true;
  const unearned = failing.filter((test) => !resultsIn(test).some(showsWork));
  const keptIn = (some: readonly CaseResult[]): Set<string> => new Set(some.flatMap(({ rules }) => rules?.kept ?? []));

  const broken = brokenRules(part, results);
  const checked = new Set([...keptIn(results), ...broken.map(({ rule }) => rule)]);
  const notChecked = (part.rules ?? []).flatMap(({ id, harm, tests: own }): RuleCost[] => {
    const cutShort = own.filter((test) => failing.includes(test));
    return checked.has(id) || cutShort.length === 0 ? [] : [{ why: "not-checked", rule: id, harm, tests: cutShort }];
  });

  const isDead = ({ rule, operation }: Violation): boolean =>
    rule === GENERAL_RULES.written || unearned.some((test) => isTestOf(part, test, operation));
  const others = failing.flatMap((test): RuleCost[] => {
    const failed = resultsIn(test).flatMap(({ verdict, rules }) => (verdict && rules ? [rules.violation] : []));
    const dead = new Set(failed.flatMap((violation) => (violation && isDead(violation) ? [violation.operation] : [])));
    // These cases could not run, and might have shown any bug, so they cost as the worst harm does.
    const blocked = [...dead].map((): RuleCost => ({ why: "blocked", harm: "damage", tests: [test] }));
    return failed.includes(undefined) ? [...blocked, { why: "unexplained", harm: "result", tests: [test] }] : blocked;
  });
  const keptInPublic = [...keptIn(results.filter(({ run }) => !run.isHidden))].sort();
  return { charges: [...broken, ...notChecked, ...others], unearned, keptInPublic };
}

function brokenRules(part: Part, results: readonly CaseResult[]): RuleCost[] {
  const charges = new Map<string, RuleCost>();
  for (const { run, rules } of results) {
    for (const violation of violationsIn(rules).filter(({ isMasked }) => !isMasked)) {
      const rule = ruleOf(part, violation.rule) as Rule;
      const earlier = charges.get(rule.id)?.tests ?? [];
      const tests = [...new Set([...earlier, ...testsToPay(part, rule, violation, run.test.name)])];
      charges.set(rule.id, { why: "broken", rule: rule.id, harm: rule.harm, tests });
    }
  }
  return [...charges.values()];
}

/** W4 is paid from the test "write". An extension has no such test, so there any of its own may have to pay. */
function testsToPay(part: Part, rule: Rule, { operation }: Violation, seenIn: string): string[] {
  const all = Object.keys(part.weights);
  const own = rule.tests.filter((test) => all.includes(test));
  const named = (own.length > 0 ? own : all).filter((test) => isTestOf(part, test, operation));
  if (named.length > 0) return named;
  return own.length > 0 && !own.includes(seenIn) && operation !== "constructor" ? own : [seenIn];
}
