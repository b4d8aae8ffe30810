import { around, at, bugsIn, damaging, first, harmless, loop, members } from "./edits.js";

/** The reference's create, with `fill` in place of setting the three fields. */
const createWith = (fill: string, pick = "this.#requireFreeEntry()"): ReturnType<typeof at> =>
  at("create", `this.#requireNewName(name); const index = ${pick}; const entry = this.disk.entry(index); ${fill}`);

const NAME = "entry.name = name;";
const SIZE = "entry.size = 0;";
const START = "entry.start = this.disk.blockStart(index);";
const ENTRIES = "Array.from({ length: this.disk.entryCount }, (_, index) => this.disk.entry(index))";

export const directoryBugs = [
  ...bugsIn(["format"], {
    "format skips the first entry": damaging(loop("format", "let index = 1; index < N; index++")),
    "format skips the last entry": damaging(loop("format", "let index = 0; index < N - 1; index++")),
    "format runs one entry too far": harmless(loop("format", "let index = 0; index <= N; index++")),
    "format always frees 4002 entries": damaging(loop("format", "let index = 0; index < 4002; index++")),
    "format frees at most 4002 entries": damaging(loop("format", "let index = 0; index < Math.min(N, 4002); index++")),
    "format stops at the first free entry": damaging(
      loop("format", "let index = 0; index < N && !this.#isFree(index); index++"),
    ),
    "format misses the last entry of a disk with no spare byte": damaging(
      loop("format", "let index = 0; (index + 1) * 1048 < this.disk.bytes.length; index++"),
    ),
    "format writes zeros, not stars": damaging(at("freeEach", 'this.disk.entry(index).name = "";')),
    "format takes an empty name for a free entry": damaging(at("freeEach", "if (this.disk.entry(index).name) $&")),
    "format takes a star anywhere in a name for the free mark": damaging(
      at("freeEach", 'if (!this.disk.entry(index).name.includes("*")) $&'),
    ),
    "format erases wherever an old entry points": damaging(
      at(
        "freeEach",
        "const { start, size } = this.disk.entry(index); if (size <= 1024 && !this.#isFree(index)) this.disk.bytes.fill(0, start, start + size); $&",
      ),
    ),
    "format leaves empty files": harmless(at("freeEach", "if (this.disk.entry(index).size > 0) $&")),
    "format steps through the directory by 16 bytes": damaging(at("freeEach", "this.disk.bytes[index * 16] = 42;")),
    "format trusts a disk whose ends look free": damaging(
      first("format", "if (this.#isFree(0) && this.#isFree(this.disk.entryCount - 1)) return this.#handles.clear();"),
    ),
  }),

  ...bugsIn(["create"], {
    "create keeps a free entry's size": damaging(createWith(NAME + START)),
    "create keeps a free entry's start": damaging(createWith(NAME + SIZE)),
    "create keeps a start that is a block": damaging(
      createWith(`${NAME + SIZE} if (entry.start >= this.disk.bytes.length || entry.start % 8) ${START}`),
    ),
    "create stores the block's number as start": damaging(createWith(`${NAME + SIZE} entry.start = index;`)),
    "create forgets that the directory comes first": damaging(createWith(`${NAME + SIZE} entry.start = index * 1024;`)),
    "create takes the directory for 4002 entries long": damaging(
      createWith(`${NAME + SIZE} entry.start = 24 * 4002 + index * 1024;`),
    ),
    "create erases the byte before its block": damaging(
      createWith(`${NAME + SIZE + START} if (index > 0) this.disk.bytes[entry.start - 1] = 0;`),
    ),
    "create stores start in 16 bits": damaging(createWith(`${NAME + SIZE + START} entry.start &= 0xffff;`)),
    "create stores start big-endian": damaging(
      createWith(
        `${NAME + SIZE} new DataView(this.disk.bytes.buffer).setUint32(index * 24 + 20, this.disk.blockStart(index));`,
      ),
    ),
    "create gives a file the size of its block": damaging(createWith(`${NAME + START} entry.size = 1024;`)),
    "create writes no NUL after the name": damaging(
      createWith(`${SIZE + START} this.disk.bytes.set(Buffer.from(name), index * 24);`),
    ),
    "create writes only 15 bytes of the name field": damaging(
      createWith(`${SIZE + START} this.disk.bytes.set(Buffer.from(name.padEnd(15, "\\0")), index * 24);`),
    ),
    "create pads the name with blanks": damaging(createWith(`${SIZE + START} entry.name = name.padEnd(15);`)),
    "create stores the name in lower case": damaging(createWith(`${SIZE + START} entry.name = name.toLowerCase();`)),
    "create numbers blocks by counting files": damaging(
      createWith(
        `entry.start = this.disk.blockStart(${ENTRIES}.filter((it) => it.name[0] !== "*").length); ${NAME + SIZE}`,
      ),
    ),
    "create takes an empty file's block for unused": damaging(
      createWith(
        `const used = new Set(${ENTRIES}.filter((it) => it.name[0] !== "*" && it.size).map((it) => it.start));
        let block = 0; while (used.has(this.disk.blockStart(block))) block++;
        entry.start = this.disk.blockStart(block); ${NAME + SIZE}`,
      ),
    ),
    "create clears one byte more than its block": damaging(
      createWith(`${NAME + SIZE + START} this.disk.bytes.fill(0, entry.start, entry.start + 1025);`),
    ),
    "create uses a failed search's result as an index": harmless(
      createWith(NAME + SIZE + START, `${ENTRIES}.findIndex((it) => it.name[0] === "*")`),
    ),
    "create looks for a taken name only up to the first free entry": damaging(
      at(
        "create",
        `const index = this.#findFile(name); const free = ${ENTRIES}.findIndex((it) => it.name[0] === "*");
        if (!(free >= 0 && index > free)) return $&
        Object.assign(this.disk.entry(free), { name, size: 0, start: this.disk.blockStart(free) });`,
      ),
    ),
    "create does nothing for a taken name": harmless(
      first("create", "if (this.#findFile(name) !== undefined) return;"),
    ),
    "create empties the file whose name is taken, then refuses": damaging(
      first("create", "const old = this.#findFile(name); if (old !== undefined) this.disk.entry(old).size = 0;"),
    ),
    "create is silent on a full disk": harmless(
      around("create", 'try { call(); } catch (error) { if (error.code !== "ENOSPC") throw error; }'),
    ),
    "create refuses with a plain Error that has a code": harmless(
      around("create", "try { call(); } catch ({ code }) { throw Object.assign(new Error(code), { code }); }"),
    ),
  }),

  ...bugsIn(["create", "copy"], {
    "the search for a free entry skips the first": harmless(loop("findFree", "let index = 1; index < N; index++")),
    "the search for a free entry skips the last": harmless(loop("findFree", "let index = 0; index < N - 1; index++")),
    "the search for a free entry ends at 4002": harmless(
      loop("findFree", "let index = 0; index < Math.min(N, 4002); index++"),
    ),
    "a full disk is refused with EMFILE": harmless(at("refuseFullDisk", 'throw new FsError("EMFILE");')),
    "a full disk loses its last file to the new one": damaging(
      at("refuseFullDisk", "return this.disk.entryCount - 1;"),
    ),
  }),

  ...bugsIn(["create", "list", "copy"], {
    "only 15 stars and a NUL count as free": harmless(at("isFree", "this.disk.entry(index).name === FREE_NAME")),
    "an empty file counts as free": damaging(at("isFree", "$& || this.disk.entry(index).size === 0")),
  }),

  ...bugsIn(["list"], {
    "list shows free entries": harmless(at("isListed", "true")),
    "list skips the first entry": harmless(loop("list", "let index = 1; index < N; index++")),
    "list skips the last entry": harmless(loop("list", "let index = 0; index < N - 1; index++")),
    "list looks at no more than 4002 entries": harmless(
      loop("list", "let index = 0; index < Math.min(N, 4002); index++"),
    ),
    "list stops at the first free entry": harmless(
      loop("list", "let index = 0; index < N && !this.#isFree(index); index++"),
    ),
    "list stops after 1000 files": harmless(at("returnListing", 'return listing.split("\\n", 1000).join("\\n");')),
    "list leaves out empty files": harmless(at("isListed", "$& && entry.size > 0")),
    "list leaves out full files": harmless(at("isListed", "$& && entry.size < 1024")),
    "list folds names that differ only in case": harmless(
      at("isListed", '$& && !(listing.length < 999 && RegExp(`^${entry.name} `, "im").test(listing))'),
    ),
    "list leaves out a name that ends an earlier one": harmless(
      at("isListed", "$& && !(listing.length < 999 && listing.includes(`${entry.name} ${entry.size}`))"),
    ),
    "list leaves out a file whose size is the code of a star": harmless(at("isListed", "$& && entry.size !== 42")),
    "list cuts names with a pattern that stops at a line break": harmless(
      at(
        "line",
        '`${String.fromCharCode(...this.disk.bytes.subarray(index * 24, index * 24 + 16)).replace(/\\0.*/, "")} ${entry.size}\\n`',
      ),
    ),
    "list shows start for the size": harmless(at("line", "`${entry.name} ${entry.start}\\n`")),
    "list shows the size in hexadecimal": harmless(at("line", "`${entry.name} ${entry.size.toString(16)}\\n`")),
    "list shows the size with a thousands separator": harmless(
      at("line", '`${entry.name} ${entry.size.toLocaleString("en")}\\n`'),
    ),
    "list shows the low byte of the size": harmless(at("line", "`${entry.name} ${entry.size & 255}\\n`")),
    "list pads names to 15, with no blank after the longest": harmless(
      at("line", "`${entry.name.padEnd(15)}${entry.size}\\n`"),
    ),
    "list adds a unit": harmless(at("line", "`${entry.name} ${entry.size} bytes\\n`")),
    "list puts the size first": harmless(at("line", "`${entry.size} ${entry.name}\\n`")),
    "list ends lines in CR alone": harmless(at("line", "`${entry.name} ${entry.size}\\r`")),
    "list shows the whole name field": harmless(
      at("line", '`${Buffer.from(this.disk.bytes.buffer, index * 24, 16).toString("latin1")} ${entry.size}\\n`'),
    ),
    "list drops NULs, and keeps what follows them": harmless(
      at(
        "line",
        '`${String(Buffer.from(this.disk.bytes.buffer, index * 24, 16)).replace(/\\0/g, "")} ${entry.size}\\n`',
      ),
    ),
    "list has a heading": harmless(at("newListing", 'let listing = "Name Size\\n";')),
    "list says that an empty disk is empty": harmless(at("returnListing", 'return listing || "(empty)";')),
    "list prints and returns nothing": harmless(at("returnListing", "console.log(listing);")),
    "list returns an array": harmless(at("returnListing", 'return listing.split("\\n");')),
    "list adds to the listing before": harmless(
      members('listing = "";'),
      at("returnListing", "return (this.listing += listing);"),
    ),
  }),
];
