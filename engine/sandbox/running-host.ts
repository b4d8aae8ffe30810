// The one thing in which the kit and the grader differ: where the host runs.
import type { Built } from "../build/build-program.js";
import type { Connection } from "../host/protocol.js";
import type { Part } from "../part.js";

export type StopCause = "timeout" | "memory" | "died";

/** A host that has been started: in a confined process, in a thread, or under a debugger. */
export interface RunningHost extends Connection {
  /** From now on, calls may use this much processor time in all. */
  startClock(seconds: number): void;
  /** What the last call printed. A confined process keeps none of it. */
  readonly printed: readonly string[];
  /** Ends the host. If it was lost, the result says why. */
  close(): Promise<StopCause>;
}

export interface Allowance {
  memoryBytes: number;
  permits: Part["permits"];
  scratchFolder?: string;
}

/** No student code runs until the first exchange, so a failure to start is never the student's. */
export type StartHost = (built: Built, allowance: Allowance) => Promise<RunningHost>;

/** Thrown by `exchange`: the host died, had to be stopped, or sent nonsense. */
export class HostLost extends Error {}

/** A guard cannot do its job, so nothing more may be graded. The message names the cause and the fix. */
export class GuardError extends Error {}

export function orLost<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    throw new HostLost("the host was lost", { cause });
  }
}
