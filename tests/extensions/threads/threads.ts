import type { Value } from "../../../engine/host/protocol.js";
import { breaks, type Labels } from "../../../engine/judge/case-failure.js";
import { requireRefusal, requireResult } from "../../../engine/judge/require-result.js";
import type { Session } from "../../../engine/judge/session.js";
import type { Step } from "../../../engine/judge/step.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { HINTS } from "./hints.js";
import type { TurnRequest } from "./host/messages.js";
import { garbled, readReport, type Standing } from "./read-halts.js";
import { READERS, WRITERS } from "./rules.js";
import { A, B, C, D, isWriter, NAMES, namesOf, operationOf, type Task, type Thread } from "./thread.js";
import { blameLock, failureFor, findCompany, findStall, type Clues, type Fault } from "./turn-taking.js";

export { A, B, C, D, isWriter, READER, refused, task, WRITER, type Task, type Thread } from "./thread.js";

const NEWS = { idle: "is done", ready: "spins", asleep: "sleeps", inside: "is inside" };
/** How often threads that spin get more time before they count as stuck. */
const EXTRA_TIMES = 2;

/** The runs in which a thread has spun for far longer than it may. They need not wait that long again. */
const SPINNING = new WeakSet<Session>();

export type Order = Pick<TurnRequest, "id" | "steps" | "mayPass"> & { task?: Task };

/**
 * Four threads with one lock: the lock alone, or a file system each on one `disk`. A thread that gets past the lock is
 * held inside until the test resumes it. After every move, the case fails if a writer has company inside, if a reader
 * is kept out by readers, or if nobody can go on.
 */
export class Threads {
  readonly all: readonly Thread[] = [A, B, C, D].map((id) => ({ id, state: "idle", steps: 0 }));
  /** The lock's words, up to the last that is not 0. */
  words: readonly number[] = [];
  protected readonly session: Session;
  protected readonly orders: Order[] = [];
  protected readonly clues: Clues = { interrupted: [] };
  protected maySpin = true;
  /** These threads only help to explain a failure of others. */
  readonly #isAside: boolean;
  #world: TurnRequest["world"];

  constructor(session: Session, disk?: TestDisk, isAside = false) {
    this.session = session;
    this.#world = { seed: session.seed, disk: disk?.id, gated: [...READERS, ...WRITERS] };
    this.#isAside = isAside;
    session.steps = [];
  }

  /** From here on, a thread that spins fails the case. Otherwise it counts as waiting. */
  forbidSpinning(): this {
    this.maySpin = false;
    return this;
  }

  /** Starts a call. With `steps`, the thread is frozen once it has touched the words that many times. */
  start(id: number, task: Task, steps?: number): void {
    this.move({ id, task, steps });
  }

  /** Starts a call that nothing is in the way of, and holds it inside. */
  enter(id: number, task: Task): void {
    this.start(id, task);
    if (this.thread(id).state !== "inside") this.giveTime();
    const thread = this.thread(id);
    if (thread.state === "inside") return;
    const rival = this.all.find((it) => it !== thread && it.state !== "idle" && (isWriter(it) || isWriter(thread)));
    if (rival) this.noteMistake(`${namesOf([thread])} has to wait for ${namesOf([rival])}, so use start and not enter`);
    this.#missedPartOne(thread, "did not get in");
  }

  /** Lets a thread go on that is held inside, or frozen. */
  resume(id: number, steps?: number): void {
    this.move({ id, steps });
  }

  /** Makes a whole call while no other thread has one, and returns its result. */
  run(id: number, task: Task): Value {
    this.pass(id, task);
    this.finish();
    return this.resultOf(id);
  }

  /** Makes a call up to `times` times, without a stay inside. Returns how many ended: 0 if it has to wait. */
  pass(id: number, task: Task, times = 1): number {
    this.move({ id, task: { ...task, times }, mayPass: true });
    if (this.thread(id).state === "inside") this.resume(id);
    return this.thread(id).ending?.times ?? 0;
  }

