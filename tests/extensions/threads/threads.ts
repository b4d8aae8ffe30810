import type { Value } from "../../../engine/host/protocol.js";
import { fail } from "../../../engine/judge/case-failure.js";
import { requireRefusal, requireResult } from "../../../engine/judge/require-result.js";
import type { Session } from "../../../engine/judge/session.js";
import type { Step } from "../../../engine/judge/step.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { HINTS } from "./hints.js";
import type { Call, Ending } from "./host/messages.js";
import { garbled, readHalts, type Standing } from "./read-halts.js";
import { WRITERS } from "./rules.js";

export const [A, B, C, D] = [0, 1, 2, 3] as const;
const NAMES = "ABCD";
const NEWS = { idle: "is done", ready: "can go on", asleep: "sleeps", inside: "is inside" };

/** A call for a thread to make. It must go ahead, unless it has a `refusal`. */
export type Task = Call & { refusal?: string };

export const task = (operation: string, ...args: Value[]): Task => ({ operation, args });
export const refused = (refusal: string, plain: Task): Task => ({ ...plain, refusal });
export const READER = task("acquireRead");
export const WRITER = task("acquireWrite");

export interface Thread {
  readonly id: number;
  state: Standing["state"];
  task?: Task;
  isFrozen?: boolean;
  wasInside?: boolean;
  ending?: Ending;
}

/**
 * Four threads with one lock: the lock alone, or a file system each on one `disk`. A thread that gets past the lock is
 * held inside until the test resumes it. After every move, the case fails if a writer has company inside, if a reader
 * is kept out by readers, if a thread spins, or if all are asleep.
 */
export class Threads {
  readonly all: readonly Thread[] = [A, B, C, D].map((id) => ({ id, state: "idle" }));
  readonly #session: Session;
  #wasInterrupted = false;
  #lastFinished: Task | undefined;

  constructor(session: Session, disk?: TestDisk) {
    this.#session = session;
    session.drive("newThreads", session.seed, disk?.id);
    session.steps = [];
  }

  /** Starts a call. With `steps`, the thread is frozen once it has touched the words that many times. */
  start(id: number, task: Task, steps?: number): void {
    Object.assign(this.thread(id), { task, state: "ready", wasInside: false, ending: undefined });
    this.#move(id, task, steps);
  }

  /** Starts a call that nothing is in the way of, and holds it inside. */
  enter(id: number, task: Task): void {
    this.start(id, task);
    if (this.thread(id).state !== "inside") fail("wrong-order", `${this.#name(id)} did not get in`, HINTS.noPartOne);
  }

  /** Lets a thread go on that is held inside, or frozen. */
  resume(id: number, steps?: number): void {
    this.#move(id, undefined, steps);
  }

  /** Makes a whole call while no other thread has one, and returns its result. */
  run(id: number, task: Task): Value {
    this.start(id, task);
    this.finish();
    return this.resultOf(id);
  }

  /** Lets every call run to its end. */
  finish(): void {
    for (;;) {
      // The frozen go first: another may be spinning on a word that one of them is about to change.
      const next =
        this.all.find(({ isFrozen }) => isFrozen) ??
        this.#inState("inside")[0] ??
        this.all.find(({ state }) => state !== "idle");
      if (next === undefined) return;
      this.resume(next.id);
    }
  }

  resultOf(id: number): Value {
    const outcome = this.thread(id).ending?.outcome;
    return outcome?.kind === "returned" ? outcome.value : undefined;
  }

  thread(id: number): Thread {
    const thread = this.all[id];
    if (thread === undefined) throw new RangeError(`there is no thread ${id}`);
    return thread;
  }

  #move(id: number, task: Task | undefined, steps: number | undefined): void {
    const call = task && { operation: task.operation, args: task.args };
    const standings = this.#drive(id, call, steps);
    const mover = this.thread(id);
    mover.isFrozen = steps !== undefined && standings[id]?.state === "ready";
    this.#wasInterrupted ||= steps !== undefined;

