import type { Part } from "../part.js";
import type { CaseResult } from "./case-runner.js";
import type { Run } from "./plan.js";
import { mergeSizes, type Verdict } from "./verdict.js";

export interface TestOutcome {
  name: string;
  sizes: { size: number; passed: number; total: number }[];
  failures: (Verdict & { hidden: boolean })[];
}

/** What happened to one part, as plain data and with no points attached yet. */
export interface PartOutcome {
  part: string;
  buildError?: string;
  tests: TestOutcome[];
}

/** Sums up `results` by test. A run that has no result counts as not passed. */
export function outcomeOfPart(part: Part, runs: readonly Run[], results: readonly CaseResult[]): PartOutcome {
  const tests = [...new Set([...Object.keys(part.weights), ...runs.map(({ test }) => test.name)])].map((name) => {
    const planned = runs.filter(({ test }) => test.name === name);
    const ended = results.filter(({ run }) => run.test.name === name);
    const sizes = [...new Set(planned.map(({ size }) => size))].map((size) => ({
      size,
      passed: ended.filter(({ run, verdict }) => run.size === size && verdict === undefined).length,
      total: planned.filter((run) => run.size === size).length,
    }));
    const failures = ended.flatMap(({ run, verdict }) => (verdict ? [{ ...verdict, hidden: !!run.isHidden }] : []));
    return { name, sizes, failures: mergeSizes(failures) };
  });
  return { part: part.name, tests };
}
