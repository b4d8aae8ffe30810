// Words for what goes wrong in a student's own test, as opposed to their file system.
import { stripVTControlCharacters } from "node:util";
import { CaseFailure } from "../../../../../engine/judge/case-failure.js";
import type { Case } from "../../../../../engine/judge/plan.js";
import type { Session } from "../../../../../engine/judge/session.js";
import { secondsFor } from "../../../../../engine/judge/time-limit.js";
import { HostLost } from "../../../../../engine/sandbox/running-host.js";
import { wallSeconds } from "../../../../../engine/sandbox/thread.js";
import { SETTINGS } from "../settings.js";
import { indented } from "../indented.js";
import { TestOverdue, withinTime } from "./within-time.js";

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
export function guarded(one: Case, timeFactor: number): Case {
  const run = (session: Session): void => {
    const seconds = secondsFor({ size: session.size, test: { timeFactor } }, SETTINGS.limits.caseSeconds);
    try {
      withinTime(wallSeconds(seconds) + 1, () => one.run(session));
    } catch (error) {
      if (error instanceof CaseFailure || error instanceof HostLost) throw error;
      const reason = error instanceof TestOverdue ? error.message : `the test threw ${String(error)}`;
      throw Object.assign(new CaseFailure("test-fault", reason), { location: locationIn(error) });
    }
  };
  return { ...one, run };
}

function locationIn(error: unknown): string | undefined {
  const stack = String((error as Error | undefined)?.stack).replaceAll("\\", "/");
  return /(?<=\/)tests\/(?!base-test)(extensions\/[^/\n]+\/)?[^/:\n]+:\d+:\d+/.exec(stack)?.[0];
}
