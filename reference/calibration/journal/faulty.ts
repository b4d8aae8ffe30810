import { bugsOf, type FaultySolution } from "../faulty-solution.js";

const { damaging, harmless } = bugsOf("journal");

/** The operations that share #commit, and so share a bug in it. */
const COMMITTING = "create rename remove copy write";

const IF_COMMITTED = "if (device.read(device.journalStart, 1)[0] !== COMMITTED) return;";
const REPLAY = "for (const { offset, bytes } of readRecords(device)) device.write(offset, bytes);";
const RECOVERY = `${REPLAY}\n    mark(device, EMPTY);`;

const LOG = "writeRecords(device, changes);";
const COMMIT = "mark(device, COMMITTED);";
const APPLY = "for (const change of changes) device.write(change.offset, change.bytes);";
const CLEAR = "mark(device, EMPTY);";
const STEPS = [LOG, COMMIT, APPLY, CLEAR].join("\n    ");
const COUNT = "device.write(device.journalStart + COUNT_OFFSET, uint32s(changes.length));";
const WRITE = "const written = this.#plain.write(fd, buffer, count);";
const STORE_ALL = "this.device.write(0, this.disk.bytes);";
const ERRORS = [
  'import type { Disk } from "../base/index.js";',
  'import { Disk, FsError } from "../base/index.js";',
] as const;

const steps = (...others: string[]): [string, string] => [STEPS, others.join(" ")];
/** What an operation does in place of its commit. */
const after = (call: string, instead: string): [string, string] => [
  `${call};\n    this.#commit();`,
  `${call}; ${instead}`,
];

