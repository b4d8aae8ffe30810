// Bugs that take several operations to see.
import { around, at, bugsIn, damagingIn, first, harmlessIn, members } from "./edits.js";

const HANDLES = "[...this.#handles.values()]";
const REWIND = `for (const it of ${HANDLES}) it.position = 0;`;
const REMEMBER_SIZE = at(
  "addHandle",
  "this.#handles.set(fd, { index, position: 0, size: this.disk.entry(index).size });",
);
const REMEMBER_NAME = at("addHandle", "this.#handles.set(fd, { index, position: 0, name });");
const FIND_BY_NAME = at("getHandle", "((it) => it && Object.assign(it, { index: this.#requireFile(it.name) }))($&)");

/** Keeps the open files apart from the table of handles. */
const BUSY_COUNTS = [
  members("busy = {};"),
  at("addHandle", "$& this.busy[index] = (this.busy[index] ?? 0) + 1;"),
  at("isOpen", "this.busy[index] > 0"),
];
const COUNT_CLOSE = at("close", "this.busy[this.#requireHandle(fd).index]--; $&");
const RESET_COUNTS = at("closeAll", "$& this.busy = {};");

export const togetherBugs = [
  ...bugsIn(["lifecycle"], {
    "an open file can be removed": damagingIn("remove", at("isOpen", "false")),
    "any open file makes every file busy": harmlessIn("remove", at("isOpen", "this.#handles.size > 0")),
    "only the first descriptor makes its file busy": damagingIn(
      "remove",
      at("isOpen", `${HANDLES}[0]?.index === index`),
    ),
    "an empty file is never busy": damagingIn("remove", at("isOpen", "this.disk.entry(index).size > 0 && $&")),
    "a file in the first entry is never busy": damagingIn("remove", at("isOpen", "index > 0 && $&")),
    "a file is busy if an open one's index has the same low byte": harmlessIn(
      "remove",
      at("isOpen", `${HANDLES}.some((it) => (it.index & 255) === (index & 255))`),
    ),
    "a file is busy under the name that it was opened by": damagingIn(
      "remove rename",
      REMEMBER_NAME,
      at("isOpen", `${HANDLES}.some((it) => it.name === this.disk.entry(index).name)`),
    ),
    "the first close makes a file no longer busy": damagingIn(
      "close",
      ...BUSY_COUNTS,
      at("close", "this.busy[this.#requireHandle(fd).index] = 0; $&"),
      RESET_COUNTS,
    ),
    "a closed file stays busy": harmlessIn("close", ...BUSY_COUNTS, RESET_COUNTS),
    "files stay busy after format": harmlessIn("format", ...BUSY_COUNTS, COUNT_CLOSE),
    "a refused remove empties the file": damagingIn(
      "remove",
      first("remove", "const old = this.#requireFile(name); this.disk.entry(old).size = 0;"),
    ),
    "format leaves descriptors open": harmlessIn("format", at("closeAll", "")),
    "format closes descriptors only up to the first gap": harmlessIn(
      "format",
      at("closeAll", "for (let fd = 0; this.#handles.delete(fd); fd++);"),
    ),
    "rename makes the count of a file's descriptors 1": damagingIn(
      "rename",
      ...BUSY_COUNTS,
      COUNT_CLOSE,
      RESET_COUNTS,
      at("setNewName", "$& this.busy[index] &&= 1;"),
    ),
    "copying an empty file leaves it open": harmlessIn(
      "copy",
      at("addCopy", "$& if (size === 0) this.#handles.set(-9, { index: this.#requireFile(from) });"),
    ),
    "a descriptor that has read to the end reads no more": harmlessIn(
      "read",
      at("isPastFile", "$& || (handle.isDone && count > 0)"),
      at("copyOut", "$& handle.isDone ||= count > 0 && end === entry.size;"),
      at("grow", "$& handle.isDone = false;"),
    ),
    "format only rewinds descriptors": harmlessIn("format", at("closeAll", REWIND)),
    "format works only once": harmlessIn(
      "format",
      members("done = false;"),
      first("format", "if (this.done) return; this.done = true;"),
    ),
    "format is refused while a file is open": harmlessIn(
      "format",
      first("format", 'if (this.#handles.size) throw new FsError("EBUSY");'),
    ),
    "rename is refused for an open file": harmlessIn(
      "rename",
      at("setNewName", 'if (this.#isOpen(index)) throw new FsError("EBUSY"); $&'),
    ),
    "rename rewinds descriptors": harmlessIn("rename", at("setNewName", `$& ${REWIND}`)),
    "a descriptor remembers only its file's name": harmlessIn("open rename read write", REMEMBER_NAME, FIND_BY_NAME),
    "rename tells only one descriptor the new name": harmlessIn(
      "rename",
      REMEMBER_NAME,
      FIND_BY_NAME,
      at("setNewName", `$& Object.assign(${HANDLES}.find((it) => it.name === from) ?? {}, { name: to });`),
    ),
    "rename tells descriptors whose names only begin alike": harmlessIn(
      "rename",
      REMEMBER_NAME,
      FIND_BY_NAME,
      at("setNewName", `$& for (const it of ${HANDLES}) if (it.name.startsWith(from)) it.name = to;`),
    ),
    "a refused rename tells descriptors the new name": harmlessIn(
      "rename",
      REMEMBER_NAME,
      FIND_BY_NAME,
      at("checkNewName", `for (const it of ${HANDLES}) if (it.name === from) it.name = to; $&`),
    ),
    "remove fills its gap with the last file, and tells no descriptor": damagingIn(
      "remove",
      at(
        "remove",
        `$& let last = this.disk.entryCount - 1; while (last > index && this.#isFree(last)) last--;
        const [gap, moved] = [this.disk.entry(index), this.disk.entry(last)];
        this.disk.bytes.copyWithin(gap.start, moved.start, moved.start + moved.size);
        [gap.size, gap.name, moved.name] = [moved.size, moved.name, FREE_NAME];`,
      ),
    ),
    "copy is refused for an open file": harmlessIn(
      "copy",
      first("copy", 'if (this.#isOpen(this.#requireFile(from))) throw new FsError("EBUSY");'),
    ),
    "copy rewinds descriptors": harmlessIn("copy", at("addCopy", `$& ${REWIND}`)),
    "copy leaves the original open": harmlessIn(
      "copy",
      at("addCopy", "$& this.#handles.set(Math.random(), { index: this.#requireFile(from) });"),
    ),
    "a refused create rewinds descriptors": harmlessIn(
      "create",
      around("create", `try { call(); } catch (error) { ${REWIND} throw error; }`),
    ),
    "list leaves out open files": harmlessIn("list", at("isListed", "$& && !this.#isOpen(index)")),
    "read goes by the size at the time of open": harmlessIn(
      "read",
      REMEMBER_SIZE,
      at("isPastFile", "end > handle.size"),
    ),
    "close writes back the size that its descriptor knew": damagingIn(
      "close",
      REMEMBER_SIZE,
      at("grow", "$& handle.size = entry.size;"),
      at("close", "const { index, size } = this.#requireHandle(fd); this.disk.entry(index).size = size; $&"),
    ),
    "close cuts a file that was read in part": damagingIn(
      "close",
      at(
        "close",
        "const { index, position } = this.#requireHandle(fd); if (position) this.disk.entry(index).size = position; $&",
      ),
    ),
    "a reused descriptor keeps its old position": harmlessIn(
      "open close",
      members("left = [];"),
      at("close", "this.left[fd] = this.#requireHandle(fd).position; $&"),
      at("addHandle", "this.#handles.set(fd, { index, position: this.left[fd] ?? 0 });"),
    ),
    "a closed descriptor can still be read": harmlessIn(
      "read",
      members("closed = new Map();"),
      at("close", "this.closed.set(fd, this.#requireHandle(fd)); $&"),
      first("read", "if (!this.#handles.has(fd) && this.closed.has(fd)) return count;"),
    ),
    "remove writes one star, and only a whole name of stars is free": harmlessIn(
      "remove create list copy",
      at("remove", "$& this.disk.entry(index).name = `*${name.slice(1)}`;"),
      at("isFree", "this.disk.entry(index).name.startsWith(FREE_NAME)"),
    ),
  }),

  ...bugsIn(["capacity"], {
    "copy needs a free descriptor": harmlessIn("copy", first("copy", "this.close(this.open(from));")),
    "create needs a free descriptor": harmlessIn(
      "create",
      first("create", 'if (this.#handles.size === 16) throw new FsError("EMFILE");'),
    ),
    "a copy that finds the disk full leaves the original open": harmlessIn(
      "copy",
      around(
        "copy",
        'try { call(); } catch (error) { if (error.code === "ENOSPC") this.#handles.set(-9, { index: this.#requireFile(from) }); throw error; }',
      ),
    ),
    "an open that finds the table full makes the file busy": harmlessIn(
      "open",
      ...BUSY_COUNTS,
      COUNT_CLOSE,
      RESET_COUNTS,
      at("refuseFullTable", "{ this.busy[index] = 1; $& }"),
    ),
    "the last descriptor does not make its file busy": damagingIn(
      "remove",
      at("isOpen", `${HANDLES}.slice(0, 15).some((it) => it.index === index)`),
    ),
    "format leaves the last descriptor open": harmlessIn(
      "format",
      at("closeAll", "for (let fd = 0; fd < 15; fd++) this.#handles.delete(fd);"),
    ),
    "descriptors are counted in ten bits, and come round to an open one": harmlessIn(
      "open",
      members("next = 0;"),
      at("pickDescriptor", "const fd = this.next++ & 1023;"),
    ),
    "descriptors are random, and may be open already": harmlessIn(
      "open",
      at("pickDescriptor", "const fd = Math.floor(Math.random() * 1000);"),
    ),
    "descriptors are counted in one byte, and come round to an open one": harmlessIn(
      "open",
      members("next = 0;"),
      at("pickDescriptor", "const fd = this.next++ & 255;"),
    ),
  }),
];
