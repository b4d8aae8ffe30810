import type { Outcome, Value } from "../../../../engine/host/protocol.js";

/** With `times`, the thread makes the call again and again, for as long as nothing holds it up. */
export type Call = { operation: string; args: Value[]; times?: number };

/** How a call ended, its arguments as it left them, and how many times it was made. */
export type Ending = { outcome: Outcome; args: Value[]; times?: number };

/** What a test asks of the driver. */
export type TurnRequest = {
  /** First forget everything, and start over with new words. */
  world?: { seed: number; disk?: number; gated: string[] };
  /** Who gets the `call`, or goes on with the one that it has. Without it, the threads only get more time. */
  id?: number;
  call?: Call;
  /** That thread alone runs, and is frozen after so many steps. Without it, all run until they can go no further. */
  steps?: number;
  /** A thread is not held inside if every other is idle or frozen, since then nobody could join it. */
  mayPass?: boolean;
  /** The lock is known to spin, so short turns will do. */
  isHurried?: boolean;
  /** It helps to explain a failure, and is no part of the case. */
  isAside?: boolean;
};

/** The driver's answer to a move. The `words` stop at the last that is not 0. */
export type Report = { halts: Halt[]; words: number[] };

/** What the threads of one trial share. The lock alone needs no disk. */
export type World = { words: SharedArrayBuffer; disk?: ArrayBufferLike; seed: number; gated: readonly string[] };

/** A thread in Atomics.wait, and the word that it waits on. */
export type Sleeper = { thread: number; place: string };

/** Lets one thread run. No other runs until it has answered with a `Stop`. */
export type Turn = {
  /** Forget everything, even a call in progress, and start over in this world. */
  world?: World;
  call?: Call;
  /** How many times the thread may touch the words. */
  steps: number;
  /** How many times it may change them. Without it, changes are not counted. */
  changes?: number;
  /** It is not to be held inside. */
  mayPass?: boolean;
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
export type State =
  | { state: "idle"; ending?: Ending }
  | { state: "ready" }
  | { state: "asleep"; place: string; isTimed: boolean }
  | { state: "inside" };

/** What a call has done so far, which tells whose fault a failure is. */
export type Tally = {
  steps: number;
  /** How many of them it took to get past the lock. */
  stepsIn?: number;
  /** The constructor changed the words, or the lock works on others. */
  misuse?: "changed" | "copied";
};

export type Halt = State & Tally;

export type Stop = { halt: Halt; woken: number[]; printed: string[]; hasChanged?: boolean };
