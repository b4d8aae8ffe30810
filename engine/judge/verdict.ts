import type { Position } from "../host/protocol.js";
import type { VerdictReport } from "../report/evidence.js";
import type { StopCause } from "../sandbox/running-host.js";
import { CaseFailure, failureOf, SUMMARIES, type FailureKind } from "./case-failure.js";
import type { Run } from "./plan.js";
import type { Session } from "./session.js";
import { formatSteps } from "./step.js";

/** How a case ended that did not pass. Code decides by these fields, and never by the report's sentences. */
export interface Verdict extends VerdictReport {
  /** What went wrong, in a case that failed. */
  kind?: FailureKind;
  /** The operation that kept the case from being checked, such as `open` in a case of `read`. */
  needs?: string;
  isTestWrong?: boolean;
}

/** A student's own case failed, though their file system broke no rule. */
export class WrongTest extends CaseFailure {}

export type Locate = (position: Position) => string | undefined;

/** Runs a case. Any error but a CaseFailure is the test's own fault, and is passed on. */
export function attempt(run: Run, session: Session): CaseFailure | undefined {
  return failureOf(() => run.case.run(session));
}

export function verdictOn(run: Run, failure: CaseFailure, session: Session, locate: Locate): Verdict {
  const operation = session.steps.at(-1)?.operation ?? "";
  const isUnwritten = failure.kind === "not-implemented";
  const verdict: Verdict = {
    case: run.case.title,
    state: "failed",
    sizes: [run.size],
    kind: failure.kind,
    isTestWrong: failure instanceof WrongTest,
    summary: SUMMARIES[failure.kind],
    reason: failure.message,
    steps: isUnwritten ? [] : formatSteps(session.steps),
    hint: failure.hint,
    location: failure.position ? locate(failure.position) : failure.location,
    reproduction: isUnwritten ? undefined : failure.reproduction,
  };
  const needsAnother =
    (run.test.needs.includes(operation) && failure.kind !== "test-fault") ||
    (isUnwritten && operation !== run.test.name);
  if (!needsAnother) return verdict;
  const summary = `it needs ${operation}, which ${isUnwritten ? "is not implemented yet" : "does not work"}`;
  return {
    ...verdict,
    state: "not-checked",
    kind: undefined,
    needs: operation,
    summary,
    reason: isUnwritten ? summary : `${summary}: ${failure.message}`,
  };
}

export function skipped(run: Run, reason: string): Verdict {
  return { case: run.case.title, state: "not-checked", sizes: [run.size], summary: reason, reason, steps: [] };
}

/** For a call that had to be stopped from outside, or that took its process down. */
export function stopped(kind: StopCause, session: Session, seconds: number): CaseFailure {
  const { operation = "the code", running = [] } = session.steps.at(-1) ?? {};
  const unfinished = running.join(" or ");
  return unfinished
    ? stoppedIn(unfinished, kind, seconds).about({ operation: unfinished })
    : stoppedIn(operation, kind, seconds);
}

function stoppedIn(operation: string, kind: StopCause, seconds: number): CaseFailure {
  if (kind === "memory")
    return new CaseFailure(kind, `${operation} ran out of memory`, "does something grow without end?");
  if (kind === "died") return new CaseFailure(kind, `${operation} crashed or garbled the process that ran it`);
  const reason = `${operation} was still running after ${seconds} s, and was stopped`;
  return new CaseFailure(kind, reason, "is there a loop whose condition never changes?");
}

/** The part of a verdict that is stored. */
export function reportOf({ kind: _kind, needs: _needs, isTestWrong: _isTestWrong, ...report }: Verdict): VerdictReport {
  return report;
}

/** Joins the verdicts on one case that differ only in their disk size. */
export function mergeSizes<Item extends VerdictReport>(verdicts: readonly Item[]): Item[] {
  const merged = new Map<string, Item>();
  for (const verdict of verdicts) {
    const key = `${verdict.case}\n${verdict.summary}`;
    const first = merged.get(key);
    merged.set(key, first ? { ...first, sizes: [...first.sizes, ...verdict.sizes] } : verdict);
  }
  return [...merged.values()];
}
