// Words for what goes wrong in a student's own test, as opposed to their file system.
import { stripVTControlCharacters } from "node:util";
import { createContext, Script } from "node:vm";
import { CaseFailure, type FailureKind } from "../../../../../engine/judge/case-failure.js";
import { CONSTRUCTOR } from "../../../../../engine/judge/checker/call-checker.js";
import type { Case } from "../../../../../engine/judge/plan.js";
import type { Session } from "../../../../../engine/judge/session.js";
import { secondsFor } from "../../../../../engine/judge/time-limit.js";
import { WrongTest } from "../../../../../engine/judge/verdict.js";
import { HostLost } from "../../../../../engine/sandbox/running-host.js";
import { wallSeconds } from "../../../../../engine/sandbox/thread.js";
import type { BaseTest } from "../../../../../tests/base-test.js";
import { isDebugging } from "../code/open-code.js";
import { SETTINGS } from "../settings.js";
import { indented } from "../indented.js";

export const TEST_IS_WRONG = "the test is wrong: your file system broke no rule in these calls";

const HINTS: Partial<Record<FailureKind, string>> = {
  "needless-refusal": "should this call be inside expectRefusal?",
  "missing-refusal": "which rule gives this call a reason to refuse?",
  "wrong-refusal": "which codes do the rules allow for this call?",
};

const context = createContext({ work: undefined });
const script = new Script("work()");

/** The test's own code loops. The student's file system has a clock of its own. */
class TestOverdue extends Error {}

/** The part itself has seen that the test is wrong. */
class Mistake extends CaseFailure {}

/** A test file cannot be imported, or its class cannot list its cases. */
export function explainBrokenTest(error: unknown): string {
  const location = locationIn(error);
  const details = stripVTControlCharacters(error instanceof Error ? error.message : String(error)).trim();
  return [
    "A file in tests/ does not load:",
    ...indented(details.replace(/\n\s*\n/g, "\n"), "  "),
    ...(location ? [`  at ${location}`] : []),
    "Fix it, or move it out of tests/.",
  ].join("\n");
}

/** A case may throw, by an assertion of its own or by a slip, and it may loop. The case that this gives fails instead. */
export function guarded(one: Case, test: BaseTest, isOwn: boolean): Case {
  const run = (session: Session): void => {
    const seconds = secondsFor({ size: session.size, test }, SETTINGS.limits.caseSeconds);
    if (isOwn) session.onMistake = endAsMistake;
    try {
      withinTime(wallSeconds(seconds) + 1, () => one.run(session));
    } catch (error) {
      if (error instanceof HostLost) throw error;
      const failure = error instanceof CaseFailure ? error : faultOf(error);
      if (!isOwn || !(error instanceof Mistake || keptTheRules(session, test, failure))) throw failure;
      const wrong = new WrongTest("test-fault", `${failure.message}\n${TEST_IS_WRONG}`, HINTS[failure.kind]);
      throw Object.assign(wrong, { location: locationIn(error) });
    }
  };
  return { ...one, run };
}

/** Runs `work`, and breaks into it after `seconds`: no timer could, if it loops. A debugger may take all day. */
function withinTime<Result>(seconds: number, work: () => Result): Result {
  if (isDebugging()) return work();
  context.work = work;
  try {
    return script.runInContext(context, { timeout: Math.ceil(seconds * 1000), displayErrors: false }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new TestOverdue(`the test itself was still running after ${seconds} s, and was stopped`);
  }
}

function endAsMistake(reason: string): never {
  throw new Mistake("test-fault", reason);
}

function faultOf(error: unknown): CaseFailure {
  const reason = error instanceof TestOverdue ? error.message : `the test threw ${String(error)}`;
  return Object.assign(new CaseFailure("test-fault", reason), { location: locationIn(error) });
}

/** Whether the call checker judged the last call, and found no fault with it or with an earlier one. */
function keptTheRules({ log, steps }: Session, test: BaseTest, { rule, kind }: CaseFailure): boolean {
  if (log.violations.length > 0 || rule !== undefined || kind === "died") return false;
  const last = steps.at(-1);
  if (last?.operation === CONSTRUCTOR) return last.outcome?.kind === "returned";
  return last === undefined || (last.outcome !== undefined && Object.hasOwn(test["model"].operations, last.operation));
}

function locationIn(error: unknown): string | undefined {
  const stack = String((error as Error | undefined)?.stack).replaceAll("\\", "/");
  return /(?<=\/)tests\/(?!base-test)(extensions\/[^/\n]+\/)?[^/:\n]+:\d+:\d+/.exec(stack)?.[0];
}
