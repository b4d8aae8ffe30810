import type { CaseResult } from "../case-runner.js";
import type { Cause } from "./cause.js";
import { causesIn } from "./investigator.js";
import type { Told } from "./tell-findings.js";

/** How one case ended, over all its disk sizes. */
export interface LoggedCase {
  test: string;
  kind: "everyday" | "public" | "hidden";
  /** The operations that it called. */
  called: string[];
  /** Each has its finding's place in the part's list. */
  violations: (Pick<Cause, "operation" | "rule" | "topic"> & { finding: number })[];
  /** "played-on" is a failed case that got to its end once its violations were let pass. */
  ending: "passed" | "played-on" | "failed";
}

/** All that `scoring: findings` goes by, besides the findings. */
export interface CaseLog {
  cases: LoggedCase[];
  /** The operations that were called, and never changed or answered anything. */
  idle: string[];
}

export function caseLogOf(results: readonly CaseResult[], told: readonly Told[]): CaseLog {
  const violationOf = (cause: Cause): LoggedCase["violations"][number] => ({
    ...{ operation: cause.operation, rule: cause.rule, topic: cause.topic },
    finding: told.findIndex(({ causes }) => causes.includes(cause)),
  });
  // Only a case's first violation is sure to be looked into. A later one goes to the bug that looked the same elsewhere.
  const causesByLook = new Map<string, Cause>();
  for (const { rules } of results) {
    const [look] = rules?.playedPast ?? [];
    if (look && rules?.cause && !causesByLook.has(look)) causesByLook.set(look, rules.cause);
  }
  const stop = results.find(({ rules }) => rules?.cause?.kind === "timeout" || rules?.cause?.kind === "memory");

  const cases = [...new Set(results.map(({ run }) => run.case))].map((one): LoggedCase => {
    const runs = results.filter(({ run }) => run.case === one);
    const { run } = runs[0] as CaseResult;
    const causes = runs.flatMap(({ rules }) => {
      // A run is skipped only after others had to be stopped.
      if (rules === undefined) return causesIn(stop?.rules).slice(0, 1);
      return [...causesIn(rules), ...(rules.playedPast ?? []).slice(1).flatMap((look) => causesByLook.get(look) ?? [])];
    });
    const isPlayedOn = runs.some(({ rules }) => rules?.playedPast);
    return {
      test: run.test.name,
      kind: run.isHidden ? "hidden" : run.test.isEveryday ? "everyday" : "public",
      called: [...new Set(runs.flatMap(({ rules }) => rules?.called ?? []))],
      violations: [...new Map(causes.map(violationOf).map((it) => [JSON.stringify(it), it])).values()],
      ending: runs.every(({ verdict }) => !verdict) ? "passed" : isPlayedOn ? "played-on" : "failed",
    };
  });

  // Code that knows the public cases by heart does nothing on the hidden ones.
  const hidden = results.filter(({ run }) => run.isHidden);
  const effects = (hidden.length > 0 ? hidden : results).flatMap(({ rules }) => rules?.effects ?? []);
  const called = new Set(effects.map(([operation]) => operation));
  return { cases, idle: [...called].filter((name) => !effects.some(([it, hadEffect]) => it === name && hadEffect)) };
}
