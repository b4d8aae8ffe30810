import type { Outcome, Value } from "../../../../engine/host/protocol.js";

export type Call = { operation: string; args: Value[] };

/** How a call ended, and its arguments as it left them. */
export type Ending = { outcome: Outcome; args: Value[] };

/** What the threads of one trial share. The lock alone needs no disk. */
export type World = { words: SharedArrayBuffer; disk?: ArrayBufferLike; seed: number };

/** A thread in Atomics.wait, and the word that it waits on. */
export type Sleeper = { thread: number; place: string };

/** Lets one thread run. No other runs until it has answered with a `Stop`. */
export type Turn = {
  /** Forget everything, even a call in progress, and start over in this world. */
  world?: World;
  call?: Call;
  /** How many times the thread may touch the words. */
  steps: number;
  /** Longest asleep first. */
  sleepers: Sleeper[];
  timedOut: boolean;
};

/**
 * Why a thread is not running.
 *   idle     it has no call
 *   ready    it could go on
 *   asleep   it is in Atomics.wait
 *   inside   it got past the lock, and is held there
 */
export type Halt =
  | { state: "idle"; ending?: Ending }
  | { state: "ready" }
  | { state: "asleep"; place: string; isTimed: boolean }
  | { state: "inside" };

export type Stop = { halt: Halt; woken: number[]; printed: string[] };
