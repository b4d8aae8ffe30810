import { around, at, bugsIn, damaging, first, harmless, type Edit } from "./edits.js";

const removeWith = (code: string): Edit => at("remove", `$& const entry = this.disk.entry(index); ${code}`);
const copyOf = (data: string): Edit =>
  at("addCopy", `const data = this.disk.bytes.slice(start, start + size); this.#addFile(to, ${data});`);
const afterCopy = (code: string): Edit =>
  at("addCopy", `$& const copy = this.disk.entry(this.#requireFile(to)); ${code}`);

export const fileBugs = [
  ...bugsIn(["rename"], {
    "rename does not check the new name's form": harmless(
      at("checkNewName", 'if (this.#findFile(to) !== undefined) throw new FsError("EEXIST");'),
    ),
    "rename does not check that the new name is free": damaging(
      at("checkNewName", 'if (!VALID_NAME.test(to)) throw new FsError("EINVAL");'),
    ),
    "rename checks the old name's form for the new one's": damaging(
      at("checkNewName", "if (VALID_NAME.test(to) || !VALID_NAME.test(from)) $&"),
    ),
    "rename to the same name goes ahead": harmless(at("checkNewName", "if (from !== to) $&")),
    "rename replaces the file that has the new name": damaging(
      at("checkNewName", "if (from !== to && this.#findFile(to) !== undefined) this.remove(to); $&"),
    ),
    "rename sees a taken name only in earlier entries": damaging(
      at("checkNewName", "if (!(this.#findFile(to) > index)) $&"),
    ),
    "rename refuses a change of case": harmless(
      at("checkNewName", '$& if (to.toLowerCase() === from.toLowerCase()) throw new FsError("EEXIST");'),
    ),
    "rename frees the old name before it checks the new one": damaging(
      at("checkNewName", "if (from !== to) this.disk.entry(index).name = FREE_NAME; $&"),
    ),
    "rename leaves the end of a longer old name": damaging(
      at("setNewName", "this.disk.bytes.set(Buffer.from(to), index * 24);"),
    ),
    "rename writes no NUL after 15 characters": damaging(
      at("setNewName", "this.disk.bytes.set(Buffer.from(`${to}\\0`).subarray(0, 15), index * 24);"),
    ),
    "rename empties the file": damaging(at("setNewName", "$& this.disk.entry(index).size = 0;")),
    "rename writes a 17th byte over the size": damaging(at("setNewName", "$& this.disk.bytes[index * 24 + 16] = 0;")),
    "rename needs a free entry": harmless(at("setNewName", "this.#requireFreeEntry(); $&")),
    "rename keeps the old file too": harmless(at("setNewName", "this.copy(from, to);")),
    "rename is silent about a missing file": harmless(
      first("rename", "if (this.#findFile(from) === undefined) return;"),
    ),
    "rename finds a free entry": damaging(
      at("findRenamed", "const index = from === FREE_NAME ? this.#requireFreeEntry() : this.#requireFile(from);"),
    ),
  }),

  ...bugsIn(["remove"], {
    "remove only empties the file": damaging(removeWith("entry.name = name; entry.size = 0;")),
    "remove writes zeros, not stars": damaging(removeWith('entry.name = "";')),
    "remove leaves an empty file in place": harmless(removeWith("if (entry.size === 0) entry.name = name;")),
    "remove erases one byte more than its block": damaging(
      removeWith("this.disk.bytes.fill(0, entry.start, entry.start + 1025);"),
    ),
    "remove erases a block from the wrong offset": damaging(
      removeWith("this.disk.bytes.fill(0, entry.start - 1, entry.start + 1023);"),
    ),
    "remove writes stars into the next entry": damaging(
      removeWith("this.disk.bytes.fill(42, index * 24, index * 24 + 25);"),
    ),
    "remove also takes files whose names start the same": damaging(
      removeWith(
        `for (let other = 0; other < this.disk.entryCount; other++) {
          if (this.disk.entry(other).name.startsWith(name)) this.disk.entry(other).name = FREE_NAME;
        }`,
      ),
    ),
    "remove is silent about a missing file": harmless(
      first("remove", "if (this.#findFile(name) === undefined) return;"),
    ),
    "remove refuses a missing file with EINVAL": harmless(
      first("remove", 'if (this.#findFile(name) === undefined) throw new FsError("EINVAL");'),
    ),
    "remove goes ahead for the free marker": harmless(first("remove", "if (name === FREE_NAME) return;")),
  }),

  ...bugsIn(["copy"], {
    "copy shares the original's block": damaging(afterCopy("copy.start = start;")),
    "copy shares the block of an empty original": damaging(afterCopy("if (size === 0) copy.start = start;")),
    "copy leaves the size at 0": damaging(afterCopy("copy.size = 0;")),
    "copy gives the copy a whole block's size": damaging(afterCopy("copy.size = 1024;")),
    "copy sets the size and copies no data": damaging(at("addCopy", "this.#addFile(to, new Uint8Array(size));")),
    "copy moves the file": damaging(afterCopy("this.disk.entry(this.#requireFile(from)).name = FREE_NAME;")),
    "copy goes one byte past a full block": damaging(afterCopy("this.disk.bytes[copy.start + size] = 0;")),
    "copy takes one byte too many": damaging(
      afterCopy("this.disk.bytes[copy.start + size] = this.disk.bytes[start + size];"),
    ),
    "copy takes a zero byte for the end of the data": damaging(copyOf("data.subarray(0, [...data, 0].indexOf(0))")),
    "copy takes a last chunk of 512 bytes for an empty one": damaging(copyOf("size === 512 ? data.fill(0) : data")),
    "copy drops the last byte": damaging(copyOf("data.subarray(0, -1)")),
    "copy misses the last byte of a full block": damaging(copyOf("data.fill(0, 1023)")),
    "copy passes the data through a string": damaging(
      copyOf("Buffer.from(String(Buffer.from(data))).subarray(0, size)"),
    ),
    "copy takes the size for the end offset": damaging(
      at("addCopy", "this.#addFile(to, this.disk.bytes.subarray(start, size));"),
    ),
    "copy does nothing for an empty file": harmless(at("addCopy", "if (size === 0) this.#requireNewName(to); else $&")),
    "copy refuses a full file": harmless(at("addCopy", 'if (size >= 1024) throw new FsError("EFBIG"); $&')),
    "copy overwrites the file that has the new name": damaging(
      at("addCopy", "if (from !== to && this.#findFile(to) !== undefined) this.remove(to); $&"),
    ),
    "copy to the same name goes ahead": harmless(at("addCopy", "if (from !== to) $&")),
    "copy makes the new file before it looks for the original": harmless(
      first("copy", "if (this.#findFile(from) === undefined) this.#addFile(to, new Uint8Array());"),
    ),
    "copy turns every refusal of the new name into EINVAL": harmless(
      around(
        "copy",
        'try { call(); } catch (error) { throw error.code === "EEXIST" ? new FsError("EINVAL") : error; }',
      ),
    ),
  }),
];
