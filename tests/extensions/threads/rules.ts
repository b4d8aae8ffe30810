import { RECORDS } from "../../part-one/operations.js";
import { rulesOf } from "../../part-one/rules.js";
import { MOST_OVERTAKERS } from "./terms.js";

export * from "./terms.js";

/** `close` never looks at the disk, so it needs no lock. */
const LOCKED = RECORDS.filter(([name]) => name !== "close");

export const READERS: readonly string[] = LOCKED.filter(([, { changeable }]) => !changeable).map(([name]) => name);
export const WRITERS: readonly string[] = LOCKED.filter(([, { changeable }]) => changeable).map(([name]) => name);

// prettier-ignore
export const RULES = rulesOf([
  ["TH1", "damage", "threads-lock", "while a writer is inside, no other thread is"],
  ["TH2", "result", "threads-lock", "when no writer is inside or waiting, every reader gets in, the ones that were asleep too"],
  ["TH3", "result", "threads-fairness", `once a writer waits, at most ${MOST_OVERTAKERS} readers get in before some writer does`],
  ["TH4", "result", "threads-lock", "when nobody is inside and some threads wait, one of them gets in"],
  ["TH5", "convention", "threads-lock", "a thread that is kept out sleeps in `Atomics.wait`, and does not spin for ever"],
  ["TH6", "damage", "threads-races", "a writer is alone whatever the other threads do between two steps of a thread"],
  ["TH7", "result", "threads-races", "no thread waits for ever, even if others run between any two of its steps"],
  ["TH8", "damage", "threads-operations", "an operation calls part one only under the lock, and holds it as the writer if it may change the disk"],
  ["TH9", "result", "threads-operations", "`list`, `open` and `read` hold the lock as readers"],
  ["TH10", "result", "threads-operations", "an operation takes the lock once, and leaves it before it returns"],
  ["TH11", "result", "threads-operations", "an operation looks at the disk only under the lock, even to refuse"],
  ["TH12", "result", "threads-refusals", "an operation that refuses leaves the lock free"],
  ["TH13", "result", "threads-sharing", "an operation has the results and refusals of part one, on the disk as the other threads left it"],
  ["TH14", "damage", "threads-sharing", "an operation never spoils what another thread has stored"],
]);
