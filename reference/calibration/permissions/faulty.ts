import { bugsOf, type FaultySolution } from "../faulty-solution.js";

const { damaging, harmless } = bugsOf("permissions");

const REMOVE_CHECK = "this.#requireWithout(name, READ_ONLY | APPEND_ONLY);";
const RENAME_CHECK = "this.#requireWithout(from, READ_ONLY | APPEND_ONLY);";
const FOLLOW_RENAME = "for (const handle of this.#handles.values()) if (handle.name === from) handle.name = to;";
const ROOM_CHECK = 'if (size + count > this.disk.blockSize) throw new FsError("EFBIG");';
const SET = "this.#store(index, flags);";

/** Each descriptor keeps its file's flags, and `update` is what setFlags does about that. */
const keepsFlags = (name: string, update: string): FaultySolution =>
  damaging(
    "descriptors",
    "open setFlags read write",
    `descriptors keep their flags, and ${name}`,
    ["{ name, position: 0 }", "{ name, position: 0, flags: this.getFlags(name) }"],
    ["this.#requireWithout(handle.name, APPEND_ONLY);", 'if (handle.flags & APPEND_ONLY) throw new FsError("EACCES");'],
    [
      "const { flags, size } = this.#requireWithout(handle.name, READ_ONLY);",
      'const [{ flags }, { size }] = [handle, this.#requireFile(handle.name)]; if (flags & READ_ONLY) throw new FsError("EACCES");',
    ],
    [SET, `${SET} const all = [...this.#handles.values()], own = all.filter((it) => it.name === name); ${update}`],
  );

