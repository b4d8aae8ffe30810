import { HINTS } from "../../../tests/extensions/threads/hints.js";
import {
  READER_JOINS,
  READER_LEAVES,
  READER_SLEEPS,
  READER_WAKES,
  WRITER_SIGNS_UP,
  WRITER_SLEEPS,
  WRITER_TRIES,
  WRITER_WAKES,
  damaging,
  harmless,
  instead,
  type ThreadsBug,
} from "./edits.js";

/** The word that writers sleep on comes back to an old value. */
const sleepsOnReleases = (what: string, mask: number): ThreadsBug =>
  harmless(
    "races",
    "acquireWrite releaseRead releaseWrite",
    HINTS.lostWakeUp,
    `writers sleep on ${what}`,
    [WRITER_TRIES, `const seen = Atomics.load(this.#words, 2); ${WRITER_TRIES}`],
    [WRITER_SLEEPS, "Atomics.wait(this.#words, 2, seen);"],
    [READER_WAKES, "if (wasLast) this.announce();"],
    [WRITER_WAKES, "this.announce(); Atomics.notify(this.#words, WRITERS);"],
    [
      "  #joinReaders(): boolean {",
      `  announce() {
    let old;
    do old = Atomics.load(this.#words, 2);
    while (Atomics.compareExchange(this.#words, 2, old, (old + 1) & ${mask}) !== old);
    Atomics.notify(this.#words, 2);
  }
  #joinReaders(): boolean {`,
    ],
  );

