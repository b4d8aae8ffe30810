import { bugsOf, type FaultySolution } from "../faulty-solution.js";

const { damaging, harmless } = bugsOf("checksums");

// The operations that share a helper, and so share a bug in it.
const CHECKING = "scrub read copy write";
const SEALING = "create write";

const SOUND = "length === entry.size && crc === this.#crcOf(entry)";
const DAMAGED = "this.#files().filter((entry) => !this.#isSound(entry))";
const READ_CHECK =
  "this.#requireSound(handle.name);\n    handle.position += this.#keepingTrailers(() => this.#plain.read(fd, buffer, count));";
const READ = "handle.position += this.#keepingTrailers(() => this.#plain.read(fd, buffer, count));";
const WRITE_CHECK = "if (!replaces) this.#requireSound(handle.name);";
const SEAL_WRITE = "this.#seal(this.#requireFile(handle.name));";
const COPY = "this.#keepingTrailers(() => this.#plain.copy(from, to), from);";
const RENAME = "this.#keepingTrailers(() => this.#plain.rename(from, to), from);";

export const faulty: FaultySolution[] = [
  harmless("crc", "crc32", "the CRC is signed", ["~register >>> 0", "~register"]),
  damaging("crc", "crc32", "the register is not inverted at the end", ["~register >>> 0", "register >>> 0"]),
  damaging("crc", "crc32", "the shift keeps the sign", ["register >>> 1", "register >> 1"]),
  damaging("crc", "crc32", "the register starts at zero", ["register = 0xffffffff", "register = 0"]),
  damaging("crc", "crc32", "the CRC stops at a zero byte", [
    "register ^= byte;",
    "if (byte === 0) break; register ^= byte;",
  ]),
  damaging("crc", "crc32", "the CRC takes a view from the start of its buffer", [
    "of data)",
    "of new Uint8Array(data.buffer, 0, data.length))",
  ]),
  harmless("crc", "crc32", "the CRC counts bytes in 16 bits", [
    "of data)",
    "of data.subarray(0, data.length & 0xffff))",
  ]),
  harmless("scrub", "scrub", "scrub stops at the first damaged file", [DAMAGED, `${DAMAGED}.slice(0, 1)`]),
  harmless("scrub", "scrub", "scrub skips empty files", [DAMAGED, `${DAMAGED}.filter(({ size }) => size > 0)`]),
  damaging("scrub", "scrub", "scrub seals what it finds", [
    DAMAGED,
    `${DAMAGED}; for (const entry of damaged) this.#seal(entry)`,
  ]),
  harmless("scrub", "scrub", "scrub needs a descriptor", [
    DAMAGED,
    `${DAMAGED}; for (const { name } of damaged) this.close(this.open(name))`,
  ]),
  damaging("scrub", "rename", "rename works out a new checksum", [
    RENAME,
    `${RENAME} this.#seal(this.#requireFile(to));`,
  ]),
  harmless("scrub", "remove", "a damaged file cannot be removed", [
    "this.#keepingTrailers(() => this.#plain.remove",
    "this.#requireSound(name); this.#keepingTrailers(() => this.#plain.remove",
  ]),
  damaging("scrub", CHECKING, "a trailer of zeros is taken for a file that was never written", [
    SOUND,
    `(length === 0 && crc === 0) || (${SOUND})`,
  ]),
  damaging("store", "create", "create writes no trailer", ["this.#seal(this.#requireFile(name));", ""]),
  damaging("store", "write", "a write may go into the trailer", ["count > CAPACITY", "count > this.disk.blockSize"]),
  harmless("store", "write", "a file may not reach the trailer", ["count > CAPACITY", "count >= CAPACITY"]),
  damaging("store", "write", "the limit ignores the position", [
    "handle.position + count > CAPACITY",
    "count > CAPACITY",
  ]),
  damaging("store", "write", "the CRC is that of the last write alone", [
    SEAL_WRITE,
    `${SEAL_WRITE} this.#fields.setUint32(this.#requireFile(handle.name).start + CRC_OFFSET, this.crc32(buffer.subarray(0, count)), true);`,
  ]),
  damaging("store", "write", "the length is the position after the write", [
    SEAL_WRITE,
    `${SEAL_WRITE} this.#fields.setUint32(this.#requireFile(handle.name).start + LENGTH_OFFSET, handle.position, true);`,
  ]),
  damaging(
    "store",
    "create write scrub read copy",
    "the CRC is stored big-endian",
    ["this.#crcOf(entry), true)", "this.#crcOf(entry))"],
    ["CRC_OFFSET, true)", "CRC_OFFSET)"],
  ),
  damaging("store", SEALING, "a CRC of 0 is stored as 1", [
    "this.#crcOf(entry), true)",
    "this.#crcOf(entry) || 1, true)",
  ]),
  harmless("store", "write", "the limit goes by the buffer's length", [
    "handle.position + count > CAPACITY",
    "handle.position + buffer.length > CAPACITY",
  ]),
  damaging("read", CHECKING, "the length is never checked", [SOUND, "crc === this.#crcOf(entry)"]),
  damaging("read", CHECKING, "only half of the length is read", [
    "getUint32(entry.start + LENGTH_OFFSET",
    "getUint16(entry.start + LENGTH_OFFSET",
  ]),
  harmless("read", "read", "read checks after it has filled the buffer", [
    READ_CHECK,
    `${READ} this.#requireSound(handle.name);`,
  ]),
  harmless("read", "read", "only a read from the start is checked", [
    READ_CHECK,
    `if (handle.position === 0) ${READ_CHECK}`,
  ]),
  harmless("read", "read", "a read of no bytes is not checked", [READ_CHECK, `if (count > 0) ${READ_CHECK}`]),
  harmless("read", "read copy write", "a file once found damaged stays so", [
    "#requireSound(name: string): void {",
    '#bad = new Set<string>(); #requireSound(name: string): void { if (this.#bad.has(name)) throw new FsError("EIO"); if (!this.#isSound(this.#requireFile(name))) this.#bad.add(name);',
  ]),
  harmless("read", "rename", "a descriptor does not follow a rename", ["handle.name = to;", "continue;"]),
  damaging("read", CHECKING, "a stored CRC of 0 is always right", [
    SOUND,
    "length === entry.size && (crc === 0 || crc === this.#crcOf(entry))",
  ]),
  damaging("read", CHECKING, "a stored CRC of all ones is always right", [
    SOUND,
    "length === entry.size && (crc === 0xffffffff || crc === this.#crcOf(entry))",
  ]),
  damaging("read", CHECKING, "a stored length of 0 is always right", [
    SOUND,
    "(length === 0 || length === entry.size) && crc === this.#crcOf(entry)",
  ]),
  harmless("read", "read", "read needs a second descriptor", [
    READ_CHECK,
    `this.close(this.open(handle.name)); ${READ_CHECK}`,
  ]),
  damaging(
    "copy",
    "copy",
    "copy gives damaged data a new checksum",
    ["this.#requireSound(from);", ""],
    [COPY, `${COPY} this.#seal(this.#requireFile(to));`],
  ),
  damaging("copy", "copy", "copy passes the damage on", ["this.#requireSound(from);", ""]),
  damaging("copy", "copy", "copy leaves the trailer behind", [COPY, "this.#plain.copy(from, to);"]),
  damaging(
    "copy",
    "copy",
    "copy checks after it has made the file",
    ["this.#requireSound(from);", ""],
    [COPY, `${COPY} this.#requireSound(from);`],
  ),
  damaging("overwrite", "write", "a partial write hides damage", [WRITE_CHECK, ""]),
  harmless("overwrite", "write", "a damaged file cannot be replaced", ["if (!replaces) ", ""]),
  damaging("overwrite", "write", "any long write counts as replacing", ["handle.position === 0 && ", ""]),
  harmless("overwrite", "write", "replacing takes a byte more than the size", [
    "count >= this.#requireFile",
    "count > this.#requireFile",
  ]),
  damaging("overwrite", "write", "replacing goes by the buffer's length", [
    "count >= this.#requireFile",
    "buffer.length >= this.#requireFile",
  ]),
  damaging("overwrite", "read write", "write does not know that a read moved the position", [
    READ,
    "this.#keepingTrailers(() => this.#plain.read(fd, buffer, count));",
  ]),
  damaging("overwrite", "write", "an append checks the CRC but not the length", [
    "if (!replaces) this.#requireSound(handle.name);",
    "const entry = this.#requireFile(handle.name); const appends = count > 0 && handle.position === entry.size && this.#fields.getUint32(entry.start + CRC_OFFSET, true) === this.#crcOf(entry); if (!replaces && !appends) this.#requireSound(handle.name);",
  ]),
  // Bugs that need several descriptors, or two features at an edge. The walk is there to find such as these.
  damaging(
    "overwrite",
    "open write",
    "a descriptor remembers the size at open to tell whether a write replaces",
    ["{ name, position: 0 }", "{ name, position: 0, size: this.#requireFile(name).size }"],
    ["count >= this.#requireFile(handle.name).size", "count >= handle.size"],
  ),
  damaging("overwrite", "write", "a write of no bytes at the end of a full file seals it unchecked", [
    "if (!replaces) ",
    "if (!replaces && handle.position < CAPACITY) ",
  ]),
  damaging("overwrite", "write", "an append goes on from the CRC that its descriptor last stored", [
    SEAL_WRITE,
    `${SEAL_WRITE} const entry = this.#requireFile(handle.name); const mine = handle.seen && handle.seen.length + count === entry.size && handle.position === entry.size ? Uint8Array.of(...handle.seen, ...buffer.subarray(0, count)) : this.disk.bytes.slice(entry.start, entry.start + entry.size); this.#fields.setUint32(entry.start + CRC_OFFSET, this.crc32(mine), true); handle.seen = mine;`,
  ]),
];