export const faulty: FaultySolution[] = [
  harmless("flags", "setFlags", "setFlags adds to the old flags", [
    "this.#store(index, flags);",
    "this.#store(index, flags | this.getFlags(name));",
  ]),
  harmless("flags", "setFlags", "setFlags takes 8 for a flag", ["flags > ALL_FLAGS", "flags > ALL_FLAGS + 1"]),
  harmless("flags", "setFlags", "setFlags checks its argument with a mask, which rounds it", [
    "!Number.isInteger(flags) || flags < 0 || flags > ALL_FLAGS",
    "flags & ~ALL_FLAGS",
  ]),
  harmless("flags", "setFlags", "a read-only file's flags cannot be changed", [
    "const { index } = this.#requireFile(name);",
    "const { index } = this.#requireWithout(name, READ_ONLY);",
  ]),
  harmless("flags", "create", "create still takes a name of 15 characters", ["requireRoomForFlags(name);", ""]),
  harmless("flags", "copy", "copy still takes a name of 15 characters", [
    "requireRoomForFlags(to);\n    this.#keepingFlags(() => this.#plain.copy",
    "this.#keepingFlags(() => this.#plain.copy",
  ]),
  harmless("flags", "create rename copy", "a name of 14 characters is refused", [
    "name.length > LONGEST_NAME",
    "name.length >= LONGEST_NAME",
  ]),
  harmless("flags", "getFlags setFlags list listAll rename remove copy", "free entries are found as files", [
    "if (this.disk.bytes[index * ENTRY_SIZE] === FREE_MARK.charCodeAt(0)) continue;",
    "",
  ]),
  damaging(
    "flags",
    "getFlags setFlags list listAll rename remove copy create read write",
    "the search stops before the last entry",
    ["index < this.disk.entryCount", "index < this.disk.entryCount - 1"],
  ),
  harmless("flags", "setFlags", "setFlags needs a descriptor", [
    "this.#store(index, flags);",
    "this.close(this.open(name)); this.#store(index, flags);",
  ]),
  harmless("hidden", "list", "list hides a file only when hidden is its one flag", [
    "!(flags & HIDDEN)",
    "flags !== HIDDEN",
  ]),
  harmless("hidden", "list", "list hides a file with any flag", ["!(flags & HIDDEN)", "flags === 0"]),
  harmless("hidden", "listAll", "listAll swaps two letters", [
    '(flags & READ_ONLY ? "r" : "-") + (flags & APPEND_ONLY ? "a" : "-")',
    '(flags & APPEND_ONLY ? "a" : "-") + (flags & READ_ONLY ? "r" : "-")',
  ]),
  damaging("hidden", "rename", "rename wipes the flags with the old name", [
    "this.#store(this.#requireFile(to).index, flags);",
    "",
  ]),
  harmless("hidden", "remove", "a hidden file cannot be removed", [
    REMOVE_CHECK,
    "this.#requireWithout(name, ALL_FLAGS);",
  ]),
  damaging("hidden", "remove", "a hidden file is removed though it is open", [
    REMOVE_CHECK,
    `${REMOVE_CHECK} if (this.getFlags(name) & HIDDEN) for (const [fd, handle] of this.#handles) if (handle.name === name) this.close(fd);`,
  ]),
  harmless("hidden", "listAll", "listAll needs a descriptor", [
    "const lines =",
    "for (const { name } of this.#files()) this.close(this.open(name)); const lines =",
  ]),
  harmless("read-only", "copy", "a copy has no flags", ["original.flags);", "0);"]),
  damaging("read-only", "remove", "a read-only file can be removed", [
    REMOVE_CHECK,
    "this.#requireWithout(name, APPEND_ONLY);",
  ]),
  damaging("read-only", "rename", "a read-only file can be renamed", [
    RENAME_CHECK,
    "this.#requireWithout(from, APPEND_ONLY);",
  ]),
  damaging("read-only", "rename remove copy read write", "a flag forbids only when it is the file's one flag", [
    "file.flags & forbidden",
    "file.flags & forbidden && [READ_ONLY, APPEND_ONLY].includes(file.flags)",
  ]),
  harmless("read-only", "write", "a write of 0 bytes skips the check", [
    "handle.name, READ_ONLY)",
    "handle.name, count === 0 ? 0 : READ_ONLY)",
  ]),
  harmless("read-only", "copy", "a copy onto a read-only file's name gives EACCES", [
    "const original =",
    "if (this.#files().some(({ name }) => name === to)) this.#requireWithout(to, READ_ONLY); const original =",
  ]),
  harmless("append-only", "read", "an append-only file can be read", [
    "this.#requireWithout(handle.name, APPEND_ONLY);",
    "",
  ]),
  harmless("append-only", "copy", "copy lets an append-only file be read", [
    "this.#requireWithout(from, APPEND_ONLY)",
    "this.#requireFile(from)",
  ]),
  damaging("append-only", "remove", "an append-only file can be removed", [
    REMOVE_CHECK,
    "this.#requireWithout(name, READ_ONLY);",
  ]),
  damaging("append-only", "write", "a descriptor goes to the end only for its first write", [
    "count !== 0)",
    "count !== 0 && handle.position === 0)",
  ]),
  harmless("append-only", "write", "an append cannot fill the block", ["size + count > this", "size + count >= this"]),
  harmless("append-only", "write", "an append needs room for the whole buffer", [
    "size + count > this",
    "size + buffer.length > this",
  ]),
  harmless("append-only", "write", "an append needs a second descriptor", [
    ROOM_CHECK,
    `${ROOM_CHECK} this.close(this.open(handle.name));`,
  ]),
  harmless("descriptors", "write", "a refused append has already moved to the end", [ROOM_CHECK, ""]),
  harmless("descriptors", "write", "an append of 0 bytes moves to the end", [" && count !== 0", ""]),
  harmless("descriptors", "rename", "descriptors do not follow a rename", [FOLLOW_RENAME, ""]),
  harmless(
    "descriptors",
    "rename",
    "descriptors follow a rename that was refused",
    [FOLLOW_RENAME, ""],
    [
      "this.#keepingFlags(() => this.#plain.rename(from, to));",
      `${FOLLOW_RENAME} this.#keepingFlags(() => this.#plain.rename(from, to));`,
    ],
  ),
  damaging(
    "descriptors",
    "open write",
    "read-only is looked at only by open",
    ["{ name, position: 0 }", "{ name, position: 0, guard: this.getFlags(name) & READ_ONLY }"],
    ["handle.name, READ_ONLY)", "handle.name, handle.guard)"],
  ),
  harmless("descriptors", "close", "a closed descriptor is remembered", ["this.#handles.delete(fd);", ""]),
  harmless("descriptors", "read", "a read is not counted towards the position", [
    "this.#plain.read(fd, buffer, count));\n    handle.position += count;",
    "this.#plain.read(fd, buffer, count));",
  ]),
  harmless(
    "descriptors",
    "write",
    "an append that read-only refuses has already moved to the end",
    ["this.#requireWithout(handle.name, READ_ONLY);", "this.#requireFile(handle.name);"],
    [
      "this.#keepingFlags(() => this.#plain.write(",
      "this.#requireWithout(handle.name, READ_ONLY); this.#keepingFlags(() => this.#plain.write(",
    ],
  ),

  harmless("flags", "getFlags", "getFlags never tells of the hidden flag", [
    "this.#requireFile(name).flags;",
    "this.#requireFile(name).flags & ~HIDDEN;",
  ]),
  damaging("flags", "setFlags", "setFlags stores two bytes, the second over the size", [
    "this.#store(index, flags);",
    "this.disk.bytes.set([flags, 0], index * ENTRY_SIZE + FLAGS_OFFSET);",
  ]),
  harmless("descriptors", "setFlags", "setFlags puts the file's descriptors at its end", [
    "this.#store(index, flags);",
    `this.#store(index, flags);
for (const [fd, handle] of this.#handles) if (handle.name === name) handle.position += this.#plain.read(fd, new Uint8Array(1024), this.#requireFile(name).size - handle.position);`,
  ]),
  // Features that meet at an edge, and state that each descriptor keeps for itself.
  harmless("descriptors", "copy", "the copy of an empty file has no flags", [
    "original.flags);",
    "original.size > 0 ? original.flags : 0);",
  ]),
  damaging(
    "descriptors",
    "write",
    "a descriptor that has appended takes its own position for the end",
    ["count !== 0) {", "count !== 0 && !handle.hasAppended) {"],
    ["handle.position = size;", "handle.hasAppended = handle.position > 0; handle.position = size;"],
  ),
  harmless("descriptors", "rename", "only a file's first descriptor follows a rename", [
    "handle.name = to;",
    "{ handle.name = to; break; }",
  ]),
  harmless("descriptors", "close", "close forgets a read-only file's other descriptors", [
    "this.#handles.delete(fd);",
    `const { name } = this.#handles.get(fd);
for (const [other, handle] of this.#handles) if (other === fd || (handle.name === name && this.getFlags(name) === READ_ONLY && handle.position > 0)) this.#handles.delete(other);`,
  ]),

  // One change concerns several descriptors, and what some of them keep goes stale.
  keepsFlags("setFlags tells those of every file", "for (const it of all) it.flags = flags;"),
  keepsFlags(
    "setFlags stops at another file's",
    "for (const it of all.slice(all.indexOf(own[0]))) { if (it.name !== name) break; it.flags = flags; }",
  ),
  keepsFlags(
    "setFlags stops at a closed one",
    "for (let fd = Math.min(...this.#handles.keys()); this.#handles.has(fd); fd++) if (this.#handles.get(fd).name === name) this.#handles.get(fd).flags = flags;",
  ),
  keepsFlags("setFlags misses the last of a full table", "for (const it of own) if (it !== all[15]) it.flags = flags;"),
  harmless("descriptors", "rename", "a rename stops at another file's descriptor", [
    FOLLOW_RENAME,
    "let hasBegun = false; for (const handle of this.#handles.values()) if (handle.name === from) { handle.name = to; hasBegun = true; } else if (hasBegun) break;",
  ]),
  harmless(
    "descriptors",
    "rename",
    "a descriptor that was never used does not follow a rename, unless it is the first",
    [
      FOLLOW_RENAME,
      "[...this.#handles.values()].filter((it) => it.name === from).forEach((it, at) => { if (at === 0 || it.position > 0) it.name = to; });",
    ],
  ),
  harmless("descriptors", "format", "format forgets only the first descriptors", [
    "this.#handles.clear();",
    "for (let fd = 0; fd < this.#handles.size; fd++) this.#handles.delete(fd);",
  ]),
];
