import { HINTS } from "../../../tests/extensions/threads/hints.js";
import { ANY_READER, ANY_WRITER, WORK, damaging, harmless, withoutFinally, type ThreadsBug } from "./edits.js";

const asReader = (call: string): ThreadsBug =>
  damaging("operations", call, HINTS.role, `${call} takes the lock as a reader`, [
    `this.#writing((files) => files.${call}(`,
    `this.#reading((files) => files.${call}(`,
  ]);

const asWriter = (call: string): ThreadsBug =>
  harmless("operations", call, HINTS.role, `${call} takes the lock as a writer`, [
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
  harmless("operations", call, HINTS.early, `${call} refuses with ${code} before it has the lock`, [
    `this.#writing((files) => files.${call}(`,
    `const names = Array.from({ length: this.disk.entryCount }, (_, index) => this.disk.entry(index).name);
    if (${condition}) throw new FsError("${code}");
    this.#writing((files) => files.${call}(`,
  ]);

export const operationBugs: ThreadsBug[] = [
  ...["format", "create", "rename", "remove", "copy", "write"].map(asReader),
  ...["list", "open", "read"].map(asWriter),
  harmless("operations", "open", HINTS.noLock, "open takes no lock", [
    "this.#reading((files) => files.open(name));",
    "new FileSystem(this.disk).open(name);",
  ]),
  damaging("operations", "constructor", HINTS.copied, "the file system makes words of its own", [
    "new ReadersWriterLock(words)",
    "new ReadersWriterLock(new Int32Array(new SharedArrayBuffer(64)))",
  ]),
  harmless("operations", "copy", undefined, "copy calls list while it holds the lock", [
    "files.copy(from, to)",
    "(this.list(), files.copy(from, to))",
  ]),
  harmless("refusals", ANY_READER, HINTS.kept, "a reader that refuses keeps the lock", withoutFinally("releaseRead")),
  harmless("refusals", "close", HINTS.kept, "close takes the lock, and keeps it when it refuses", [
    'if (!this.#handles.delete(fd)) throw new FsError("EBADF");',
    'this.#lock.acquireRead(); if (!this.#handles.delete(fd)) throw new FsError("EBADF"); this.#lock.releaseRead();',
  ]),
  harmless(
    "sharing",
    "list",
    HINTS.stale,
    "a thread keeps its listing until it writes",
    [
      "return this.#reading((files) => files.list());",
      "const listing = this.#reading((files) => files.list()); return (this.listing ??= listing);",
    ],
    ["this.#lock.acquireWrite();", "this.#lock.acquireWrite(); this.listing = undefined;"],
  ),
  harmless("sharing", "format", undefined, "format leaves the thread's descriptors open", [
    "this.#handles.clear();",
    "",
  ]),
  damaging(
    "refusals",
    ANY_WRITER,
    HINTS.noLock,
    "after a refused writer, its thread's writers take no lock",
    reentrant("writing", "this.isHeld = false;"),
  ),
  harmless(
    "refusals",
    ANY_READER,
    HINTS.noLock,
    "after a refused reader, its thread's readers take no lock",
    reentrant("reading", "this.isHeld = false;"),
  ),
  damaging(
    "operations",
    ANY_WRITER,
    HINTS.noLock,
    "only a thread's first writer takes the lock",
    reentrant("writing", ""),
  ),
  refusesEarly("remove", "ENOENT", "!names.includes(name)"),
  refusesEarly("rename", "EEXIST", "names.includes(to)"),
  refusesEarly("copy", "ENOSPC", '!names.some((name) => name.startsWith("*"))'),
  damaging(
    "sharing",
    "write",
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
  harmless(
    "sharing",
    "create",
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
  damaging("sharing", "write", undefined, "a write that ends at the block's end goes back to the start", [
    "files.write(reopen(files, handle), buffer, count));",
    "files.write(reopen(files, handle), buffer, count)); handle.position %= this.disk.blockSize;",
  ]),
  harmless("sharing", "read", undefined, "a read moves every descriptor that the thread has on that file", [
    "files.read(reopen(files, handle), buffer, count));",
    "files.read(reopen(files, handle), buffer, count)); for (const other of this.#handles.values()) if (other.name === handle.name) other.position = handle.position;",
  ]),
];
