import { ruleOf, type Part } from "../../part.js";
import type { Finding } from "../../report/format-finding.js";
import { compareHarms, GENERAL_RULES, type Harm, type Rule } from "../../rule.js";
import type { CaseResult } from "../case-runner.js";
import type { Run } from "../plan.js";
import { violationName, type Violation, type Example } from "./violation.js";
import { groupViolations, type Bug } from "./group-violations.js";
import { violationsIn } from "./investigator.js";

export interface Told {
  finding: Finding;
  /** All that it accounts for. */
  violations: readonly Violation[];
}

/** One finding for each bug. The one to mend first comes first. */
export function tellFindings(part: Part, runs: readonly Run[], results: readonly CaseResult[]): Told[] {
  const tests = Object.keys(part.weights);
  const isUnwritten = ({ finding }: Told): number => Number(finding.rule === GENERAL_RULES.written);
  const worst = ({ violations }: Told): Harm =>
    violations.map((it) => ruleFor(part, it).harm).sort(compareHarms)[0] as Harm;
  const all = results.flatMap(({ rules }) => violationsIn(rules));
  return groupViolations(all)
    .map((bug) => tell(part, bug, all, runs, results))
    .sort(
      (a, b) =>
        isUnwritten(a) - isUnwritten(b) ||
        compareHarms(worst(a), worst(b)) ||
        Number(a.finding.hidden) - Number(b.finding.hidden) ||
        tests.indexOf(a.finding.test) - tests.indexOf(b.finding.test),
    );
}

function tell(
  part: Part,
  bug: Bug,
  all: readonly Violation[],
  runs: readonly Run[],
  results: readonly CaseResult[],
): Told {
  const lead = leadOf(part, bug.violations);
  const { example } = lead;
  const operation = culpritOf(lead, all);
  const { id, harm, text } = ruleFor(part, lead);
  const violations = [...bug.violations, ...bug.consequences];
  const failed = results.filter(
    ({ verdict, rules }) => verdict && rules?.violation && violations.includes(rules.violation),
  );
  // A hint that one occurrence suggests and another does not would be a guess.
  const isHintSure = bug.violations.every(({ kind, hint }) => kind !== lead.kind || hint === example.hint);
  const finding: Finding = {
    ...{ rule: id, operation, harm, part: part.name, text },
    alsoIn: distinct(bug.violations.map((violation) => culpritOf(violation, all))).filter(
      (other) => other !== operation,
    ),
    alsoBreaks: distinct(violations.map(({ rule }) => rule)).filter((other) => other !== id),
    ...example,
    ...(example.hidden && withEdge(example, bug.violations, results)),
    hint: isHintSure ? example.hint : undefined,
    cases: distinct(failed.map(({ run }) => `${run.test.name} ${run.case.title}`)).length,
    tests: distinct(failed.map(({ run }) => run.test.name)),
    command: example.hidden || id === GENERAL_RULES.written ? undefined : viewCommand(lead, runs, results),
  };
  return { finding, violations };
}

/** If a race leaves two suspects, and one of them also goes wrong by itself elsewhere, that one is named. */
function culpritOf({ operation, suspects }: Violation, all: readonly Violation[]): string {
  const isProven = (suspect: string): boolean => all.some((it) => it.operation === suspect && !it.suspects);
  return (suspects && [operation, ...suspects].find(isProven)) ?? operation;
}

/** The violation to show: one that a student can run, then the worst, then the shortest. */
function leadOf(part: Part, violations: readonly Violation[]): Violation {
  const [lead] = violations.toSorted(
    (a, b) =>
      Number(a.example.hidden) - Number(b.example.hidden) ||
      compareHarms(ruleFor(part, a).harm, ruleFor(part, b).harm) ||
      Number(a.shownBy === a.operation) - Number(b.shownBy === b.operation) ||
      a.example.steps.length - b.example.steps.length,
  );
  return lead as Violation;
}

/** The viewer opens at a case's first violation, unless the command names another. */
function viewCommand(lead: Violation, runs: readonly Run[], results: readonly CaseResult[]): string {
  const { test, case: shown } = lead.example;
  const sameNamed = distinct(runs.filter((run) => !run.isHidden && run.test.name === test).map((run) => run.test));
  const number = sameNamed.flatMap(({ cases }) => cases).findIndex(({ title }) => title === shown) + 1;
  const first = results.find(
    ({ run, rules }) => rules?.violation && run.test.name === test && run.case.title === shown,
  );
  const isFirst = violationName(first?.rules?.violation ?? lead) === violationName(lead);
  return `npm run view -- ${test} ${number}${isFirst ? "" : ` ${violationName(lead)}`}`;
}

function ruleFor(part: Part, { rule }: Violation): Rule {
  return ruleOf(part, rule) as Rule;
}

function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Set(items)];
}

type Words = Pick<Example, "summary" | "reason">;

/**
 * Adds "but only when the count was 0" to a hidden case's finding, if every wrong call stood at that edge and no right
 * one did. The case's title cannot say that: a bug may trip over something that the case was not written for.
 */
function withEdge({ summary, reason }: Words, violations: readonly Violation[], results: readonly CaseResult[]): Words {
  const tasks = new Set(violations.flatMap(({ circumstances }) => circumstances?.task ?? []));
  const mastered = results.flatMap(({ rules }) => [...tasks].flatMap((task) => rules?.edgesMastered.get(task) ?? []));
  const edges = [...new Set(violations[0]?.circumstances?.edges)].filter(
    (edge) =>
      violations.every(({ circumstances }) => circumstances?.edges.includes(edge)) &&
      mastered.every((known) => !known.has(edge)),
  );
  // If `write` never went right at all, every edge would seem special.
  if (edges.length === 0 || mastered.length === 0) return { summary, reason };
  const when = `only when ${edges.join(" and ")}`;
  return { summary: `${summary}, but ${when}`, reason: `${reason}\nit went wrong ${when}` };
}
