import { HINTS } from "../../../tests/extensions/threads/hints.js";
import type { FaultySolution } from "../faulty-solution.js";

/** `hint` is what its first failure must say. */
export type ThreadsBug = FaultySolution & { hint?: string };

const bug = (topic: string, hint: string | undefined, name: string, ...edits: FaultySolution["edits"]): ThreadsBug => ({
  name,
  blames: [`threads-${topic}`],
  hint,
  edits,
});

const READER_SLEEPS = "if (writers > 0) Atomics.wait(this.#words, WRITERS, writers);";
const READER_JOINS = "Atomics.compareExchange(this.#words, STATE, readers, readers + 1) === readers";
const READER_LEAVES = "Atomics.sub(this.#words, STATE, 1) === 1";
const READER_WAKES = "if (wasLast) Atomics.notify(this.#words, STATE);";
const WRITER_SIGNS_UP = "Atomics.add(this.#words, WRITERS, 1);";
const WRITER_TRIES = "const state = Atomics.compareExchange(this.#words, STATE, FREE, WRITING);";
const WRITER_SLEEPS = "Atomics.wait(this.#words, STATE, state);";
const WRITER_WAKES = "Atomics.notify(this.#words, wasLast ? WRITERS : STATE);";
const WORK = "return work(new FileSystem(this.disk));";

const instead = (method: string, body: string): [string, string] => [
  `  ${method}(): void {`,
  `  ${method}(): void { ${body} }\n  unused_${method}(): void {`,
];

const withoutFinally = (release: string): [string, string] => [
  `try {\n      ${WORK}\n    } finally {\n      this.#lock.${release}();\n    }`,
  `const result = work(new FileSystem(this.disk)); this.#lock.${release}(); return result;`,
];

const asReader = (call: string): ThreadsBug =>
  bug("operations", HINTS.noLock, `${call} takes the lock as a reader`, [
    `this.#writing((files) => files.${call}(`,
    `this.#reading((files) => files.${call}(`,
  ]);

const asWriter = (call: string): ThreadsBug =>
  bug("operations", HINTS.mutex, `${call} takes the lock as a writer`, [
    `this.#reading((files) => files.${call}(`,
    `this.#writing((files) => files.${call}(`,
  ]);

/** A flag against locking twice, which `reset` is to clear when the work has gone ahead. */
const reentrant = (helper: string, reset: string): [string, string] => [
  `  #${helper}<Result>(work: (files: FileSystem) => Result): Result {`,
  `  #${helper}(work) {
    if (this.isHeld) ${WORK}
    this.isHeld = true;
    const result = this.#locked(work);
    ${reset}
    return result;
  }
  #locked(work) {`,
];

const refusesEarly = (call: string, code: string, condition: string): ThreadsBug =>
  bug("operations", undefined, `${call} refuses with ${code} before it has the lock`, [
    `this.#writing((files) => files.${call}(`,
    `const names = Array.from({ length: this.disk.entryCount }, (_, index) => this.disk.entry(index).name);
    if (${condition}) throw new FsError("${code}");
    this.#writing((files) => files.${call}(`,
  ]);

/** The five classic ways to get it wrong. scripts/bench/threads-repeat.ts grades these over and over. */
export const classics: ThreadsBug[] = [
  bug(
    "lock",
    HINTS.noLock,
    "there is no lock",
    ...["acquireRead", "releaseRead", "acquireWrite", "releaseWrite"].map((method) => instead(method, "")),
  ),
  bug(
    "lock",
    HINTS.mutex,
    "the lock is one big mutex",
    instead("acquireRead", "this.acquireWrite();"),
    instead("releaseRead", "this.releaseWrite();"),
  ),
  bug(
    "fairness",
    HINTS.starved,
    "readers do not mind a waiting writer",
    [READER_SLEEPS, "if (Atomics.load(this.#words, STATE) === WRITING) Atomics.wait(this.#words, STATE, WRITING);"],
    [WRITER_WAKES, "Atomics.notify(this.#words, STATE);"],
  ),
  bug("refusals", HINTS.kept, "a writer that refuses keeps the lock", withoutFinally("releaseWrite")),
  bug("lock", HINTS.deadlock, "the last reader wakes nobody, which is a deadlock", [READER_WAKES, ""]),
];

