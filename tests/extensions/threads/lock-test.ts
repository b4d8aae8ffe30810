import { seededRandom } from "../../../engine/seeded-random.js";
import { BaseTest, breaks } from "../../base-test.js";
import { HINTS } from "./hints.js";
import { LONGEST_SPIN, MOST_OVERTAKERS } from "./rules.js";
import { A, B, C, D, READER, Threads, WRITER, type Task } from "./threads.js";

/** A lock that spins for a while has thousands of steps, and the later ones repeat the first. */
const MOST_STEPS_TRIED = 24;
/** A thread that has taken this many may be one that spins for ever. */
const SUSPICIOUS_STEPS = 8;
const ENDLESS_STEPS = 4 * LONGEST_SPIN;
const MOVES_OF_A_SHUFFLE = 30;

/** The parent of the tests that make threads take turns. */
export abstract class LockTest extends BaseTest {
  override readonly timeFactor: number = 3;

  /** Threads that share a new lock, and no disk. */
  protected lock(): Threads {
    return new Threads(this.session);
  }

  /** A, B, C and D make these calls one after another while the first stays inside. Then all finish. */
  protected arrive(threads: Threads, ...tasks: Task[]): void {
    for (const [id, task] of tasks.entries()) threads.start(id, task);
    threads.finish();
  }

  /** Plays `trial` with A frozen after 0 steps, after 1, and so on, until A no longer has that many. */
  protected atEveryStep(
    freeze: (threads: Threads, steps: number) => void,
    meanwhile: (threads: Threads) => void,
  ): void {
    const isMidwayAfter = (steps: number): boolean => {
      const threads = this.lock();
      freeze(threads, steps);
      const isMidway = threads.thread(A).isFrozen === true;
      meanwhile(threads);
      this.requireAsGoodAsNew(threads);
      return isMidway;
    };
    for (let steps = 0; steps <= MOST_STEPS_TRIED && isMidwayAfter(steps); steps++) {
      if (steps === SUSPICIOUS_STEPS && isMidwayAfter(ENDLESS_STEPS)) return;
    }
  }

  /** Moves threads by a step or two at a time, in an order that the seed and the disk size fix. */
  protected shuffle(roles: Task[], trials: number, salt: number): void {
    const random = seededRandom(this.session.seed + this.session.size + salt);
    for (let trial = 0; trial < trials; trial++) {
      const threads = this.lock();
      for (let move = 0; move < MOVES_OF_A_SHUFFLE; move++) {
        const [id, steps] = [Math.floor(random() * roles.length), 1 + Math.floor(random() * 2)];
        const { state } = threads.thread(id);
        if (state === "idle") threads.start(id, roles[id] ?? READER, steps);
        else if (state === "ready" || (state === "inside" && random() < 0.5)) threads.resume(id, steps);
      }
      this.requireAsGoodAsNew(threads);
    }
  }

  /** Readers take over from each other, so that one is always inside if the lock lets them. The writers must get in. */
  protected relay(threads: Threads, reader: Task, writers: Partial<Record<typeof C | typeof D, Task>>): void {
    const readers = [A, B, C].filter((id) => !(id in writers));
    const waiting = (): number => [C, D].filter((id) => id in writers && !threads.thread(id).wasInside).length;
    threads.enter(A, reader);
    const wordsBefore = threads.words.join();
    for (const [id, task] of Object.entries(writers)) threads.start(Number(id), task);
    threads.giveTime();
    // Readers cannot give way to a writer that has left no mark.
    const { operation } = reader === READER && threads.words.join() === wordsBefore ? WRITER : reader;

    const entered = new Set<number>([A]);
    for (let overtakers = 0, left = waiting(); left > 0;) {
      const newcomer = readers.find((id) => threads.thread(id).state === "idle");
      const writer = threads.all.find(({ id, state }) => id in writers && state === "inside");
      const [oldest = A] = entered;
      if (newcomer !== undefined) threads.start(newcomer, reader);
      else if (writer !== undefined) threads.resume(writer.id);
      else threads.resume(oldest);

      if (threads.thread(oldest).state !== "inside") entered.delete(oldest);
      const fresh = readers.filter((id) => threads.thread(id).state === "inside" && !entered.has(id));
      for (const id of fresh) entered.add(id);
      overtakers = waiting() < left ? 0 : overtakers + fresh.length;
      left = waiting();
      if (overtakers > MOST_OVERTAKERS) {
        const reason = `a writer starved: ${overtakers} readers got in while it waited`;
        breaks({ rule: "TH3", operation }, "wrong-order", reason, HINTS.starved);
      }
    }
    this.session.log.kept.add("TH3");
    threads.finish();
  }

  /**
   * Lets all calls end. A count that went wrong shows only later: the lock must still admit a writer, and keep a reader
   * out meanwhile.
   */
  protected requireAsGoodAsNew(threads: Threads): void {
    threads.finishBriskly();
    threads.start(A, WRITER);
    threads.start(B, READER);
    threads.finishBriskly();
  }
}
