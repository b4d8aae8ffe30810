// What a check-off needs to find out by running code. grade/run/run-experiment.ts does the running.
import type { Outcome, Value } from "../../../engine/host/protocol.js";
import type { JudgeSettings } from "../../../engine/judge/case-runner.js";
import type { Verdict } from "../../../engine/judge/verdict.js";
import type { Rule } from "../../../engine/rule.js";
import type { SourceFiles } from "../../../engine/source-files.js";

/** Stands for what the scenario's first `open` returned. */
export const FD = { descriptor: "fd" };

export type Call = [operation: string, ...args: Value[]];

/** A few calls on a small disk. The last one is asked about. */
export interface Scenario {
  diskSize: number;
  files: Record<string, string>;
  /** Each file's entry. */
  at: Record<string, number>;
  calls: Call[];
}

/** What a scenario's last call did, right or wrong. */
export interface Trace {
  scenario: Scenario;
  outcome: Outcome;
  /** The arguments afterwards, since `read` changes its buffer. */
  args: Value[];
  before: Uint8Array;
  after: Uint8Array;
}

/** The scenarios, then the part's public cases. No hidden case is run, so none can get onto a sheet. */
export interface Experiment {
  part: string;
  files: SourceFiles;
  settings: JudgeSettings;
  scenarios: Scenario[];
  /** The names of the only cases to run. */
  cases?: string[];
  /** It ends as soon as this many runs had to be stopped. */
  mostStops: number;
}

/** A case that failed, in the fewest calls that show why. */
export interface Fault extends Pick<Verdict, "case" | "summary" | "steps" | "reason" | "hint" | "location"> {
  /** Absent if the part has no rules. */
  rule?: Rule;
  /** Every rule that the case showed to be broken, with that one. */
  rules: Rule[];
}

export interface Observation {
  buildError?: string;
  /** Of the scenarios that got as far as their last call, and came back from it. */
  traces: Trace[];
  passed: string[];
  /** Without the cases that could not be checked, or whose operation is not written. */
  failed: Fault[];
}

export type RunExperiment = (experiment: Experiment) => Promise<Observation>;