export const faulty: ThreadsBug[] = [
  ...classics,
  bug("lock", HINTS.mutex, "a writer wakes only one reader", [
    WRITER_WAKES,
    "Atomics.notify(this.#words, wasLast ? WRITERS : STATE, 1);",
  ]),
  bug("lock", HINTS.deadlock, "a writer wakes readers, but no writer", [
    WRITER_WAKES,
    "Atomics.notify(this.#words, WRITERS);",
  ]),
  bug("lock", HINTS.spin, "a writer spins instead of sleeping", [WRITER_SLEEPS, ""]),
  bug("lock", HINTS.spin, "a writer waits for the value that it hopes for", [
    WRITER_SLEEPS,
    "Atomics.wait(this.#words, STATE, FREE);",
  ]),
  bug("lock", HINTS.noLock, "the constructor clears the words", [
    "this.#words = words;",
    "this.#words = words.fill(0);",
  ]),
  bug("lock", HINTS.noLock, "each thread has a copy of the words", [
    "this.#words = words;",
    "this.#words = new Int32Array(new SharedArrayBuffer(words.byteLength));",
  ]),
  bug("lock", HINTS.noLock, "the first reader to leave frees the lock", [
    READER_LEAVES,
    "Atomics.store(this.#words, STATE, FREE) === FREE",
  ]),
  bug("lock", HINTS.noLock, "a writer goes in when its time runs out", [
    WRITER_SLEEPS,
    'if (Atomics.wait(this.#words, STATE, state, 50) === "timed-out") return;',
  ]),
  bug("races", HINTS.race, "a writer checks, and then stores", [
    WRITER_TRIES,
    "const state = Atomics.load(this.#words, STATE); if (state === FREE) Atomics.store(this.#words, STATE, WRITING);",
  ]),
  bug("races", HINTS.race, "a writer uses the word without Atomics", [
    WRITER_TRIES,
    "const state = this.#words[STATE]; if (state === FREE) this.#words[STATE] = WRITING;",
  ]),
  bug("races", undefined, "a reader checks, and then adds", [
    READER_JOINS,
    "Atomics.add(this.#words, STATE, 1) < Infinity",
  ]),
  bug("races", HINTS.race, "readers count down without Atomics", [READER_LEAVES, "this.#words[STATE]-- === 1"]),
  bug("races", HINTS.deadlock, "a writer looks again for the value to sleep on", [
    WRITER_SLEEPS,
    "Atomics.wait(this.#words, STATE, Atomics.load(this.#words, STATE));",
  ]),
  bug("races", HINTS.deadlock, "a reader looks again for the value to sleep on", [
    READER_SLEEPS,
    "if (writers > 0) Atomics.wait(this.#words, WRITERS, Atomics.load(this.#words, WRITERS));",
  ]),
  bug(
    "races",
    HINTS.deadlock,
    "a writer wakes the others before it has left",
    [
      "Atomics.store(this.#words, STATE, FREE);",
      "Atomics.notify(this.#words, STATE); Atomics.notify(this.#words, WRITERS); Atomics.store(this.#words, STATE, FREE);",
    ],
    [WRITER_WAKES, "Atomics.notify(this.#words, WRITERS);"],
  ),
  bug(
    "fairness",
    HINTS.starved,
    "a writer signs up only once it is inside",
    [WRITER_SIGNS_UP, ""],
    ["if (state === FREE) return;", `if (state === FREE) { ${WRITER_SIGNS_UP} return; }`],
    [WRITER_WAKES, "Atomics.notify(this.#words, WRITERS); Atomics.notify(this.#words, STATE);"],
  ),
  ...["format", "create", "rename", "remove", "copy", "write"].map(asReader),
  ...["list", "open", "read"].map(asWriter),
  bug("operations", HINTS.noLock, "open takes no lock", [
    "this.#reading((files) => files.open(name));",
    "new FileSystem(this.disk).open(name);",
  ]),
  bug("operations", HINTS.noLock, "the file system makes words of its own", [
    "new ReadersWriterLock(words)",
    "new ReadersWriterLock(new Int32Array(new SharedArrayBuffer(64)))",
  ]),
  bug("operations", HINTS.deadlock, "copy calls list while it holds the lock", [
    "files.copy(from, to)",
    "(this.list(), files.copy(from, to))",
  ]),
  bug("refusals", HINTS.kept, "a reader that refuses keeps the lock", withoutFinally("releaseRead")),
  bug("refusals", HINTS.kept, "close takes the lock, and keeps it when it refuses", [
    'if (!this.#handles.delete(fd)) throw new FsError("EBADF");',
    'this.#lock.acquireRead(); if (!this.#handles.delete(fd)) throw new FsError("EBADF"); this.#lock.releaseRead();',
  ]),
  bug(
    "sharing",
    HINTS.stale,
    "a thread keeps its listing until it writes",
    [
      "return this.#reading((files) => files.list());",
      "const listing = this.#reading((files) => files.list()); return (this.listing ??= listing);",
    ],
    ["this.#lock.acquireWrite();", "this.#lock.acquireWrite(); this.listing = undefined;"],
  ),
  bug("sharing", undefined, "format leaves the thread's descriptors open", ["this.#handles.clear();", ""]),
  bug(
    "lock",
    undefined,
    "writers take tickets that are compared in 8 bits",
    [
      WRITER_SIGNS_UP,
      `${WRITER_SIGNS_UP} const ticket = Atomics.add(this.#words, 2, 1) & 255;
    for (let now; (now = Atomics.load(this.#words, 3)) !== ticket; ) Atomics.wait(this.#words, 3, now);`,
    ],
    [WRITER_WAKES, `${WRITER_WAKES} Atomics.add(this.#words, 3, 1); Atomics.notify(this.#words, 3);`],
  ),
  bug(
    "refusals",
    undefined,
    "after a refused writer, its thread's writers take no lock",
    reentrant("writing", "this.isHeld = false;"),
  ),
  bug(
    "refusals",
    undefined,
    "after a refused reader, its thread's readers take no lock",
    reentrant("reading", "this.isHeld = false;"),
  ),
  bug("operations", undefined, "only a thread's first writer takes the lock", reentrant("writing", "")),
  refusesEarly("remove", "ENOENT", "!names.includes(name)"),
  refusesEarly("rename", "EEXIST", "names.includes(to)"),
  refusesEarly("copy", "ENOSPC", '!names.some((name) => name.startsWith("*"))'),
  bug(
    "sharing",
    HINTS.stale,
    "write goes by the size that the file had when it was opened",
    ["{ name, position: 0 }", "{ name, position: 0, size: entryOf(this.disk, name).size }"],
    [
      "(files) => files.write(reopen(files, handle), buffer, count)",
      `(files) => {
        files.write(reopen(files, handle), buffer, count);
        if (handle.position + count > handle.size) entryOf(this.disk, handle.name).size = handle.size = handle.position + count;
        return count;
      }`,
    ],
    [
      "interface Handle {",
      "function entryOf(disk, name) { for (let i = 0; ; i++) if (disk.entry(i).name === name) return disk.entry(i); }\ninterface Handle {",
    ],
  ),
  bug(
    "sharing",
    HINTS.stale,
    "a thread that found the disk full believes so until it frees an entry itself",
    [
      "this.#writing((files) => files.create(name));",
      `if (this.isFull) throw new FsError("ENOSPC");
      try { this.#writing((files) => files.create(name)); } catch (error) { this.isFull = error.code === "ENOSPC"; throw error; }`,
    ],
    ["files.remove(name));", "files.remove(name)); this.isFull = false;"],
    ["this.#handles.clear();", "this.#handles.clear(); this.isFull = false;"],
  ),
];
