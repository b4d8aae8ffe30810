import { GENERAL_RULES } from "../../rule.js";
import type { CaseResult } from "../case-runner.js";
import { causeName, type Cause } from "./cause.js";
import { causesIn } from "./investigator.js";

/** So many operations or topics that go wrong alike are taken to share the code that is wrong. */
const SIGN_OF_SHARED_CODE = 3;

/** Any operation can break these in its own way, so two that do so have nothing in common yet. */
const WIDE_TOPICS: readonly string[] = [GENERAL_RULES.changesNoFile, GENERAL_RULES.goesAhead, GENERAL_RULES.limits];

/** All that the evidence puts down to one bug. */
export interface Bug {
  causes: Cause[];
  /** What goes wrong in other operations only after this one has spoilt their state. */
  consequences: Cause[];
}

export function groupCauses(causes: readonly Cause[]): Bug[] {
  const groups = groupBy(causes, (cause) => (explanationOf(cause, causes) ?? cause).topic).flatMap((sharing) => {
    const byOperation = groupBy(sharing, ({ operation }) => operation);
    return isOneHelper(byOperation) ? [sharing] : byOperation;
  });
  return joinConsequences(joinHabits(joinNamesakes(joinBySymptom(groups))));
}

/** A wrong code that another mistake explains breaks that mistake's rule, and not the one about codes. */
export function explainWrongCodes(results: readonly CaseResult[]): CaseResult[] {
  const all = results.flatMap(({ rules }) => causesIn(rules));
  const explain = (cause: Cause): Cause => {
    const other = cause.rule === GENERAL_RULES.refusalCode && explanationOf(cause, all);
    return other ? { ...cause, rule: other.rule } : cause;
  };
  return results.map((result) => {
    const { rules, verdict } = result;
    if (rules?.cause === undefined) return result;
    const cause = explain(rules.cause);
    const explained = { ...rules, cause, further: rules.further.map(explain) };
    return { ...result, rules: explained, verdict: verdict && { ...verdict, rule: cause.rule } };
  });
}

/**
 * A check that refuses good names with EINVAL also gives EINVAL where EEXIST is due. This finds such a cause: in the
 * same operation and thrown from the same line, or else in code that the operation shares with others.
 */
function explanationOf({ operation, otherTopic, example }: Cause, all: readonly Cause[]): Cause | undefined {
  if (otherTopic === undefined) return undefined;
  const explaining = all.filter((other) => other.topic === otherTopic && !/^(missing|wrong)-refusal$/.test(other.kind));
  const own = explaining.filter((other) => other.operation === operation);
  const isSameLine = (other: Cause): boolean => other.example.location === example.location;
  if (own.length > 0) return example.location === undefined ? own[0] : own.find(isSameLine);
  if (new Set(explaining.map((other) => other.operation)).size >= SIGN_OF_SHARED_CODE) return explaining[0];
  return example.location === undefined ? undefined : explaining.find(isSameLine);
}

function isOneHelper(byOperation: readonly Cause[][]): boolean {
  if (byOperation.length >= SIGN_OF_SHARED_CODE) return true;
  if (byOperation.flat().some(({ topic, spoilsLaterCalls }) => spoilsLaterCalls || WIDE_TOPICS.includes(topic)))
    return false;
  // An experiment has put it under this topic.
  if (byOperation.flat().some(({ shownBy }) => shownBy)) return true;
  return new Set(byOperation.map((causes) => summaryOf(causes, ({ kind }) => kind))).size === 1;
}

/** A group has the symptom that most of its causes have. Fewer may have it by chance. */
function joinBySymptom(groups: readonly Cause[][]): Cause[][] {
  return groupBy(groups, (causes) => {
    const most = groupBy(causes, ({ symptom }) => symptom).find((alike) => alike.length > causes.length / 2);
    return most?.[0]?.symptom ?? causes;
  }).map((alike) => alike.flat());
}

/** An operation that breaks one of its own rules in several ways is told of once: the titles would be the same. */
function joinNamesakes(groups: readonly Cause[][]): Cause[][] {
  const general: readonly string[] = Object.values(GENERAL_RULES);
  return groupBy(groups, (causes) => {
    const isSpecific = causes.every(({ rule, shownBy }) => !general.includes(rule) && shownBy === undefined);
    return isSpecific ? summaryOf(causes, causeName) : causes;
  }).map((alike) => alike.flat());
}

/** One rule that is broken in one way on several topics is one habit, such as throwing a plain Error. */
function joinHabits(groups: readonly Cause[][]): Cause[][] {
  const habits = groupBy(groups, (causes) => summaryOf(causes, ({ rule, kind, hint }) => `${rule} ${kind} ${hint}`));
  return habits.flatMap((alike) => (alike.length >= SIGN_OF_SHARED_CODE ? [alike.flat()] : alike));
}

function joinConsequences(groups: readonly Cause[][]): Bug[] {
  const bugs = new Set(
    groups.toSorted((a, b) => b.length - a.length).map((causes): Bug => ({ causes, consequences: [] })),
  );
  for (const bug of bugs) {
    const spoiler = bug.causes.find(({ spoilsLaterCalls }) => spoilsLaterCalls)?.operation;
    if (spoiler === undefined) continue;
    for (const other of bugs) {
      if (other === bug || !other.causes.every(({ needs }) => needs.includes(spoiler))) continue;
      bug.consequences.push(...other.causes, ...other.consequences);
      bugs.delete(other);
    }
  }
  return [...bugs];
}

function summaryOf(causes: readonly Cause[], describe: (cause: Cause) => string): string {
  return [...new Set(causes.map(describe))].sort().join();
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