    const moved = this.all.filter((thread) => thread === mover || thread.state !== standings[thread.id]?.state);
    const news = moved.map(({ id, isFrozen }) => {
      const what = isFrozen ? `is frozen after ${steps} of its steps` : NEWS[standings[id]?.state ?? "idle"];
      return `${NAMES[id]} ${what}`;
    });
    this.#session.steps.splice(-1, 1, {
      ...(call ?? { operation: "resume", args: [] }),
      receiver: NAMES[id],
      note: news.join(", "),
    });
    for (const thread of moved) this.#update(thread, standings[thread.id] ?? garbled(), thread === mover && !task);

    this.#requireExclusion();
    if (steps === undefined && !this.all.some(({ isFrozen }) => isFrozen)) this.#requireProgress();
  }

  /** If the move has to be stopped, the record shows it in the test's words, not the driver's. */
  #drive(id: number, call: Call | undefined, steps: number | undefined): Standing[] {
    try {
      return readHalts(this.#session.drive("thread", id, call, steps));
    } catch (thrown) {
      const { operation = "resume", args = [] } = call ?? {};
      const note = "it, or a thread that it woke, did not come back";
      this.#session.steps.splice(-1, 1, { operation, args, receiver: NAMES[id], note });
      throw thrown;
    }
  }

  #update(thread: Thread, { state, ending }: Standing, wasResumed: boolean): void {
    const { task, state: before } = thread;
    // Only a resumed thread leaves, and each call is inside once, so every loop over these states ends.
    if (before === "idle" || task === undefined || (before === "inside" && !wasResumed)) return garbled();
    if (state === "inside" && thread.wasInside) return garbled();
    thread.state = state;
    thread.wasInside ||= state === "inside";
    if (state !== "idle") return;

    thread.ending = ending ?? garbled();
    this.#lastFinished = task;
    const step: Step = { ...task, receiver: NAMES[thread.id], outcome: thread.ending.outcome, note: "ends" };
    // It stays in the record only if it fails.
    this.#session.steps.push(step);
    if (task.refusal === undefined) requireResult(step);
    else requireRefusal(step, [task.refusal]);
    if (!thread.wasInside && task.refusal === undefined && task.operation !== "close") {
      fail("wrong-order", `expected ${task.operation} to call part one, but it returned without`, HINTS.noPartOne);
    }
    this.#session.steps.pop();
  }

  #requireExclusion(): void {
    const inside = this.#inState("inside");
    if (inside.length < 2 || !inside.some(isWriter)) return;
    const reason = `expected a writer to be alone, but ${this.#names(inside)} are inside together`;
    fail("wrong-order", reason, this.#wasInterrupted ? HINTS.race : HINTS.noLock);
  }

  #requireProgress(): void {
    const [spinning, asleep, inside] = [this.#inState("ready"), this.#inState("asleep"), this.#inState("inside")];
    if (spinning.length > 0) {
      fail("wrong-order", `expected ${this.#names(spinning)} to get in or sleep, not to spin`, HINTS.spin);
    }
    if (asleep.length === 0) return;
    const sleepers = this.#names(asleep);
    if (inside.length > 0) {
      if ([...inside, ...asleep].some(isWriter) || asleep.every(({ wasInside }) => wasInside)) return;
      const reason = `expected readers to overlap, but with no writer about, ${this.#names(inside)} kept out ${sleepers}`;
      fail("wrong-order", reason, HINTS.mutex);
    }
    if (this.#lastFinished?.refusal !== undefined) {
      const reason = `${this.#lastFinished.operation} refused and kept the lock: nobody is left to wake ${sleepers}`;
      fail("wrong-order", reason, HINTS.kept);
    }
    const reason = `deadlock: no thread can go on, so nobody is left to wake ${sleepers}`;
    fail("wrong-order", reason, HINTS.deadlock);
  }

  #inState(wanted: Thread["state"]): Thread[] {
    return this.all.filter(({ state }) => state === wanted);
  }

  #names(threads: Thread[]): string {
    return threads.map(({ id }) => this.#name(id)).join(" and ");
  }

  #name(id: number): string {
    return `${NAMES[id]}'s ${this.thread(id).task?.operation}`;
  }
}

export function isWriter({ task }: Pick<Thread, "task">): boolean {
  return [WRITER.operation, ...WRITERS].includes(task?.operation ?? "");
}
