import type { Connection } from "../../../../../engine/host/protocol.js";
import type { Run } from "../../../../../engine/judge/plan.js";
import { Session } from "../../../../../engine/judge/session.js";
import { secondsFor } from "../../../../../engine/judge/time-limit.js";
import { attempt, stopped, verdictOn, type Verdict } from "../../../../../engine/judge/verdict.js";
import { wallSeconds } from "../code/limits.js";
import { Stopped } from "../code/local-host.js";
import type { StudentCode } from "../code/open-code.js";
import { SETTINGS } from "../settings.js";
import { faultOfTheTest } from "./test-faults.js";
import { TestOverdue, withinTime } from "./within-time.js";

const SEED = 1;

export interface CaseResult {
  /** Absent when the case passed. */
  verdict?: Verdict;
  wasStopped: boolean;
}

export function sessionFor(run: Run, connection: Connection): Session {
  return new Session(connection, run.size, SEED);
}

/** Runs a case over a `session` that leads to `code`, and judges it as the grader does. */
export async function runCase(run: Run, code: StudentCode, session: Session): Promise<CaseResult> {
  const seconds = secondsFor(run, SETTINGS.caseSeconds);
  try {
    code.host.startClock(seconds);
    const failure = withinTime(wallSeconds(seconds) + 1, () => attempt(run, session));
    return { verdict: failure && verdictOn(run, failure, session, code.locate), wasStopped: false };
  } catch (error) {
    const wasStopped = error instanceof Stopped || error instanceof TestOverdue;
    if (wasStopped) await code.host.close();
    if (!(error instanceof Stopped)) return { verdict: faultOfTheTest(run, session, error), wasStopped };
    return { verdict: verdictOn(run, stopped(error.kind, session, seconds), session, code.locate), wasStopped };
  }
}