  /** Lets every call run to its end. */
  finish(mayPass = false): void {
    for (;;) {
      // The frozen go first: another may be spinning on a word that one of them is about to change.
      const next =
        this.all.find(({ isFrozen }) => isFrozen) ??
        this.all.find(({ state }) => state === "inside") ??
        this.all.find(({ state }) => state !== "idle");
      if (next === undefined) return;
      // Beside a frozen thread, a stay inside may still get company.
      this.move({ id: next.id, mayPass: mayPass && this.all.every((other) => other === next || !other.isFrozen) });
    }
  }

  /** The same in fewer moves: the last thread is not held inside, where nobody could join it. */
  finishBriskly(): void {
    this.finish(true);
  }

  /** Lets the threads that spin do so for as long as the rules allow, since one may yet get somewhere. */
  giveTime(): void {
    if (this.#isAnySpinning()) this.move({});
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

  move(order: Order): void {
    this.#play(order);
    if (order.steps !== undefined || this.all.some(({ isFrozen }) => isFrozen)) return;
    const stall = (): Fault | undefined => findStall(this.all, this.maySpin);
    for (let extra = 0; extra < EXTRA_TIMES && this.#isAnySpinning() && stall(); extra++) this.#play({});
    if (this.#isAnySpinning()) SPINNING.add(this.session);
    this.#forbid(stall());
    this.#noteKept();
  }

  /** The test asks for something that a correct solution could not give. */
  protected noteMistake(reason: string): void {
    if (!this.#isAside && this.session.log.violations.length === 0) this.session.onMistake?.(reason);
  }

  /** The rule that a fault breaks, and the operation that is to blame. */
  protected blame(fault: Fault): Labels {
    return blameLock(fault, this.clues);
  }

  /** The rules that have held if threads got this far. */
  protected rulesShown(): string[] {
    return [
      ...(this.clues.interrupted.length > 0 ? ["TH6", "TH7"] : ["TH1", "TH2", "TH4"]),
      ...(this.maySpin ? [] : ["TH5"]),
    ];
  }

  /** Judges a call that has ended. */
  protected judgeEnding(thread: Thread, step: Step): void {
    const { refusal, isUpToModel } = thread.task ?? {};
    if (refusal !== undefined) requireRefusal(step, [refusal]);
    else if (!isUpToModel) requireResult(step);
    if (thread.wasInside || step.outcome?.kind !== "returned" || step.operation === "close") return;
    this.#missedPartOne(thread, "returned without a call of part one");
  }

  #play(order: Order): void {
    const { id, task, steps } = order;
    const mover = id === undefined ? undefined : this.thread(id);
    if (mover && task && mover.state !== "idle")
      this.noteMistake(`${namesOf([mover])} has not ended, so it cannot start a call`);
    if (mover?.state === "idle" && !task) this.noteMistake(`${NAMES[mover.id]} is in no call, so it cannot resume`);
    if (mover && task) Object.assign(mover, { task, state: "ready", wasInside: false, ending: undefined });
    if (mover) this.clues.release = mover.wasInside ? operationOf(mover) : undefined;
    this.orders.push(order);
    const step: Step = { ...(task ?? { operation: "resume", args: [] }), receiver: NAMES[id ?? -1] };
    const standings = this.#drive(order, step, mover);

    if (mover) mover.isFrozen = steps !== undefined && standings[mover.id]?.state === "ready";
    if (mover?.isFrozen && steps !== 0) this.clues.interrupted.push(operationOf(mover));
    // The mover comes first, since the others went on from what it did.
    const others = this.all.filter((thread) => thread !== mover && thread.state !== standings[thread.id]?.state);
    const moved = mover ? [mover, ...others] : others;
    step.note = moved.map((thread) => newsOf(thread, standings[thread.id] ?? garbled(), steps)).join(", ");
    this.session.steps.splice(-1, 1, ...(moved.length > 0 ? [step] : []));
    for (const thread of moved) this.#update(thread, standings[thread.id] ?? garbled(), thread === mover);
    for (const thread of moved) if (thread.state === "idle") this.#end(thread);
    this.#forbid(findCompany(this.all));
  }

  /** If the move has to be stopped, the record shows it in the test's words, not the driver's. */
  #drive({ task, ...order }: Order, step: Step, mover: Thread | undefined): Standing[] {
    const call = task && { operation: task.operation, args: task.args, times: task.times };
    const isHurried = (mover && this.maySpin && SPINNING.has(this.session)) || undefined;
    const move: TurnRequest = { ...order, call, world: this.#world, isHurried, isAside: this.#isAside || undefined };
    this.#world = undefined;
    try {
      const { standings, words } = readReport(this.session.drive("move", move));
      this.words = words;
      return standings;
    } catch (thrown) {
      const note = "it, or a thread that it woke, did not come back";
      // If it can have woken another, nothing says which of them is stuck.
      const others = this.all.filter(({ state, isFrozen }) => !isFrozen && (state === "asleep" || state === "ready"));
      const running = [...new Set([mover ?? [], task ? [] : others].flat().map(operationOf))];
      this.session.steps.splice(-1, 1, { ...step, running, note });
      throw thrown;
    }
  }

  #update(thread: Thread, { state, ending, steps, stepsIn, misuse }: Standing, isMover: boolean): void {
    const wasSpinning = thread.state === "ready" && !isMover;
    // Only a resumed thread leaves, and each call is inside once, so every loop over these states ends.
    if (thread.state === "idle" || (thread.state === "inside" && !isMover)) return garbled();
    if (state === "inside" && thread.wasInside) return garbled();
    // A spinner's turn may end between any two steps, just as if it had been frozen there.
    if (wasSpinning && state === "asleep") this.clues.interrupted.push(operationOf(thread));
    const wasInside = thread.wasInside || state === "inside" || stepsIn !== undefined;
    Object.assign(thread, {
      state,
      steps,
      stepsIn,
      wasInside,
      ending: state === "idle" ? (ending ?? garbled()) : undefined,
    });
    this.clues.misuse ??= misuse;
    if (state === "inside") this.clues.newcomer = thread;
    else if (wasInside) this.clues.lastRelease = operationOf(thread);
  }

  #end(thread: Thread): void {
    const [receiver, operation] = [NAMES[thread.id], operationOf(thread)];
    const step: Step = {
      operation,
      args: thread.task?.args ?? [],
      receiver,
      outcome: thread.ending?.outcome,
      note: "ends",
    };
    // It stays in the record only if it fails.
    this.session.steps.push(step);
    this.judgeEnding(thread, step);
    this.session.steps.pop();
  }

  #forbid(fault: Fault | undefined): void {
    if (fault !== undefined) throw failureFor(fault, this.blame(fault));
  }

  /** Keeping one thread out while another is inside takes a lock. */
  #noteKept(): void {
    const states = this.all.map(({ state }) => state);
    if (this.#isAside || !states.includes("inside") || !(states.includes("asleep") || states.includes("ready"))) return;
    this.session.log.hasShownWork = true;
    for (const rule of this.rulesShown()) this.session.log.kept.add(rule);
  }

  #missedPartOne(thread: Thread, how: string): never {
    const labels = { rule: "TH8", operation: thread.task?.operation };
    return breaks(labels, "wrong-order", `${namesOf([thread])} ${how}`, HINTS.noPartOne);
  }

  #isAnySpinning(): boolean {
    return this.all.some(({ state, isFrozen }) => state === "ready" && !isFrozen);
  }
}

function newsOf({ id, isFrozen }: Thread, { state, ending }: Standing, steps: number | undefined): string {
  const again = (ending?.times ?? 1) > 1 ? `, ${ending?.times} times over` : "";
  return `${NAMES[id]} ${isFrozen ? `is frozen after ${steps} of its steps` : NEWS[state]}${again}`;
}
