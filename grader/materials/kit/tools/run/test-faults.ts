// Words for what goes wrong in a student's own test, as opposed to their file system.
import { stripVTControlCharacters } from "node:util";
import type { Run } from "../../../../../engine/judge/plan.js";
import type { Session } from "../../../../../engine/judge/session.js";
import { formatSteps } from "../../../../../engine/judge/step.js";
import { skipped, type Verdict } from "../../../../../engine/judge/verdict.js";
import { indented } from "../indented.js";
import { TestOverdue } from "./within-time.js";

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

/** A case may throw: by an assertion of its own, or by a slip. */
export function faultOfTheTest(run: Run, session: Session, error: unknown): Verdict {
  const reason = error instanceof TestOverdue ? error.message : `the test threw ${String(error)}`;
  return { ...skipped(run, reason), state: "failed", steps: formatSteps(session.steps), location: locationIn(error) };
}

function locationIn(error: unknown): string | undefined {
  const stack = String((error as Error | undefined)?.stack).replaceAll("\\", "/");
  return /(?<=\/)tests\/(?!base-test)(extensions\/[^/\n]+\/)?[^/:\n]+:\d+:\d+/.exec(stack)?.[0];
}
