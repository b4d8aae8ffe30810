import type { Position } from "../host/protocol.js";
import type { FailureReport } from "../report/format-failure.js";
import type { StopCause } from "../sandbox/running-host.js";
import { CaseFailure, failureOf, SUMMARIES } from "./case-failure.js";
import type { Run } from "./plan.js";
import type { Session } from "./session.js";
import { formatSteps } from "./step.js";

/** A failure's report, and its kind in fixed words. */
export type Verdict = FailureReport & { summary: string; rule?: string; operation?: string };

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
    summary: SUMMARIES[failure.kind],
    reason: failure.message,
    steps: isUnwritten ? [] : formatSteps(session.steps),
    hint: failure.hint,
    location: failure.position ? locate(failure.position) : failure.location,
    reproduction: isUnwritten ? undefined : failure.reproduction,
  };
  const isElsewhere =
    (run.test.needs.includes(operation) && failure.kind !== "test-fault") ||
    (isUnwritten && operation !== run.test.name);
  if (!isElsewhere) return verdict;
  const summary = `it needs ${operation}, which ${isUnwritten ? "is not implemented yet" : "does not work"}`;
  return {
    ...verdict,
    state: "not-checked",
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
  const culprit = running.join(" or ");
  return culprit
    ? stoppedIn(culprit, kind, seconds).about({ operation: culprit })
    : stoppedIn(operation, kind, seconds);
}

function stoppedIn(operation: string, kind: StopCause, seconds: number): CaseFailure {
  if (kind === "memory")
    return new CaseFailure(kind, `${operation} ran out of memory`, "does something grow without end?");
  if (kind === "died") return new CaseFailure(kind, `${operation} crashed or garbled the process that ran it`);
  const reason = `${operation} was still running after ${seconds} s, and was stopped`;
  return new CaseFailure(kind, reason, "is there a loop whose condition never changes?");
}

/** Joins the verdicts on one case that differ only in their disk size. */
export function mergeSizes<Item extends Verdict>(verdicts: readonly Item[]): Item[] {
  const merged = new Map<string, Item>();
  for (const verdict of verdicts) {
    const key = `${verdict.case}\n${verdict.summary}`;
    const first = merged.get(key);
    merged.set(key, first ? { ...first, sizes: [...first.sizes, ...verdict.sizes] } : verdict);
  }
  return [...merged.values()];
}
