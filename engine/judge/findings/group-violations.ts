import { GENERAL_RULES } from "../../rule.js";
import type { CaseResult } from "../case-runner.js";
import { violationName, type Violation } from "./violation.js";
import { violationsIn } from "./investigator.js";

/** If three operations go wrong alike, they are taken to share one faulty helper. So are three topics. */
const SIGN_OF_SHARED_CODE = 3;

/** `read` and `rename` may both crash for unrelated reasons. So sharing one of these does not join two operations. */
const WIDE_TOPICS: readonly string[] = [GENERAL_RULES.changesNoFile, GENERAL_RULES.goesAhead, GENERAL_RULES.limits];

/** The violations that come from one mistake in the code. */
export interface Bug {
  violations: Violation[];
  /** Violations that follow from those, such as a `remove` that refuses because `close` freed nothing. */
  consequences: Violation[];
}

export function groupViolations(violations: readonly Violation[]): Bug[] {
  const groups = groupBy(violations, (violation) => (explanationOf(violation, violations) ?? violation).topic).flatMap(
    (sharing) => {
      const byOperation = groupBy(sharing, ({ operation }) => operation);
      return isOneHelper(byOperation) ? [sharing] : byOperation;
    },
  );
  return joinConsequences(joinByRule(joinByTitle(joinBySymptom(groups))));
}

/**
 * EINVAL where EEXIST is due breaks the rule about codes, unless the check of names refuses too much. Then it is put
 * under that check's rule, so that the one mistake costs once.
 */
export function explainWrongCodes(results: readonly CaseResult[]): CaseResult[] {
  const all = results.flatMap(({ rules }) => violationsIn(rules));
  const explain = (violation: Violation): Violation => {
    const other = violation.rule === GENERAL_RULES.refusalCode && explanationOf(violation, all);
    return other ? { ...violation, rule: other.rule } : violation;
  };
  return results.map((result) => {
    const { rules, verdict } = result;
    if (rules?.violation === undefined) return result;
    const violation = explain(rules.violation);
    const explained = { ...rules, violation, further: rules.further.map(explain) };
    return { ...result, rules: explained, verdict: verdict && { ...verdict, rule: violation.rule } };
  });
}

/**
 * A check that refuses good names with EINVAL also gives EINVAL where EEXIST is due. This finds such a violation: in the
 * same operation and thrown from the same line, or else in code that the operation shares with others.
 */
function explanationOf(
  { operation, otherTopic, code, example }: Violation,
  all: readonly Violation[],
): Violation | undefined {
  if (otherTopic === undefined) return undefined;
  const explaining = all.filter((other) => other.topic === otherTopic && !/^(missing|wrong)-refusal$/.test(other.kind));
  const own = explaining.filter((other) => other.operation === operation);
  const isSameLine = (other: Violation): boolean => other.example.location === example.location;
  if (own.length > 0 && example.location === undefined) return own[0];
  // A faulty look-up gives ENOENT from one line and EEXIST from another, so lines say something only for one code.
  if (own.some((other) => other.code === code)) return own.find(isSameLine);
  if (new Set(explaining.map((other) => other.operation)).size >= SIGN_OF_SHARED_CODE) return explaining[0];
  return example.location === undefined ? undefined : explaining.find(isSameLine);
}

function isOneHelper(byOperation: readonly Violation[][]): boolean {
  if (byOperation.length >= SIGN_OF_SHARED_CODE) return true;
  if (byOperation.flat().some(({ topic, spoilsLaterCalls }) => spoilsLaterCalls || WIDE_TOPICS.includes(topic)))
    return false;
  // Blame has traced it to this topic by replaying the calls, which is evidence enough.
  if (byOperation.flat().some(({ shownBy }) => shownBy)) return true;
  return new Set(byOperation.map((violations) => summaryOf(violations, ({ kind }) => kind))).size === 1;
}

/** Joins `read` and `write` if most violations of each are "one byte too many". A few may be so by chance. */
function joinBySymptom(groups: readonly Violation[][]): Violation[][] {
  return groupBy(groups, (violations) => {
    const most = groupBy(violations, ({ symptom }) => symptom).find((alike) => alike.length > violations.length / 2);
    return most?.[0]?.symptom ?? violations;
  }).map((alike) => alike.flat());
}

/** If `write` breaks W1 in two ways, both findings would have the same title, so they are joined. */
function joinByTitle(groups: readonly Violation[][]): Violation[][] {
  const general: readonly string[] = Object.values(GENERAL_RULES);
  return groupBy(groups, (violations) => {
    const isSpecific = violations.every(({ rule, shownBy }) => !general.includes(rule) && shownBy === undefined);
    return isSpecific ? summaryOf(violations, violationName) : violations;
  }).map((alike) => alike.flat());
}

/** Throwing a plain Error for every kind of refusal is one mistake: one rule, broken in one way on several topics. */
function joinByRule(groups: readonly Violation[][]): Violation[][] {
  const byRule = groupBy(groups, (violations) =>
    summaryOf(violations, ({ rule, kind, hint }) => `${rule} ${kind} ${hint}`),
  );
  return byRule.flatMap((alike) => (alike.length >= SIGN_OF_SHARED_CODE ? [alike.flat()] : alike));
}

function joinConsequences(groups: readonly Violation[][]): Bug[] {
  const bugs = new Set(
    groups.toSorted((a, b) => b.length - a.length).map((violations): Bug => ({ violations, consequences: [] })),
  );
  for (const bug of bugs) {
    const corrupting = bug.violations.find(({ spoilsLaterCalls }) => spoilsLaterCalls)?.operation;
    if (corrupting === undefined) continue;
    for (const other of bugs) {
      if (other === bug || !other.violations.every(({ needs }) => needs.includes(corrupting))) continue;
      bug.consequences.push(...other.violations, ...other.consequences);
      bugs.delete(other);
    }
  }
  return [...bugs];
}

function summaryOf(violations: readonly Violation[], describe: (violation: Violation) => string): string {
  return [...new Set(violations.map(describe))].sort().join();
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
