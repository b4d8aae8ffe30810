import { LockTest } from "../../../../tests/extensions/threads/lock-test.js";
import { A, B, C, D, READER, WRITER, type Task, type Threads } from "../../../../tests/extensions/threads/threads.js";

/** So many uses bring back any count that is kept in 1 to 8 bits, and any word that goes to and fro. */
const FULL_CIRCLE = 256;
/** Of a long way through the lock, so many steps are tried at each end. Those between are a spin. */
const STEPS_AT_EACH_END = 4;
const ROLES = [undefined, READER, WRITER];

/** Where A is when it is frozen: on its way in while B holds the lock or nobody does, or on its way out. */
interface Situation {
  role: Task;
  holder?: Task;
  isLeaving?: boolean;
}

/**
 * A thread that finds a word as it left it may not conclude that nothing has happened. So A is frozen at each step, while
 * the holder leaves, others use the lock in full circles, and yet another takes it.
 */
export class HiddenThreadsLongFreezeTest extends LockTest {
  readonly name = "threads-races";
  override readonly timeFactor = 10;

  protected define(): void {
    for (const [name, role] of Object.entries({ reader: READER, writer: WRITER })) {
      this.case(`the words may change and change back while a ${name} is frozen`, "smallest", () => {
        for (const holder of ROLES) this.#explore({ role, holder });
        this.#explore({ role, isLeaving: true });
      });
    }
  }

  #explore(situation: Situation): void {
    const threads = this.lock();
    for (const steps of this.#stepsToTry(threads, situation)) {
      for (const passer of ROLES) {
        for (const stayer of passer ? ROLES : ROLES.slice(1)) {
          if (!this.#play(threads, situation, steps, passer, stayer)) break;
        }
      }
    }
    this.requireAsGoodAsNew(threads);
  }

  /** Finds the length of A's way by letting it go all of it. */
  #stepsToTry(threads: Threads, situation: Situation): number[] {
    this.#set(threads, situation);
    const { state, steps, stepsIn = 0 } = threads.thread(A);
    threads.finishBriskly();
    const length = situation.isLeaving ? steps - stepsIn : steps;
    const first = Array.from({ length: STEPS_AT_EACH_END }, (_, index) => 1 + index);
    const last = state === "ready" ? [] : first.map((step) => length - step).reverse();
    return [...new Set([...first, ...last])].filter((step) => step > 0 && step < length);
  }

  #set(threads: Threads, { role, holder, isLeaving }: Situation, steps?: number): void {
    this.session.steps = [];
    if (holder) threads.enter(B, holder);
    if (isLeaving) threads.enter(A, role);
    threads.move({ id: A, task: isLeaving ? undefined : role, steps });
  }

  /** Returns false if the passer had to wait for A, since then it makes no odds who comes after it. */
  #play(threads: Threads, situation: Situation, steps: number, passer?: Task, stayer?: Task): boolean {
    this.#set(threads, situation, steps);
    if (situation.holder) threads.resume(B);
    // The holder's own use is part of the circle.
    const holder = situation.isLeaving ? situation.role : situation.holder;
    const times = FULL_CIRCLE - Number(holder === passer);
    const hasPassed = passer === undefined || threads.pass(C, passer, times) > 0;
    if (stayer && hasPassed) threads.start(D, stayer);
    threads.finishBriskly();
    return hasPassed;
  }
}
