// The git library unpacks whatever size a pack declares, so the sizes are read first. The format is gitformat-pack(5).
import { constants, inflateSync } from "node:zlib";
import { LIMITS } from "../limits.js";

const MIB = 2 ** 20;
/** The library makes an object of each instruction in a delta, and an instruction may be one byte. */
const LARGEST_DELTA = 8 * MIB;
const [OFFSET_DELTA, ID_DELTA] = [6, 7];
const ID_BYTES = 20;
/** Enough of a compressed delta to hold the two sizes that it starts with. */
const DELTA_HEAD_BYTES = 1024;
/** In an index of version 2, the count ends a table of 256. The ids, their checksums and their offsets follow. */
const COUNT_AT = 8 + 4 * 255;

interface PackedObject {
  /** As it is stored, and once any delta is applied. */
  storedSize: number;
  size: number;
  /** Where the object that it is a delta of lies, if it names that by place. */
  base?: number;
  isDelta: boolean;
}

/** How many bytes a pack holds once it is unpacked. It throws as soon as that passes `room`, or an object its limit. */
export function measurePack(index: Buffer, pack: Buffer, room: number): number {
  let total = 0;
  try {
    const offsets = offsetsIn(index);
    for (const offset of offsets) {
      const { storedSize, size, base, isDelta } = objectAt(pack, offset);
      total += Math.max(storedSize, size);
      if (size > LIMITS.archive) throw new OverLimit(`it holds a file of over ${LIMITS.archive / MIB} MiB`);
      if (isDelta && storedSize > LARGEST_DELTA)
        throw new OverLimit(`it holds a change of over ${LARGEST_DELTA / MIB} MiB`);
      if (total > room) throw new OverLimit(`it unpacks to over ${LIMITS.bytes / MIB} MiB`);
      // A forged index may leave a base out.
      if (base !== undefined) requireFew(offsets.add(base).size);
    }
    return total;
  } catch (error) {
    throw error instanceof OverLimit ? error : new Error("one of its packs is damaged");
  }
}

class OverLimit extends Error {}

function requireFew(count: number): void {
  if (count > LIMITS.archiveEntries) throw new OverLimit(`a pack holds over ${LIMITS.archiveEntries} objects`);
}

function offsetsIn(index: Buffer): Set<number> {
  const count = index.readUInt32BE(COUNT_AT);
  requireFew(count);
  const first = COUNT_AT + 4 + count * (ID_BYTES + 4);
  return new Set(Array.from({ length: count }, (_, at) => index.readUInt32BE(first + 4 * at)));
}

function objectAt(pack: Buffer, offset: number): PackedObject {
  const [[first = 0, ...rest], afterSize] = digitsAt(pack, offset);
  const [type, storedSize] = [first >> 4, (first & 15) + 16 * littleEndian(rest)];
  if (type !== OFFSET_DELTA && type !== ID_DELTA) return { storedSize, size: storedSize, isDelta: false };

  const [distance, start] = type === OFFSET_DELTA ? digitsAt(pack, afterSize) : [undefined, afterSize + ID_BYTES];
  const head = inflateSync(pack.subarray(start, start + DELTA_HEAD_BYTES), {
    finishFlush: constants.Z_SYNC_FLUSH,
    maxOutputLength: Math.min(storedSize, LARGEST_DELTA),
  });
  const [, afterBaseSize] = digitsAt(head, 0);
  const [size] = digitsAt(head, afterBaseSize);
  const base = distance && offset - distance.reduce((sum, digit) => 128 * (sum + 1) + digit);
  return { storedSize, size: littleEndian(size), base, isDelta: true };
}

/** A number in base 128, and where it ends. Every byte but its last has the top bit set. */
function digitsAt(bytes: Buffer, start: number): [digits: number[], end: number] {
  const length = bytes.subarray(start, start + 10).findIndex((byte) => byte < 128) + 1;
  if (start < 0 || length === 0) throw new RangeError("The number has no end.");
  return [[...bytes.subarray(start, start + length)].map((byte) => byte & 127), start + length];
}

function littleEndian(digits: number[]): number {
  return digits.reduceRight((sum, digit) => 128 * sum + digit, 0);
}
