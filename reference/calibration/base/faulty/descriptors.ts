import { around, at, bugsIn, first, members } from "./edits.js";

export const descriptorBugs = [
  ...bugsIn(["open"], {
    "open allows 17 descriptors": [at("isTableFull", "this.#handles.size > MAX_OPEN_FILES")],
    "open allows 15 descriptors": [at("isTableFull", "this.#handles.size >= MAX_OPEN_FILES - 1")],
    "open has no limit": [at("isTableFull", "false")],
    "open limits files, not descriptors": [
      at("isTableFull", "new Set([...this.#handles.values()].map((it) => it.index)).size >= MAX_OPEN_FILES"),
    ],
    "open limits the descriptors of each file": [
      at("isTableFull", "[...this.#handles.values()].filter((it) => it.index === index).length >= MAX_OPEN_FILES"),
    ],
    "open returns -1 when the table is full": [at("refuseFullTable", "return -1;")],
    "open refuses a full table with ENOSPC": [at("refuseFullTable", 'throw new FsError("ENOSPC");')],
    "open returns the entry's index": [at("pickDescriptor", "const fd = index;")],
    "open refuses a file that is open": [
      at("pickDescriptor", 'if (this.#isOpen(index)) throw new FsError("EBUSY"); $&'),
    ],
    "open returns the descriptor as text": [at("returnDescriptor", "return String(fd);")],
    "open empties the file": [at("addHandle", "$& this.disk.entry(index).size = 0;")],
    "open creates a missing file": [
      first("open", "if (VALID_NAME.test(name) && this.#findFile(name) === undefined) this.create(name);"),
    ],
    "open refuses an empty file": [
      at("pickDescriptor", 'if (this.disk.entry(index).size === 0) throw new FsError("ENOENT"); $&'),
    ],
    "a refused open uses up a descriptor": [
      members("lost = 0;"),
      first("open", "if (this.#findFile(name) === undefined) this.lost++;"),
      at("isTableFull", "this.#handles.size + this.lost >= MAX_OPEN_FILES"),
    ],
    "open is async": [around("open", "return Promise.resolve().then(call);")],
  }),

  ...bugsIn(["close"], {
    "close frees nothing": [at("close", "this.#requireHandle(fd);")],
    "close accepts any number": [at("close", "this.#handles.delete(fd);")],
    "close checks only the range": [
      at(
        "close",
        'if (!(Number.isInteger(fd) && fd >= 0 && fd < 16)) throw new FsError("EBADF"); this.#handles.delete(fd);',
      ),
    ],
    "close refuses descriptor 0": [first("close", 'if (!fd) throw new FsError("EBADF");')],
    "close refuses the last descriptor": [first("close", 'if (fd >= 15) throw new FsError("EBADF");')],
    "close refuses with EINVAL": [first("close", 'if (!this.#handles.has(fd)) throw new FsError("EINVAL");')],
    "close closes every descriptor": [at("close", "this.#requireHandle(fd); this.#handles.clear();")],
    "close closes every descriptor of the file": [
      at(
        "close",
        "const { index } = this.#requireHandle(fd); for (const [other, it] of this.#handles) if (it.index === index) this.#handles.delete(other);",
      ),
    ],
    "close moves the later descriptors down": [
      at(
        "close",
        "$& const rest = [...this.#handles.values()]; this.#handles.clear(); rest.forEach((it, at) => this.#handles.set(at, it));",
      ),
    ],
    "close cuts the file at the position": [
      at("close", "const { index, position } = this.#requireHandle(fd); this.disk.entry(index).size = position; $&"),
    ],
    "a closed descriptor still counts towards the limit": [
      members("opened = 0;"),
      at("isTableFull", "this.opened >= MAX_OPEN_FILES"),
      at("addHandle", "$& this.opened++;"),
      at("closeAll", "$& this.opened = 0;"),
    ],
    "a refused close makes room in the table": [
      members("extra = 0;"),
      first("close", "if (!this.#handles.has(fd)) this.extra++;"),
      at("isTableFull", "this.#handles.size >= MAX_OPEN_FILES + this.extra"),
    ],
    "after a close, open hands out a descriptor that is open": [at("pickDescriptor", "const fd = this.#handles.size;")],
  }),

  ...bugsIn(["close", "read", "write"], {
    "a descriptor is rounded down": [at("getHandle", "this.#handles.get(Math.floor(fd))")],
    "NaN is taken for descriptor 0": [at("getHandle", "this.#handles.get(fd || 0)")],
    "a negative descriptor counts from the end": [
      at("getHandle", "fd < 0 && Number.isInteger(fd) ? [...this.#handles.values()].at(fd) : $&"),
    ],
    "a descriptor wraps around the table": [at("getHandle", "this.#handles.get(fd % 16)")],
    "descriptor 16 is not checked": [first("requireHandle", "if (fd === 16) return undefined.index;")],
  }),

  ...bugsIn(["read", "write"], {
    "a file is opened at its end": [
      at("addHandle", "this.#handles.set(fd, { index, position: this.disk.entry(index).size });"),
    ],
    "a file's descriptors share one position": [
      at(
        "addHandle",
        "this.#handles.set(fd, [...this.#handles.values()].find((it) => it.index === index) ?? { index, position: 0 });",
      ),
    ],
    "opening a file again rewinds its other descriptors": [
      at("addHandle", "$& for (const it of this.#handles.values()) if (it.index === index) it.position = 0;"),
    ],
    "a handle takes its descriptor for its entry's index": [
      at("addHandle", "this.#handles.set(fd, { index: fd % 15, position: 0 });"),
    ],
    "a handle keeps its entry's index in one byte": [
      at("addHandle", "this.#handles.set(fd, { index: index & 255, position: 0 });"),
    ],
    "a count may be a fraction": [at("isBadCount", "!(count >= 0 && count <= buffer.length)")],
    "a count may be NaN": [at("isBadCount", "count % 1 > 0 || count < 0 || count > buffer.length")],
    "a count may be negative": [at("isBadCount", "!Number.isInteger(count) || count > buffer.length")],
    "a count may not be 0": [at("isBadCount", "$& || count === 0")],
    "a count may not be the buffer's length": [at("isBadCount", "$& || count === buffer.length")],
    "a count may be one more than the buffer's length": [
      at("isBadCount", "!Number.isInteger(count) || count < 0 || count > buffer.length + 1"),
    ],
    "a count is held against the whole of a view's buffer": [
      at("isBadCount", "!Number.isInteger(count) || count < 0 || count > buffer.buffer.byteLength"),
    ],
    "a count over 1024 is refused as not valid": [at("isBadCount", "$& || count > 1024")],
  }),
];
