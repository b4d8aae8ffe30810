import { HINTS } from "../../../tests/extensions/threads/hints.js";
import {
  ANY_WRITER,
  LOCK_METHODS,
  READER_SLEEPS,
  READER_WAKES,
  WRITER_WAKES,
  damaging,
  harmless,
  instead,
  withoutFinally,
  type ThreadsBug,
} from "./edits.js";
import { lockBugs } from "./lock-bugs.js";
import { operationBugs } from "./operation-bugs.js";

/** The five classic ways to get it wrong. scripts/bench/threads-repeat.ts grades these over and over. */
export const classics: ThreadsBug[] = [
  damaging(
    "lock",
    LOCK_METHODS,
    HINTS.noLock,
    "there is no lock",
    ...["acquireRead", "releaseRead", "acquireWrite", "releaseWrite"].map((method) => instead(method, "")),
  ),
  harmless(
    "lock",
    "acquireRead releaseRead",
    HINTS.mutex,
    "the lock is one big mutex",
    instead("acquireRead", "this.acquireWrite();"),
    instead("releaseRead", "this.releaseWrite();"),
  ),
  harmless(
    "fairness",
    "acquireRead",
    HINTS.starved,
    "readers do not mind a waiting writer",
    [READER_SLEEPS, "if (Atomics.load(this.#words, STATE) === WRITING) Atomics.wait(this.#words, STATE, WRITING);"],
    [WRITER_WAKES, "Atomics.notify(this.#words, STATE);"],
  ),
  harmless("refusals", ANY_WRITER, HINTS.kept, "a writer that refuses keeps the lock", withoutFinally("releaseWrite")),
  harmless("lock", "releaseRead", HINTS.deadlock, "the last reader wakes nobody, which is a deadlock", [
    READER_WAKES,
    "",
  ]),
];

export const faulty: ThreadsBug[] = [...classics, ...lockBugs, ...operationBugs];
