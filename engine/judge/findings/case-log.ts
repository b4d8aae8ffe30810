import type { CaseResult } from "../case-runner.js";
import type { Violation } from "./violation.js";
import { violationsIn } from "./investigator.js";
import type { Told } from "./tell-findings.js";

/** `finding` is an index into the part's findings. */
export type LoggedViolation = Pick<Violation, "operation" | "rule" | "topic"> & { finding: number };

/** How one case ended, over all its disk sizes. */
export interface LoggedCase {
  test: string;
  kind: "everyday" | "public" | "hidden";
  /** The operations that it called. */
  called: string[];
  violations: LoggedViolation[];
  /** "played-on": it failed, but got to its end when it was played again without stopping at violations. */
  ending: "passed" | "played-on" | "failed";
}

/** All that `scoring: findings` goes by, besides the findings and the ledger's `unearned` tests. */
export interface CaseLog {
  cases: LoggedCase[];
  /** The operations that were called, and never changed or answered anything. */
  idle: string[];
}

export function caseLogOf(results: readonly CaseResult[], told: readonly Told[]): CaseLog {
  const toLogged = (violation: Violation): LoggedViolation => ({
    ...{ operation: violation.operation, rule: violation.rule, topic: violation.topic },
    finding: told.findIndex(({ violations }) => violations.includes(violation)),
  });
  const stop = results.find(({ rules }) => rules?.violation?.kind === "timeout" || rules?.violation?.kind === "memory");

  const cases = [...new Set(results.map(({ run }) => run.case))].map((one): LoggedCase => {
    const runs = results.filter(({ run }) => run.case === one);
    const { run } = runs[0] as CaseResult;
    // A run is skipped only after others had to be stopped, so it counts under the first of those.
    const violations = runs.flatMap(({ rules }) => (rules ? violationsIn(rules) : (stop?.rules?.violation ?? [])));
    const isPlayedOn = runs.some(({ rules }) => rules?.isPlayedOn);
    return {
      test: run.test.name,
      kind: run.isHidden ? "hidden" : run.test.isEveryday ? "everyday" : "public",
      called: [...new Set(runs.flatMap(({ rules }) => rules?.called ?? []))],
      violations: [...new Map(violations.map(toLogged).map((it) => [JSON.stringify(it), it])).values()],
      ending: runs.every(({ verdict }) => !verdict) ? "passed" : isPlayedOn ? "played-on" : "failed",
    };
  });

  // Code that only knows the public cases by heart must count as idle, so the hidden cases decide.
  const hidden = results.filter(({ run }) => run.isHidden);
  const effects = (hidden.length > 0 ? hidden : results).flatMap(({ rules }) => rules?.effects ?? []);
  const called = new Set(effects.map(([operation]) => operation));
  return { cases, idle: [...called].filter((name) => !effects.some(([it, hadEffect]) => it === name && hadEffect)) };
}
