import { ruleOf, type Part } from "../../part.js";
import type { Finding } from "../../report/format-finding.js";
import { compareHarms, GENERAL_RULES, type Rule } from "../../rule.js";
import type { CaseResult } from "../case-runner.js";
import type { Run } from "../plan.js";
import { causeName, type Cause } from "./cause.js";

/** So many operations or topics that go wrong alike are taken to share the code that is wrong. */
const SIGN_OF_SHARED_CODE = 3;

export interface Group {
  finding: Finding;
  causes: readonly Cause[];
}

/** Makes one finding of the causes that the evidence puts down to one bug. The one to mend first comes first. */
export function groupFindings(part: Part, runs: readonly Run[], results: readonly CaseResult[]): Group[] {
  const causes = results.flatMap(({ rules }) => [...(rules?.cause ? [rules.cause] : []), ...(rules?.further ?? [])]);
  const byTopic = groupBy(causes, (cause) => topicOf(cause, causes));
  const groups = byTopic.flatMap((sharing) => {
    const byOperation = groupBy(sharing, ({ operation }) => operation);
    return isOneHelper(byOperation) ? [sharing] : byOperation;
  });
  const order = inOrderToMend(part);
  return joinHabits(groups)
    .map((group) => ({ causes: group, lead: leadOf(part, group) }))
    .sort((a, b) => order(a.lead, b.lead))
    .map(({ causes, lead }) => ({ causes, finding: findingOf(part, lead, causes, runs, results) }));
}

/** So a wrong code follows from a check that refuses too much, if the operation has one. */
function topicOf({ operation, topic, otherTopic }: Cause, all: readonly Cause[]): string {
  const explains = (other: Cause): boolean =>
    other.operation === operation &&
    other.topic === otherTopic &&
    other.kind !== "missing-refusal" &&
    other.kind !== "wrong-refusal";
  return otherTopic !== undefined && all.some(explains) ? otherTopic : topic;
}

/** One rule that is broken on several topics, and no other, is one habit, such as throwing a plain Error. */
function joinHabits(groups: readonly Cause[][]): Cause[][] {
  const rulesOf = (causes: readonly Cause[]): string => [...new Set(causes.map(({ rule }) => rule))].sort().join();
  return groupBy(groups, rulesOf).flatMap((alike) => (alike.length >= SIGN_OF_SHARED_CODE ? [alike.flat()] : alike));
}

function isOneHelper(byOperation: readonly Cause[][]): boolean {
  if (byOperation.length >= SIGN_OF_SHARED_CODE) return true;
  const ways = byOperation.map((causes) =>
    [...new Set(causes.map(({ kind, shownBy }) => `${kind} ${shownBy}`))].sort().join(),
  );
  return ways.every((way) => way === ways[0]);
}

/** The cause to show: one that a student can run, then the worst, then the shortest. */
function leadOf(part: Part, causes: readonly Cause[]): Cause {
  const isHidden = ({ example }: Cause): number => Number(example.hidden);
  const [lead] = causes.toSorted(
    (a, b) =>
      isHidden(a) - isHidden(b) ||
      compareHarms(ruleFor(part, a).harm, ruleFor(part, b).harm) ||
      a.example.steps.length - b.example.steps.length,
  );
  return lead as Cause;
}

/** Bugs before what is not written yet, then the worst harm, then the order of the tests. */
function inOrderToMend(part: Part): (a: Cause, b: Cause) => number {
  const tests = Object.keys(part.weights);
  const isUnwritten = ({ rule }: Cause): number => Number(rule === GENERAL_RULES.written);
  const place = ({ example }: Cause): number => tests.indexOf(example.test);
  return (a, b) =>
    isUnwritten(a) - isUnwritten(b) ||
    compareHarms(ruleFor(part, a).harm, ruleFor(part, b).harm) ||
    place(a) - place(b);
}

function findingOf(
  part: Part,
  lead: Cause,
  causes: readonly Cause[],
  runs: readonly Run[],
  results: readonly CaseResult[],
): Finding {
  const { id, harm, text } = ruleFor(part, lead);
  const { example } = lead;
  const failed = results.filter(({ verdict, rules }) => verdict && rules?.cause && causes.includes(rules.cause));
  const alike = causes.filter(({ kind }) => kind === lead.kind);
  const others = (values: string[], own: string): string[] => [...new Set(values)].filter((value) => value !== own);
  return {
    ...{ rule: id, operation: lead.operation, harm, part: part.name, text },
    alsoIn: others(
      causes.map(({ operation }) => operation),
      lead.operation,
    ),
    alsoBreaks: others(
      causes.map(({ rule }) => rule),
      id,
    ),
    ...example,
    // A hint that one occurrence suggests and another does not would be a guess.
    hint: alike.every((cause) => cause.hint === example.hint) ? example.hint : undefined,
    cases: new Set(failed.map(({ run }) => `${run.test.name} ${run.case.title}`)).size,
    tests: [...new Set(failed.map((result) => result.run.test.name))],
    command: example.hidden || id === GENERAL_RULES.written ? undefined : viewCommand(lead, runs, results),
  };
}

/** The viewer opens at a case's first breach, unless the command names another. */
function viewCommand(lead: Cause, runs: readonly Run[], results: readonly CaseResult[]): string {
  const { test, case: shown } = lead.example;
  const tests = new Set(runs.filter((run) => !run.isHidden && run.test.name === test).map((run) => run.test));
  const number = [...tests].flatMap(({ cases }) => cases).findIndex(({ title }) => title === shown) + 1;
  const first = results.find(({ run, rules }) => rules?.cause && run.test.name === test && run.case.title === shown);
  const isFirst = causeName(first?.rules?.cause ?? lead) === causeName(lead);
  return `npm run view -- ${test} ${number}${isFirst ? "" : ` ${causeName(lead)}`}`;
}

function ruleFor(part: Part, { rule }: Cause): Rule {
  return ruleOf(part, rule) as Rule;
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
