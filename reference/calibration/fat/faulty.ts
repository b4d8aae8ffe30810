import { bugsOf, type FaultySolution } from "../faulty-solution.js";

const { damaging, harmless } = bugsOf("fat");

// The operations that share a helper, and so share a bug in it.
const TRANSFERS = "read write copy";
const GROWING = "write copy";
const SEARCHING = "write copy freeBlocks";

const TABLE_BLOCKS = "Math.ceil((SLOT_SIZE * this.disk.entryCount) / this.disk.blockSize)";
const BLOCKS_NEEDED = "Math.ceil(size / this.disk.blockSize)";
const FREE_CHAIN = "for (const block of this.#chainOf(entry)) this.#setSlot(block, FREE);";
const SPACE_CHECK = 'if (added.length < needed) throw new FsError("ENOSPC");';
const STORE = "this.#store(handle.entry, handle.position, buffer.subarray(0, count));";
const ADD_COPY = "this.#addFile(to, data);";

export const faulty: FaultySolution[] = [
  damaging("format", "format", "the table always takes one block", [TABLE_BLOCKS, "1"]),
  damaging("format", "format", "a table that fills its blocks exactly takes one more", [
    TABLE_BLOCKS,
    "Math.floor((SLOT_SIZE * this.disk.entryCount) / this.disk.blockSize) + 1",
  ]),
  damaging("format", "format", "format marks the table's own blocks free", [
    "index < this.#tableBlocks ? END : FREE",
    "FREE",
  ]),
  harmless("format", "format", "format leaves descriptors open", ["this.#handles.clear();", ""]),
  damaging("format", "create", "create keeps the start that was left in the entry", [
    "entry.start = NO_START;",
    "if (data.length > 0) entry.start = NO_START;",
  ]),
  harmless("format", "freeBlocks", "freeBlocks takes every file for one block", [
    "this.#findFreeBlocks(Infinity).length",
    'this.disk.entryCount - this.#tableBlocks - this.list().split("\\n").length + 1',
  ]),
  damaging("read", TRANSFERS, "a file's blocks are taken to be neighbours", [
    "const start = this.disk.blockStart(block) + offset;",
    "const start = entry.start + position + done;",
  ]),
  damaging("read", TRANSFERS, "the offset in the first block is used in every block", ["      offset = 0;\n", ""]),
  damaging("read", TRANSFERS, "a position at a block edge counts to the block before", [
    "Math.floor(position / blockSize)",
    "Math.max(0, Math.ceil(position / blockSize) - 1)",
  ]),
  damaging("read", TRANSFERS, "a piece ignores the offset when it looks for the block's end", [
    "Math.min(blockSize - offset,",
    "Math.min(blockSize,",
  ]),
  harmless("read", "read", "read is limited by the chain, not by the size", [
    "> handle.entry.size)",
    "> this.#chainOf(handle.entry).length * this.disk.blockSize)",
  ]),
  damaging("read", "read copy", "every piece lands at the start of the buffer", [
    "target.set(piece, done)",
    "target.set(piece)",
  ]),
  damaging(
    "read",
    "read write copy remove",
    "only a slot's low byte is read",
    [
      "return this.#table.getInt32(SLOT_SIZE * block, true);",
      "const slot = this.#table.getInt32(SLOT_SIZE * block, true); return slot === END ? END : slot & 255;",
    ],
    ["block !== END; block", "block !== END && chain.length < this.disk.entryCount; block"],
  ),
  harmless("write", GROWING, "a file that ends at a block edge gets another block", [
    BLOCKS_NEEDED,
    "Math.floor(size / this.disk.blockSize) + 1",
  ]),
  damaging("write", GROWING, "the last block is left marked free", ["this.#setSlot(block, END);", ""]),
  damaging(
    "write",
    GROWING,
    "the last block points at itself",
    ["this.#setSlot(block, END);", "this.#setSlot(block, block);"],
    ["block !== END; block", "block !== END && !chain.includes(block); block"],
  ),
  damaging(
    "write",
    GROWING,
    "a slot holds a byte offset",
    ["this.#setSlot(last, block)", "this.#setSlot(last, this.disk.blockStart(block))"],
    ["block !== END; block", "block !== END && block < this.disk.entryCount; block"],
  ),
  damaging("write", GROWING, "new blocks are linked to the first block", ["chain.at(-1)", "chain.at(0)"]),
  damaging("write", "write", "an overwrite cuts the file short", ["if (position + data.length > entry.size) ", ""]),
  damaging("write", "write", "write stores the whole buffer", [
    STORE,
    "this.#store(handle.entry, handle.position, buffer);",
  ]),
  harmless("write", "write", "write still stops at one block", [
    STORE,
    `if (handle.position + count > this.disk.blockSize) throw new FsError("EFBIG"); ${STORE}`,
  ]),
  harmless("write", "write", "write wants room for the whole buffer", [
    STORE,
    `if (buffer.length > (this.freeBlocks() + this.#chainOf(handle.entry).length) * this.disk.blockSize) throw new FsError("ENOSPC"); ${STORE}`,
  ]),
  harmless("remove", "remove", "remove frees only the first block", [
    FREE_CHAIN,
    FREE_CHAIN.replace("(entry)", "(entry).slice(0, 1)"),
  ]),
  harmless("remove", "remove", "remove forgets the last block", [
    FREE_CHAIN,
    FREE_CHAIN.replace("(entry)", "(entry).slice(0, -1)"),
  ]),
  damaging("remove", "remove", "remove frees the chain before it sees that the file is open", [
    'throw new FsError("EBUSY");',
    `{ ${FREE_CHAIN} throw new FsError("EBUSY"); }`,
  ]),
  harmless("remove", "remove", "an open file is known by its start, which empty files share", [
    "handle.entry.name === name",
    "handle.entry.start === entry.start",
  ]),
  damaging("copy", "copy", "a copy shares the original's chain", [
    ADD_COPY,
    "this.create(to); Object.assign(this.#requireFile(to), { size: original.size, start: original.start });",
  ]),
  damaging("copy", "copy", "copy takes only the first block", [
    "new Uint8Array(original.size)",
    "new Uint8Array(Math.min(original.size, this.disk.blockSize))",
  ]),
  damaging("copy", "copy", "copy rounds the size up to whole blocks", [
    "new Uint8Array(original.size)",
    "new Uint8Array(this.#chainOf(original).length * this.disk.blockSize)",
  ]),
  harmless("copy", "copy", "copy needs a descriptor", [ADD_COPY, `this.close(this.open(from)); ${ADD_COPY}`]),
  harmless("copy", "copy", "copy rewinds the original's descriptors", [
    ADD_COPY,
    `${ADD_COPY} for (const handle of this.#handles.values()) if (handle.entry.name === from) handle.position = 0;`,
  ]),
  harmless(
    "space",
    GROWING,
    "a write that does not fit keeps the blocks that it found",
    [SPACE_CHECK, ""],
    ["entry.size = size;", `${SPACE_CHECK} entry.size = size;`],
  ),
  harmless("space", "copy", "a copy that does not fit leaves an empty file", [
    "entry.size = 0;",
    "entry.size = 0; entry.name = name;",
  ]),
  harmless("space", "write", "a refused write moves the position", [
    STORE,
    `try { ${STORE} } catch (error) { handle.position += count; throw error; }`,
  ]),
  harmless("space", SEARCHING, "the search misses the last block", [
    "block < this.disk.entryCount &&",
    "block < this.disk.entryCount - 1 &&",
  ]),
  damaging("space", SEARCHING, "the search runs past the last slot", [
    "block < this.disk.entryCount &&",
    "block <= this.disk.entryCount &&",
  ]),
  harmless("space", GROWING, "the search only looks behind the file's last block", [
    "this.#findFreeBlocks(needed)",
    "this.#findFreeBlocks(Infinity).filter((block) => block > (chain.at(-1) ?? 0)).slice(0, needed)",
  ]),
  harmless("space", "write", "every write wants a free block", [
    STORE,
    `if (this.freeBlocks() === 0) throw new FsError("ENOSPC"); ${STORE}`,
  ]),
  harmless("space", "create", "create wants a free block", [
    "this.#addFile(name, new Uint8Array());",
    'if (this.freeBlocks() === 0) throw new FsError("ENOSPC"); this.#addFile(name, new Uint8Array());',
  ]),
  harmless("space", GROWING, "a file larger than all the blocks for files gives EFBIG", [
    SPACE_CHECK,
    `if (chain.length + needed > this.disk.entryCount - this.#tableBlocks) throw new FsError("EFBIG"); ${SPACE_CHECK}`,
  ]),
  harmless("space", "write", "a write larger than the disk gives EFBIG", [
    STORE,
    `if (count > this.disk.bytes.length) throw new FsError("EFBIG"); ${STORE}`,
  ]),
  // Bugs that need several descriptors, or two features at an edge. The walks are there to find such as these.
  harmless("space", "open read", "a descriptor remembers the size at its first read, until it reads to that end", [
    "if (handle.position + count > handle.entry.size)",
    "if (!(handle.limit > handle.position)) handle.limit = handle.entry.size; if (handle.position + count > handle.limit)",
  ]),
  damaging(
    "write",
    "write",
    "a descriptor remembers the last block that it added",
    [STORE, `this.writer = handle; try { ${STORE} } finally { this.writer = undefined; }`],
    ["let last = chain.at(-1);", "let last = this.writer?.last ?? chain.at(-1);"],
    ["      last = block;", "last = block; if (this.writer) this.writer.last = block;"],
  ),
  harmless(
    "space",
    "open read",
    "a descriptor remembers the chain that its file had at open",
    ["{ entry, position: 0 }", "{ entry, position: 0, blocks: this.#chainOf(entry).length }"],
    [
      "this.#load(handle.entry, handle.position, buffer.subarray(0, count));",
      "this.#load(handle.entry, handle.position, buffer.subarray(0, Math.min(count, Math.max(0, handle.blocks * this.disk.blockSize - handle.position))));",
    ],
    [STORE, `${STORE} handle.blocks = this.#chainOf(handle.entry).length;`],
  ),
  harmless("space", "write", "on a full disk, an overwrite that starts at a block edge wants a free block", [
    STORE,
    `if (count > 0 && handle.position > 0 && handle.position % this.disk.blockSize === 0 && this.freeBlocks() === 0) throw new FsError("ENOSPC"); ${STORE}`,
  ]),
];
