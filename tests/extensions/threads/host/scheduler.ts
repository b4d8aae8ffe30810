import type { Line } from "../../../../engine/host/line.js";
import type { Print } from "../../../../engine/host/realm/surroundings.js";
import { LONGEST_SPIN } from "../rules.js";
import type { Call, Halt, Sleeper, Stop, Turn, World } from "./messages.js";

/** A thread that is still ready after this many full turns will never sleep. It is far more than the page allows. */
const MOST_FULL_TURNS = 8;
/** Threads that only wake each other never come to rest either. */
const MOST_TURNS = 400;
/** How often the timed waits may run out with nobody getting anywhere, before the sleepers count as blocked. */
const FRUITLESS_TIME_OUTS = 3;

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
  readonly #print: Print;
  #sleepers: Sleeper[] = [];

  constructor(lines: Line<Turn, Stop>[], world: World, print: Print) {
    this.#print = print;
    this.#threads = lines.map((line, id) => {
      const pending = { world: { ...world, seed: world.seed + id } };
      return { id, line, halt: { state: "idle" }, isFrozen: false, pending };
    });
  }

  /**
   * Gives a thread a call, or lets it go on with the one it has. With `steps`, it alone runs, and is frozen after that
   * many. Without, all that are not frozen or held inside run until they can go no further.
   */
  move(id: number, call?: Call, steps?: number): Halt[] {
    const thread = this.#threads[id];
    if (thread === undefined) throw new RangeError(`there is no thread ${id}`);
    thread.pending.call = call;
    if (call !== undefined || thread.halt.state === "inside") thread.halt = { state: "ready" };
    if (steps !== undefined && thread.halt.state === "ready") this.#run(thread, steps);
    thread.isFrozen = steps !== undefined && thread.halt.state === "ready";
    if (steps === undefined) this.#settle();
    return this.#threads.map(({ halt }) => halt);
  }

  #settle(): void {
    for (let fruitless = 0; this.#runAllReady() && fruitless < FRUITLESS_TIME_OUTS; fruitless++) {
      const timed = this.#threads.filter(({ halt }) => halt.state === "asleep" && halt.isTimed);
      if (timed.length === 0) return;
      for (const thread of timed) if (thread.halt.state === "asleep") this.#run(thread, LONGEST_SPIN);
      if (timed.some(({ halt }) => halt.state === "inside" || halt.state === "idle")) fruitless = -1;
    }
  }

  /** Lower numbers go first. Returns false if the threads would not come to rest. */
  #runAllReady(): boolean {
    const canRun = ({ halt, isFrozen }: Thread): boolean => halt.state === "ready" && !isFrozen;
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

  #run(thread: Thread, steps: number): void {
    this.#sleepers = this.#sleepers.filter((sleeper) => sleeper.thread !== thread.id);
    thread.line.send({ ...thread.pending, steps, sleepers: this.#sleepers, timedOut: thread.halt.state === "asleep" });
    thread.pending = {};
    const { halt, woken, printed } = thread.line.receive();

    for (const other of this.#threads) {
      if (other.halt.state === "asleep" && woken.includes(other.id)) other.halt = { state: "ready" };
    }
    this.#sleepers = this.#sleepers.filter((sleeper) => !woken.includes(sleeper.thread));
    thread.halt = halt;
    if (halt.state === "asleep") this.#sleepers.push({ thread: thread.id, place: halt.place });
    for (const text of printed) this.#print([text]);
  }
}
