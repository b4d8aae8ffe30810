import { planRuns } from "../../engine/judge/plan.js";
import type { BaseTest } from "../../tests/base-test.js";

export interface Audit {
  cases: number;
  /** Each case once for each size that it runs at. */
  runs: number;
  /** Cases that cannot change a score, and weights that no case can earn. */
  problems: string[];
  countedTwice: string[];
}

/** Holds the cases that exist against the weights and disk sizes that will be used. */
export function auditCases(
  tests: readonly BaseTest[],
  weights: Readonly<Record<string, number>>,
  sizes?: readonly number[],
): Audit {
  const audit: Audit = { cases: 0, runs: 0, problems: [], countedTwice: [] };
  for (const name of new Set([...Object.keys(weights), ...tests.map((test) => test.name)])) {
    const named = tests.filter((test) => test.name === name);
    const cases = named.flatMap((test) => test.cases);
    const runs = Object.hasOwn(weights, name) ? planRuns(named, { sizes, scoring: "findings" }) : [];
    audit.cases += cases.length;
    audit.runs += runs.length;
    if (cases.length === 0) audit.problems.push(`No cases: the test ${name} can earn nothing.`);

    for (const one of cases) {
      const label = `${name} › ${one.title}`;
      if (!Object.hasOwn(weights, name)) audit.problems.push(`Not run: ${label}. The part has no test of that name.`);
      else if (weights[name] === 0) audit.problems.push(`Not weighted: ${label}. The test's weight is 0.`);
      else if (!runs.some((run) => run.case === one)) audit.problems.push(`Not run: ${label}. No disk size suits it.`);
      if (cases.find(({ title }) => title === one.title) !== one) audit.countedTwice.push(label);
    }
  }
  return audit;
}
