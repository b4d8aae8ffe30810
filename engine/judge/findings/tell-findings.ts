import { ruleOf, type Part } from "../../part.js";
import type { Finding } from "../../report/format-finding.js";
import { compareHarms, GENERAL_RULES, type Harm, type Rule } from "../../rule.js";
import type { CaseResult } from "../case-runner.js";
import type { Run } from "../plan.js";
import { causeName, type Cause, type Example } from "./cause.js";
import { groupCauses, type Bug } from "./group-causes.js";
import { causesIn } from "./investigator.js";

export interface Told {
  finding: Finding;
  /** All that it accounts for. */
  causes: readonly Cause[];
}

/** One finding for each bug. The one to mend first comes first. */
export function tellFindings(part: Part, runs: readonly Run[], results: readonly CaseResult[]): Told[] {
  const tests = Object.keys(part.weights);
  const isUnwritten = ({ finding }: Told): number => Number(finding.rule === GENERAL_RULES.written);
  const worst = ({ causes }: Told): Harm => causes.map((it) => ruleFor(part, it).harm).sort(compareHarms)[0] as Harm;
  const all = results.flatMap(({ rules }) => causesIn(rules));
  return groupCauses(all)
    .map((bug) => tell(part, bug, all, runs, results))
    .sort(
      (a, b) =>
        isUnwritten(a) - isUnwritten(b) ||
        compareHarms(worst(a), worst(b)) ||
        Number(a.finding.hidden) - Number(b.finding.hidden) ||
        tests.indexOf(a.finding.test) - tests.indexOf(b.finding.test),
    );
}

function tell(part: Part, bug: Bug, all: readonly Cause[], runs: readonly Run[], results: readonly CaseResult[]): Told {
  const lead = leadOf(part, bug.causes);
  const { example } = lead;
  const operation = culpritOf(lead, all);
  const { id, harm, text } = ruleFor(part, lead);
  const causes = [...bug.causes, ...bug.consequences];
  const failed = results.filter(({ verdict, rules }) => verdict && rules?.cause && causes.includes(rules.cause));
  // A hint that one occurrence suggests and another does not would be a guess.
  const isHintSure = bug.causes.every(({ kind, hint }) => kind !== lead.kind || hint === example.hint);
  const finding: Finding = {
    ...{ rule: id, operation, harm, part: part.name, text },
    alsoIn: distinct(bug.causes.map((cause) => culpritOf(cause, all))).filter((other) => other !== operation),
    alsoBreaks: distinct(causes.map(({ rule }) => rule)).filter((other) => other !== id),
    ...example,
    ...(example.hidden && withEdge(example, bug.causes, results)),
    hint: isHintSure ? example.hint : undefined,
    cases: distinct(failed.map(({ run }) => `${run.test.name} ${run.case.title}`)).length,
    tests: distinct(failed.map(({ run }) => run.test.name)),
    command: example.hidden || id === GENERAL_RULES.written ? undefined : viewCommand(lead, runs, results),
  };
  return { finding, causes };
}

/** Of several suspects, one that goes wrong where it is the only one. */
function culpritOf({ operation, suspects }: Cause, all: readonly Cause[]): string {
  const isProven = (suspect: string): boolean => all.some((it) => it.operation === suspect && !it.suspects);
  return (suspects && [operation, ...suspects].find(isProven)) ?? operation;
}

/** The cause to show: one that a student can run, then the worst, then the shortest. */
function leadOf(part: Part, causes: readonly Cause[]): Cause {
  const [lead] = causes.toSorted(
    (a, b) =>
      Number(a.example.hidden) - Number(b.example.hidden) ||
      compareHarms(ruleFor(part, a).harm, ruleFor(part, b).harm) ||
      Number(a.shownBy === a.operation) - Number(b.shownBy === b.operation) ||
      a.example.steps.length - b.example.steps.length,
  );
  return lead as Cause;
}

/** The viewer opens at a case's first breach, unless the command names another. */
function viewCommand(lead: Cause, runs: readonly Run[], results: readonly CaseResult[]): string {
  const { test, case: shown } = lead.example;
  const namesakes = distinct(runs.filter((run) => !run.isHidden && run.test.name === test).map((run) => run.test));
  const number = namesakes.flatMap(({ cases }) => cases).findIndex(({ title }) => title === shown) + 1;
  const first = results.find(({ run, rules }) => rules?.cause && run.test.name === test && run.case.title === shown);
  const isFirst = causeName(first?.rules?.cause ?? lead) === causeName(lead);
  return `npm run view -- ${test} ${number}${isFirst ? "" : ` ${causeName(lead)}`}`;
}

function ruleFor(part: Part, { rule }: Cause): Rule {
  return ruleOf(part, rule) as Rule;
}

function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Set(items)];
}

type Words = Pick<Example, "summary" | "reason">;

/**
 * A hidden case's title says what it was written for, and a bug may trip over something else in it. So this adds the
 * edge that every wrong call was at and no right one was, such as a file in the first entry, if there is one.
 */
function withEdge({ summary, reason }: Words, causes: readonly Cause[], results: readonly CaseResult[]): Words {
  const tasks = new Set(causes.flatMap(({ circumstances }) => circumstances?.task ?? []));
  const mastered = results.flatMap(({ rules }) => [...tasks].flatMap((task) => rules?.edgesMastered.get(task) ?? []));
  const edges = [...new Set(causes[0]?.circumstances?.edges)].filter(
    (edge) =>
      causes.every(({ circumstances }) => circumstances?.edges.includes(edge)) &&
      mastered.every((known) => !known.has(edge)),
  );
  // Of a task that never went right, any edge would seem special.
  if (edges.length === 0 || mastered.length === 0) return { summary, reason };
  const when = `only when ${edges.join(" and ")}`;
  return { summary: `${summary}, but ${when}`, reason: `${reason}\nit went wrong ${when}` };
}
