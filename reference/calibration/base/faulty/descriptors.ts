import { around, at, bugsIn, damaging, damagingIn, first, harmless, harmlessIn, members } from "./edits.js";

export const descriptorBugs = [
  ...bugsIn(["open"], {
    "open allows 17 descriptors": harmless(at("isTableFull", "this.#handles.size > MAX_OPEN_FILES")),
    "open allows 15 descriptors": harmless(at("isTableFull", "this.#handles.size >= MAX_OPEN_FILES - 1")),
    "open has no limit": harmless(at("isTableFull", "false")),
    "open limits files, not descriptors": harmless(
      at("isTableFull", "new Set([...this.#handles.values()].map((it) => it.index)).size >= MAX_OPEN_FILES"),
    ),
    "open limits the descriptors of each file": harmless(
      at("isTableFull", "[...this.#handles.values()].filter((it) => it.index === index).length >= MAX_OPEN_FILES"),
    ),
    "open returns -1 when the table is full": harmless(at("refuseFullTable", "return -1;")),
    "open refuses a full table with ENOSPC": harmless(at("refuseFullTable", 'throw new FsError("ENOSPC");')),
    "open returns the entry's index": harmless(at("pickDescriptor", "const fd = index;")),
    "open refuses a file that is open": harmless(
      at("pickDescriptor", 'if (this.#isOpen(index)) throw new FsError("EBUSY"); $&'),
    ),
    "open returns the descriptor as text": harmless(at("returnDescriptor", "return String(fd);")),
    "open empties the file": damaging(at("addHandle", "$& this.disk.entry(index).size = 0;")),
    "open creates a missing file": harmless(
      first("open", "if (VALID_NAME.test(name) && this.#findFile(name) === undefined) this.create(name);"),
    ),
    "open refuses an empty file": harmless(
      at("pickDescriptor", 'if (this.disk.entry(index).size === 0) throw new FsError("ENOENT"); $&'),
    ),
    "a refused open uses up a descriptor": harmless(
      members("lost = 0;"),
      first("open", "if (this.#findFile(name) === undefined) this.lost++;"),
      at("isTableFull", "this.#handles.size + this.lost >= MAX_OPEN_FILES"),
    ),
    "open is async": harmless(around("open", "return Promise.resolve().then(call);")),
  }),

  ...bugsIn(["close"], {
    "close frees nothing": harmless(at("close", "this.#requireHandle(fd);")),
    "close accepts any number": harmless(at("close", "this.#handles.delete(fd);")),
    "close checks only the range": harmless(
      at(
        "close",
        'if (!(Number.isInteger(fd) && fd >= 0 && fd < 16)) throw new FsError("EBADF"); this.#handles.delete(fd);',
      ),
    ),
    "close refuses descriptor 0": harmless(first("close", 'if (!fd) throw new FsError("EBADF");')),
    "close refuses the last descriptor": harmless(first("close", 'if (fd >= 15) throw new FsError("EBADF");')),
    "close refuses with EINVAL": harmless(first("close", 'if (!this.#handles.has(fd)) throw new FsError("EINVAL");')),
    "close closes every descriptor": harmless(at("close", "this.#requireHandle(fd); this.#handles.clear();")),
    "close closes every descriptor of the file": harmless(
      at(
        "close",
        "const { index } = this.#requireHandle(fd); for (const [other, it] of this.#handles) if (it.index === index) this.#handles.delete(other);",
      ),
    ),
    "close moves the later descriptors down": harmless(
      at(
        "close",
        "$& const rest = [...this.#handles.values()]; this.#handles.clear(); rest.forEach((it, at) => this.#handles.set(at, it));",
      ),
    ),
    "close cuts the file at the position": damaging(
      at("close", "const { index, position } = this.#requireHandle(fd); this.disk.entry(index).size = position; $&"),
    ),
    "a closed descriptor still counts towards the limit": harmless(
      members("opened = 0;"),
      at("isTableFull", "this.opened >= MAX_OPEN_FILES"),
      at("addHandle", "$& this.opened++;"),
      at("closeAll", "$& this.opened = 0;"),
    ),
    "a refused close makes room in the table": harmless(
      members("extra = 0;"),
      first("close", "if (!this.#handles.has(fd)) this.extra++;"),
      at("isTableFull", "this.#handles.size >= MAX_OPEN_FILES + this.extra"),
    ),
    "after a close, open hands out a descriptor that is open": harmlessIn(
      "open close",
      at("pickDescriptor", "const fd = this.#handles.size;"),
    ),
  }),

  ...bugsIn(["close", "read", "write"], {
    "a descriptor is rounded down": harmless(at("getHandle", "this.#handles.get(Math.floor(fd))")),
    "NaN is taken for descriptor 0": harmless(at("getHandle", "this.#handles.get(fd || 0)")),
    "a negative descriptor counts from the end": harmless(
      at("getHandle", "fd < 0 && Number.isInteger(fd) ? [...this.#handles.values()].at(fd) : $&"),
    ),
    "a descriptor wraps around the table": harmless(at("getHandle", "this.#handles.get(fd % 16)")),
    "descriptor 16 is not checked": harmless(first("requireHandle", "if (fd === 16) return undefined.index;")),
  }),

  ...bugsIn(["read", "write"], {
    "a file is opened at its end": harmlessIn(
      "open",
      at("addHandle", "this.#handles.set(fd, { index, position: this.disk.entry(index).size });"),
    ),
    "a file's descriptors share one position": harmlessIn(
      "open",
      at(
        "addHandle",
        "this.#handles.set(fd, [...this.#handles.values()].find((it) => it.index === index) ?? { index, position: 0 });",
      ),
    ),
    "opening a file again rewinds its other descriptors": harmlessIn(
      "open",
      at("addHandle", "$& for (const it of this.#handles.values()) if (it.index === index) it.position = 0;"),
    ),
    "a handle takes its descriptor for its entry's index": damagingIn(
      "open",
      at("addHandle", "this.#handles.set(fd, { index: fd % 15, position: 0 });"),
    ),
    "a handle keeps its entry's index in one byte": damagingIn(
      "open",
      at("addHandle", "this.#handles.set(fd, { index: index & 255, position: 0 });"),
    ),
    "a count may be a fraction": harmless(at("isBadCount", "!(count >= 0 && count <= buffer.length)")),
    "a count may be NaN": harmless(at("isBadCount", "count % 1 > 0 || count < 0 || count > buffer.length")),
    "a count may be negative": harmless(at("isBadCount", "!Number.isInteger(count) || count > buffer.length")),
    "a count may not be 0": harmless(at("isBadCount", "$& || count === 0")),
    "a count may not be the buffer's length": harmless(at("isBadCount", "$& || count === buffer.length")),
    "a count may be one more than the buffer's length": harmless(
      at("isBadCount", "!Number.isInteger(count) || count < 0 || count > buffer.length + 1"),
    ),
    "a count is held against the whole of a view's buffer": harmless(
      at("isBadCount", "!Number.isInteger(count) || count < 0 || count > buffer.buffer.byteLength"),
    ),
    "a count over 1024 is refused as not valid": harmless(at("isBadCount", "$& || count > 1024")),
  }),
];
