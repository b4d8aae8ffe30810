import { GENERAL_RULES } from "../../rule.js";
import type { CaseResult } from "../case-runner.js";
import { violationName, type Violation } from "./violation.js";
import { violationsIn } from "./investigator.js";

/** So many operations or topics that go wrong alike are taken to share the code that is wrong. */
const SIGN_OF_SHARED_CODE = 3;

/** Any operation can break these in its own way, so two that do so have nothing in common yet. */
const WIDE_TOPICS: readonly string[] = [GENERAL_RULES.changesNoFile, GENERAL_RULES.goesAhead, GENERAL_RULES.limits];

/** All that the evidence puts down to one bug. */
export interface Bug {
  violations: Violation[];
  /** What goes wrong in other operations only after this one has spoilt their state. */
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

/** A wrong code that another mistake explains breaks that mistake's rule, and not the one about codes. */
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
  { operation, otherTopic, example }: Violation,
  all: readonly Violation[],
): Violation | undefined {
  if (otherTopic === undefined) return undefined;
  const explaining = all.filter((other) => other.topic === otherTopic && !/^(missing|wrong)-refusal$/.test(other.kind));
  const own = explaining.filter((other) => other.operation === operation);
  const isSameLine = (other: Violation): boolean => other.example.location === example.location;
  if (own.length > 0) return example.location === undefined ? own[0] : own.find(isSameLine);
  if (new Set(explaining.map((other) => other.operation)).size >= SIGN_OF_SHARED_CODE) return explaining[0];
  return example.location === undefined ? undefined : explaining.find(isSameLine);
}

function isOneHelper(byOperation: readonly Violation[][]): boolean {
  if (byOperation.length >= SIGN_OF_SHARED_CODE) return true;
  if (byOperation.flat().some(({ topic, spoilsLaterCalls }) => spoilsLaterCalls || WIDE_TOPICS.includes(topic)))
    return false;
  // An experiment has put it under this topic.
  if (byOperation.flat().some(({ shownBy }) => shownBy)) return true;
  return new Set(byOperation.map((violations) => summaryOf(violations, ({ kind }) => kind))).size === 1;
}

/** A group has the symptom that most of its violations have. Fewer may have it by chance. */
function joinBySymptom(groups: readonly Violation[][]): Violation[][] {
  return groupBy(groups, (violations) => {
    const most = groupBy(violations, ({ symptom }) => symptom).find((alike) => alike.length > violations.length / 2);
    return most?.[0]?.symptom ?? violations;
  }).map((alike) => alike.flat());
}

/** An operation that breaks one of its own rules in several ways is told of once: the titles would be the same. */
function joinByTitle(groups: readonly Violation[][]): Violation[][] {
  const general: readonly string[] = Object.values(GENERAL_RULES);
  return groupBy(groups, (violations) => {
    const isSpecific = violations.every(({ rule, shownBy }) => !general.includes(rule) && shownBy === undefined);
    return isSpecific ? summaryOf(violations, violationName) : violations;
  }).map((alike) => alike.flat());
}

/** One rule that is broken in one way on several topics is one habit, such as throwing a plain Error. */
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