export const lockBugs: ThreadsBug[] = [
  harmless("lock", "releaseWrite", HINTS.deadlock, "a writer wakes only one reader", [
    WRITER_WAKES,
    "Atomics.notify(this.#words, wasLast ? WRITERS : STATE, 1);",
  ]),
  harmless("lock", "releaseWrite", HINTS.deadlock, "a writer wakes readers, but no writer", [
    WRITER_WAKES,
    "Atomics.notify(this.#words, WRITERS);",
  ]),
  harmless("lock", "acquireWrite", HINTS.spin, "a writer spins instead of sleeping", [WRITER_SLEEPS, ""]),
  harmless("lock", "acquireWrite", HINTS.lostWakeUp, "a writer waits for the value that it hopes for", [
    WRITER_SLEEPS,
    "Atomics.wait(this.#words, STATE, FREE);",
  ]),
  damaging("lock", "constructor", HINTS.changed, "the constructor clears the words", [
    "this.#words = words;",
    "this.#words = words.fill(0);",
  ]),
  damaging("lock", "constructor", HINTS.copied, "each thread has a copy of the words", [
    "this.#words = words;",
    "this.#words = new Int32Array(new SharedArrayBuffer(words.byteLength));",
  ]),
  damaging("lock", "releaseRead", undefined, "the first reader to leave frees the lock", [
    READER_LEAVES,
    "Atomics.store(this.#words, STATE, FREE) === FREE",
  ]),
  damaging("lock", "acquireWrite", undefined, "a writer goes in when its time runs out", [
    WRITER_SLEEPS,
    'if (Atomics.wait(this.#words, STATE, state, 50) === "timed-out") return;',
  ]),
  damaging("races", "acquireWrite", HINTS.race, "a writer checks, and then stores", [
    WRITER_TRIES,
    "const state = Atomics.load(this.#words, STATE); if (state === FREE) Atomics.store(this.#words, STATE, WRITING);",
  ]),
  damaging("races", "acquireWrite", HINTS.race, "a writer uses the word without Atomics", [
    WRITER_TRIES,
    "const state = this.#words[STATE]; if (state === FREE) this.#words[STATE] = WRITING;",
  ]),
  damaging("races", "acquireRead", HINTS.race, "a reader checks, and then adds", [
    READER_JOINS,
    "Atomics.add(this.#words, STATE, 1) < Infinity",
  ]),
  damaging("races", "releaseRead", HINTS.race, "readers count down without Atomics", [
    READER_LEAVES,
    "this.#words[STATE]-- === 1",
  ]),
  harmless("races", "acquireWrite", HINTS.lostWakeUp, "a writer looks again for the value to sleep on", [
    WRITER_SLEEPS,
    "Atomics.wait(this.#words, STATE, Atomics.load(this.#words, STATE));",
  ]),
  harmless("races", "acquireRead", HINTS.lostWakeUp, "a reader looks again for the value to sleep on", [
    READER_SLEEPS,
    "if (writers > 0) Atomics.wait(this.#words, WRITERS, Atomics.load(this.#words, WRITERS));",
  ]),
  harmless(
    "races",
    "releaseWrite",
    undefined,
    "a writer wakes the others before it has left",
    [
      "Atomics.store(this.#words, STATE, FREE);",
      "Atomics.notify(this.#words, STATE); Atomics.notify(this.#words, WRITERS); Atomics.store(this.#words, STATE, FREE);",
    ],
    [WRITER_WAKES, "Atomics.notify(this.#words, WRITERS);"],
  ),
  harmless(
    "fairness",
    "acquireWrite",
    HINTS.starved,
    "a writer signs up only once it is inside",
    [WRITER_SIGNS_UP, ""],
    ["if (state === FREE) return;", `if (state === FREE) { ${WRITER_SIGNS_UP} return; }`],
    [WRITER_WAKES, "Atomics.notify(this.#words, WRITERS); Atomics.notify(this.#words, STATE);"],
  ),
  harmless(
    "lock",
    "acquireWrite",
    undefined,
    "writers take tickets that are compared in 8 bits",
    [
      WRITER_SIGNS_UP,
      `${WRITER_SIGNS_UP} const ticket = Atomics.add(this.#words, 2, 1) & 255;
    for (let now; (now = Atomics.load(this.#words, 3)) !== ticket; ) Atomics.wait(this.#words, 3, now);`,
    ],
    [WRITER_WAKES, `${WRITER_WAKES} Atomics.add(this.#words, 3, 1); Atomics.notify(this.#words, 3);`],
  ),
  harmless(
    "lock",
    "acquireRead acquireWrite",
    HINTS.spin,
    "readers and writers spin instead of sleeping",
    [WRITER_SLEEPS, ""],
    [READER_SLEEPS, "if (writers > 0) continue;"],
  ),
  harmless(
    "lock",
    "acquireRead acquireWrite",
    HINTS.spin,
    "threads spin on counts that they look at under a guard word",
    instead("acquireRead", "this.addWhen(1, (counts) => counts < 256);"),
    instead("releaseRead", "this.addWhen(-1);"),
    instead(
      "acquireWrite",
      "this.addWhen(256); this.addWhen(65536 - 256, (counts) => counts < 65536 && counts % 256 === 0);",
    ),
    instead("releaseWrite", "this.addWhen(-65536);"),
    [
      "  #joinReaders(): boolean {",
      `  addWhen(change, isAllowed = () => true) {
    for (let isDone = false; !isDone; Atomics.store(this.#words, 0, 0)) {
      while (Atomics.exchange(this.#words, 0, 1) === 1);
      isDone = isAllowed(Atomics.load(this.#words, 1));
      if (isDone) Atomics.add(this.#words, 1, change);
      else Atomics.load(this.#words, 2);
    }
  }
  #joinReaders(): boolean {`,
    ],
  ),
  sleepsOnReleases("a bit that each release flips", 1),
  sleepsOnReleases("a count of releases that is kept in 8 bits", 255),
  harmless(
    "races",
    "acquireWrite",
    HINTS.lostWakeUp,
    "a writer asks to be woken, and sleeps though a release has used up its request",
    [WRITER_SLEEPS, `Atomics.store(this.#words, 2, 1); ${WRITER_SLEEPS}`],
    [WRITER_WAKES, `if (wasLast || Atomics.exchange(this.#words, 2, 0) === 1) ${WRITER_WAKES}`],
  ),
];