export const faulty: FaultySolution[] = [
  // Getting changes onto the device.
  damaging("store", "format", "format stays in memory", [STORE_ALL, ""]),
  damaging("store", "format", "format stores only the first kilobyte", [
    STORE_ALL,
    "this.device.write(0, this.disk.bytes.subarray(0, 1024));",
  ]),
  damaging("store", "remove", "remove stays in memory", after("remove(name)", "")),
  damaging("store", COMMITTING, "changes wait in the journal", steps(LOG, COMMIT)),
  damaging(
    "store",
    "write",
    "a write of one byte stays in memory",
    after("write(fd, buffer, count)", "if (count > 1) this.#commit();"),
  ),
  damaging("store", COMMITTING, "a change is stored without its last byte", [
    "now.subarray(start, end)",
    "now.subarray(start, Math.max(end - 1, start + 1))",
  ]),
  harmless("store", COMMITTING, "every run of bytes gets a record, until the journal overflows", [
    "at - last.end <= RECORD_HEADER",
    "at === last.end",
  ]),
  harmless("store", "write", "write returns the length of its buffer", ["return written;", "return buffer.length;"]),
  harmless("store", "write", "write returns nothing", ["return written;", ""]),
  harmless("store", "write", "a write that leaves no room for a second one in the journal is refused", ERRORS, [
    WRITE,
    `if (count === 1024) throw new FsError("ENOSPC"); ${WRITE}`,
  ]),
  harmless("store", "write", "a write of no bytes is refused", ERRORS, [
    WRITE,
    `if (count === 0) throw new FsError("EINVAL"); ${WRITE}`,
  ]),
  harmless("store", "create", "create turns a refusal into a plain Error", [
    "this.#plain.create(name);",
    'try { this.#plain.create(name); } catch { throw new Error("aborted"); }',
  ]),
  harmless("store", "copy", "copy turns a refusal into EIO", ERRORS, [
    "this.#plain.copy(from, to);",
    'try { this.#plain.copy(from, to); } catch { throw new FsError("EIO"); }',
  ]),
  harmless("store", "remove", "remove swallows a refusal", [
    "this.#plain.remove(name);",
    "try { this.#plain.remove(name); } catch { return; }",
  ]),
  harmless("store", "rename", "a rename to the same name is skipped", [
    "this.#plain.rename(from, to);",
    "if (from === to) return; this.#plain.rename(from, to);",
  ]),
  harmless("store", "format", "format leaves descriptors open", [
    "this.#plain.format();",
    "new FileSystem(this.disk).format();",
  ]),

  // The order of a call's writes.
  damaging("rename", COMMITTING, "there is no journal", steps(APPLY)),
  damaging("rename", COMMITTING, "the mark comes before the records", steps(COMMIT, LOG, APPLY, CLEAR)),
  damaging("rename", COMMITTING, "the files change before the mark", steps(LOG, APPLY, COMMIT, CLEAR)),
  damaging("rename", COMMITTING, "a call clears the journal too early", steps(LOG, COMMIT, CLEAR, APPLY)),
  damaging("rename", COMMITTING, "a call never clears the journal", steps(LOG, COMMIT, APPLY)),
  damaging(
    "write",
    COMMITTING,
    "a call clears the journal after its first change",
    steps(LOG, COMMIT, `for (const change of changes) { device.write(change.offset, change.bytes); ${CLEAR} }`),
  ),
  damaging(
    "write",
    COMMITTING,
    "each change is a transaction of its own",
    steps(
      `for (const change of changes) { writeRecords(device, [change]); ${COMMIT} device.write(change.offset, change.bytes); ${CLEAR} }`,
    ),
  ),
  damaging(
    "write",
    COMMITTING,
    "the mark and the count go in one write",
    [COUNT, ""],
    steps(
      LOG,
      "device.write(device.journalStart, Uint8Array.of(COMMITTED, ...uint32s(changes.length)));",
      APPLY,
      CLEAR,
    ),
  ),
  damaging(
    "write",
    COMMITTING,
    "only the directory is journalled",
    steps(
      "writeRecords(device, changes.filter(({ offset }) => offset < this.disk.blockStart(0)));",
      COMMIT,
      APPLY,
      CLEAR,
    ),
  ),
  damaging(
    "write",
    COMMITTING,
    "a single change is taken to need no journal",
    steps("if (changes.length === 1) return device.write(changes[0].offset, changes[0].bytes);", STEPS),
  ),
  damaging(
    "write",
    COMMITTING,
    "a call wipes its records before its mark",
    steps(LOG, COMMIT, APPLY, "device.write(device.journalStart + FIRST_RECORD, new Uint8Array(2048));", CLEAR),
  ),
  damaging("write", COMMITTING, "a record has room for 512 bytes", [
    "device.write(next + RECORD_HEADER, bytes);",
    "device.write(next + RECORD_HEADER, bytes.subarray(0, 512));",
  ]),
  damaging("write", COMMITTING, "a record has 16 bits for its offset", [
    "uint32s(offset, bytes.length)",
    "uint32s(offset & 0xffff, bytes.length)",
  ]),
  damaging("write", COMMITTING, "a record has one byte for its length", [
    "uint32s(offset, bytes.length)",
    "uint32s(offset, bytes.length & 0xff)",
  ]),
  damaging(
    "write",
    COMMITTING,
    "the journal keeps old bytes, and a call leaves it armed",
    steps(
      "writeRecords(device, changes.map(({ offset, bytes }) => ({ offset, bytes: device.read(offset, bytes.length) })));",
      COMMIT,
      APPLY,
    ),
  ),
  damaging("rename", "rename", "rename goes round the journal", after("rename(from, to)", STORE_ALL)),
  damaging("rename", "rename", "rename is a copy and a remove", [
    "this.#plain.rename(from, to);",
    "this.#plain.rename(from, to); this.#plain.rename(to, from); try { this.copy(from, to); this.#plain.remove(to); } catch {} this.#plain.rename(from, to);",
  ]),
  damaging("write", "write", "write goes round the journal", after("write(fd, buffer, count)", STORE_ALL)),
  damaging(
    "write",
    "write",
    "a long write is stored in two halves",
    after(
      "write(fd, buffer, count)",
      "const [last] = differences(this.device.read(0, this.device.journalStart), this.disk.bytes).slice(-1); if (count > 256) this.device.write(last.offset, last.bytes.subarray(0, count >> 1)); this.#commit();",
    ),
  ),
  damaging("entries", "create", "create goes round the journal, name first", after("create(name)", STORE_ALL)),
  damaging("entries", "copy", "copy stores an empty file first", [
    "this.#plain.copy(from, to);",
    "this.#plain.copy(from, to); this.#plain.remove(to); this.create(to); this.#plain.remove(to); this.#plain.copy(from, to);",
  ]),
  damaging("entries", "remove", "remove wipes the size first", [
    "this.#plain.remove(name);",
    "this.#plain.remove(name); const [{ offset }] = differences(this.device.read(0, this.device.journalStart), this.disk.bytes); this.device.write(offset + 16, uint32s(0));",
  ]),

  // Recovery.
  damaging("rename", "recover", "the journal is never replayed", [REPLAY, ""]),
  damaging("rename", "recover", "recover changes only the copy that it read", [
    REPLAY,
    "for (const { offset, bytes } of readRecords(device)) device.read(offset, bytes.length).set(bytes);",
  ]),
  damaging("write", "recover", "recover heeds no mark", [IF_COMMITTED, ""]),
  damaging("write", "recover", "recover replays only the first record", [
    "of readRecords(device))",
    "of readRecords(device).slice(0, 1))",
  ]),
  damaging("write", "recover", "recover reads an offset as 16 bits", [
    "fields.getUint32(at, true)",
    "fields.getUint16(at, true)",
  ]),
  damaging("write", "recover", "recover reads a length as one byte", [
    "fields.getUint32(at + 4, true)",
    "fields.getUint8(at + 4)",
  ]),
  damaging("write", "recover", "recover forgets to step over a record's bytes", ["at += length;", ""]),
  damaging("rename", "recover", "recover takes an offset of 0 for the end", [
    REPLAY,
    "for (const { offset, bytes } of readRecords(device)) { if (offset === 0) break; device.write(offset, bytes); }",
  ]),
  damaging(
    "rename",
    `recover ${COMMITTING}`,
    "the records are kept in a variable",
    ["const EMPTY = 0;", "const EMPTY = 0; let pending = [];"],
    [LOG, "pending = changes;"],
    ["of readRecords(device))", "of pending)"],
  ),
  damaging(
    "rename",
    `recover ${COMMITTING}`,
    "the records are kept in a global",
    [LOG, "globalThis.pending = changes;"],
    ["of readRecords(device))", "of globalThis.pending ?? [])"],
  ),
  damaging("recover", "recover", "recover clears the journal too early", [RECOVERY, `${CLEAR} ${REPLAY}`]),
  damaging("recover", "recover", "recover clears the journal after the first record", [
    RECOVERY,
    `for (const { offset, bytes } of readRecords(device)) { device.write(offset, bytes); ${CLEAR} }`,
  ]),
  damaging("recover", "recover", "recover wipes the records before the mark", [
    RECOVERY,
    `${REPLAY} device.write(device.journalStart + FIRST_RECORD, new Uint8Array(2048)); ${CLEAR}`,
  ]),
  damaging("recover", "recover", "recover counts a record off before it replays it", [
    REPLAY,
    "const all = readRecords(device); while (all.length > 0) { const { offset, bytes } = all.pop(); device.write(device.journalStart + COUNT_OFFSET, uint32s(all.length)); device.write(offset, bytes); }",
  ]),
  damaging("recover", "recover", "recover marks the journal as being replayed, and skips such a one", [
    RECOVERY,
    `mark(device, 2); ${RECOVERY}`,
  ]),
  harmless("recover", "recover", "recover throws when there is nothing to do", [
    IF_COMMITTED,
    IF_COMMITTED.replace("return", 'throw new Error("the journal is empty")'),
  ]),
  harmless("recover", "recover", "recover complains of a record that was cut short", [
    IF_COMMITTED,
    `const [state, count] = device.read(device.journalStart, 2); if (state === EMPTY && count > 0 && device.read(device.journalStart + FIRST_RECORD + 4, 1)[0] === 0) throw new Error("a torn record"); ${IF_COMMITTED}`,
  ]),

  // Going on afterwards.
  damaging("reuse", "recover", "recover never clears the journal", [RECOVERY, REPLAY]),
  damaging("reuse", "format", "format leaves the journal as it is", ["mark(this.device, EMPTY);", ""]),
  damaging("reuse", "format", "format replays the journal after its work", [
    "mark(this.device, EMPTY);",
    "JournalFileSystem.recover(this.device);",
  ]),
];
