import type { Line } from "../../../../engine/host/line.js";
import type { Print } from "../../../../engine/host/realm/surroundings.js";
import { LONGEST_SPIN } from "../terms.js";
import type { Halt, TurnRequest, Report, Sleeper, Stop, Turn, World } from "./messages.js";

/** A thread that is still ready after this many full turns will never sleep. It is far more than the page allows. */
const MOST_FULL_TURNS = 8;
/** Threads that only wake each other never come to rest either. */
const MOST_TURNS = 400;
/** How often the timed waits may run out with nobody getting anywhere, before the sleepers count as blocked. */
const FRUITLESS_TIME_OUTS = 3;
/** For threads that spin: steps for many times round any loop, and the most rounds of such turns. */
const SHORT_TURN = 200;
const MOST_SHORT_ROUNDS = 12;
/** More changes to the words than one time round a loop makes. */
const MOST_NUDGES = 6;

interface Thread {
  readonly id: number;
  readonly line: Line<Turn, Stop>;
  halt: Halt;
  /** Stopped by a test between two steps. */
  isFrozen: boolean;
  /** What goes with its next turn. */
  pending: Pick<Turn, "world" | "call">;
}

/**
 * Runs one thread at a time, and keeps the queue of Atomics.wait itself. So it knows for certain who is blocked, and
 * the same moves give the same interleaving on any machine under any load. No clock is involved.
 */
export class Scheduler {
  readonly #threads: Thread[];
  readonly #words: Int32Array;
  readonly #print: Print;
  #sleepers: Sleeper[] = [];
  #mayPass = false;
  #lastToChange: Thread | undefined;

  constructor(lines: Line<Turn, Stop>[], world: World, print: Print) {
    this.#print = print;
    this.#words = new Int32Array(world.words);
    this.#threads = lines.map((line, id) => {
      const pending = { world: { ...world, seed: world.seed + id } };
      return { id, line, halt: { state: "idle", steps: 0 }, isFrozen: false, pending };
    });
  }

  move({ id, call, steps, mayPass = false, isHurried = false }: TurnRequest): Report {
    this.#mayPass = mayPass;
    // An ending is reported once.
    for (const thread of this.#threads) if (thread.halt.state === "idle") thread.halt = { state: "idle", steps: 0 };
    const thread = this.#threads[id ?? -1];
    if (thread !== undefined) {
      thread.pending.call = call;
      if (call !== undefined || thread.halt.state === "inside") thread.halt = { ...thread.halt, state: "ready" };
      if (steps !== undefined && thread.halt.state === "ready") this.#run(thread, steps);
      thread.isFrozen = steps !== undefined && thread.halt.state === "ready";
    }
    if (steps === undefined) this.#settle(isHurried);
    const words = [...this.#words.subarray(0, this.#words.findLastIndex((word) => word !== 0) + 1)];
    return { halts: this.#threads.map(({ halt }) => halt), words };
  }

  #settle(isHurried: boolean): void {
    for (let fruitless = 0; ; fruitless++) {
      if (!isHurried && !this.#runAllReady()) {
        // They may be spinning on a word that a frozen thread is about to change.
        if (this.#threads.some(({ isFrozen }) => isFrozen)) return;
        isHurried = true;
      }
      if (isHurried) this.#runSpinners();
      const timed = this.#threads.filter(({ halt }) => halt.state === "asleep" && halt.isTimed);
      if (timed.length === 0 || fruitless >= FRUITLESS_TIME_OUTS) return;
      for (const thread of timed) if (thread.halt.state === "asleep") this.#run(thread, LONGEST_SPIN);
      if (timed.some(({ halt }) => halt.state === "inside" || halt.state === "idle")) fruitless = -1;
    }
  }

  /** Lower numbers go first. Returns false if the threads would not come to rest. */
  #runAllReady(): boolean {
    let fullRounds = 0;
    for (let turns = 0; turns < MOST_TURNS && fullRounds < MOST_FULL_TURNS;) {
      const ready = this.#threads.filter(canRun);
      if (ready.length === 0) return true;
      for (const thread of ready) this.#run(thread, LONGEST_SPIN / 2);
      turns += ready.length;
      fullRounds = ready.every(canRun) ? fullRounds + 1 : 0;
    }
    return false;
  }

  /** Goes round until nothing changes, or until two rounds have brought no thread to a halt. */
  #runSpinners(): void {
    for (let round = 0, quiet = 0; round < MOST_SHORT_ROUNDS && quiet < 2; round++) {
      const ready = this.#threads.filter(canRun);
      const haveChanged = ready.filter((thread) => canRun(thread) && this.#giveChance(thread)).length > 0;
      const left = this.#threads.filter(canRun);
      if (!haveChanged && left.every((thread) => ready.includes(thread))) return;
      quiet = left.length === ready.length && ready.every(canRun) ? quiet + 1 : 0;
    }
  }

  /**
   * A spinner's turn may have ended while it held a guard word that this thread needs. So that one is moved on, change by
   * change, until this one gets somewhere. Returns whether any word was changed.
   */
  #giveChance(thread: Thread): boolean {
    for (let nudges = 0; nudges < MOST_NUDGES; nudges++) {
      if (this.#run(thread, SHORT_TURN, SHORT_TURN)) return true;
      const other = this.#lastToChange;
      const mayBeInTheWay = canRun(thread) && other !== undefined && other !== thread && canRun(other);
      if (!mayBeInTheWay) return nudges > 0;
      if (!this.#run(other, SHORT_TURN, 1)) {
        this.#lastToChange = undefined;
        return nudges > 0;
      }
    }
    return true;
  }

  /** With a limit on `changes`, it returns whether the thread changed any word. */
  #run(thread: Thread, steps: number, changes?: number): boolean {
    const sleepers = (this.#sleepers = this.#sleepers.filter((sleeper) => sleeper.thread !== thread.id));
    const isStill = (other: Thread): boolean => other === thread || other.isFrozen || other.halt.state === "idle";
    const mayPass = this.#mayPass && this.#threads.every(isStill);
    thread.line.send({
      ...thread.pending,
      steps,
      changes,
      mayPass,
      sleepers,
      timedOut: thread.halt.state === "asleep",
    });
    thread.pending = {};
    const { halt, woken, printed, hasChanged = false } = thread.line.receive();

    for (const other of this.#threads) {
      const { state, steps, stepsIn, misuse } = other.halt;
      if (state === "asleep" && woken.includes(other.id)) other.halt = { state: "ready", steps, stepsIn, misuse };
    }
    this.#sleepers = this.#sleepers.filter((sleeper) => !woken.includes(sleeper.thread));
    thread.halt = halt;
    if (halt.state === "asleep") this.#sleepers.push({ thread: thread.id, place: halt.place });
    if (hasChanged) this.#lastToChange = thread;
    for (const text of printed) this.#print([text]);
    return hasChanged;
  }
}

function canRun({ halt, isFrozen }: Thread): boolean {
  return halt.state === "ready" && !isFrozen;
}
