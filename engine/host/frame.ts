// A message as bytes: its length, a flag, and one tagged value. JSON would need a second pass for the bytes that it
// cannot hold, and a grade has thousands of messages. Every number is little-endian.
import type { Request } from "./protocol.js";

export const HEADER_SIZE = 9;
const STARTS_CASE = 8;

/** Parsing takes many times the memory of the bytes. */
const MOST_ITEMS = 2 ** 20;
const LONGEST_SHORT_TEXT = 32;
const SCRATCH_SIZE = 2 ** 18;

/** These take one byte each: their place in this list. */
const CONSTANTS: readonly unknown[] = [
  ...[undefined, null, true, false],
  ...`action add-disk args blockSize buffers bytes call changes code column construct disk drive index kind length line
  message method object offset outcome position read refused reset returned seed setup shape shared size value view
  watch write close copy create format list open remove rename`.split(/\s+/),
];
const [WHOLE, REAL, TEXT, BYTES, LIST, RECORD] = [250, 251, 252, 253, 254, 255];
const TAGS = new Map(CONSTANTS.map((constant, tag) => [constant, tag]));

const SCRATCH = Buffer.allocUnsafeSlow(SCRATCH_SIZE);
const SCRATCH_VIEW = viewOf(SCRATCH);

// The frame that is being written or read, and the place in it.
let bytes: Buffer = SCRATCH;
let view = SCRATCH_VIEW;
let at = 0;
let items = 0;

/** The frame of `message`, which is plain data. The next call may overwrite it. */
export function encodeFrame(message: unknown): Buffer {
  use(SCRATCH, SCRATCH_VIEW);
  write(message);
  view.setFloat64(0, at, true);
  bytes[STARTS_CASE] = Number((message as Partial<Request>).setup?.[0]?.kind === "reset");
  return bytes.subarray(0, at);
}

/** The message in a frame. Its runs of bytes are copies, except those longer than `longestCopy`. */
export function decodeFrame(frame: Buffer, longestCopy = Infinity): unknown {
  use(frame, viewOf(frame));
  return read(longestCopy);
}

export function frameLength(header: Buffer): number {
  return header.readDoubleLE(0);
}

/** It can be read without decoding, which the last case may have broken by changing a built-in. */
export function startsCase(frame: Uint8Array): boolean {
  return frame[STARTS_CASE] === 1;
}

function use(frame: Buffer, viewOfFrame: DataView): void {
  bytes = frame;
  view = viewOfFrame;
  at = HEADER_SIZE;
  items = 0;
}

function write(value: unknown): void {
  const constant = typeof value === "object" && value !== null ? undefined : TAGS.get(value);
  if (constant !== undefined) {
    begin(constant, 0, 0);
    at -= 4;
  } else if (typeof value === "number") {
    const isWhole = value >>> 0 === value;
    begin(isWhole ? WHOLE : REAL, isWhole ? value : 0, 8);
    if (!isWhole) view.setFloat64((at += 8) - 8, value, true);
  } else if (typeof value === "string") {
    begin(TEXT, value.length, 2 * value.length);
    if (value.length > LONGEST_SHORT_TEXT) at += bytes.write(value, at, "utf16le");
    else for (let index = 0; index < value.length; index++, at += 2) view.setUint16(at, value.charCodeAt(index), true);
  } else if (value instanceof Uint8Array) {
    begin(BYTES, value.length, value.length);
    bytes.set(value, at);
    at += value.length;
  } else if (Array.isArray(value)) {
    begin(LIST, value.length, 0);
    for (let index = 0; index < value.length; index++) write(value[index]);
  } else {
    const keys = Object.keys(value as object);
    begin(RECORD, keys.length, 0);
    for (let index = 0; index < keys.length; index++) {
      write(keys[index]);
      write((value as Record<string, unknown>)[keys[index] as string]);
    }
  }
}

/** Writes a tag and a count, and makes room for `size` bytes after them. */
function begin(tag: number, count: number, size: number): void {
  if (at + 5 + size > bytes.length) {
    const larger = Buffer.allocUnsafeSlow(Math.ceil(1.25 * at) + size + SCRATCH_SIZE);
    bytes.copy(larger, 0, 0, at);
    [bytes, view] = [larger, viewOf(larger)];
  }
  bytes[at] = tag;
  view.setUint32(at + 1, count, true);
  at += 5;
}

/** Reading past the frame's end throws a RangeError. */
function read(longestCopy: number): unknown {
  if (++items > MOST_ITEMS) throw new RangeError("the message has too many items");
  const tag = view.getUint8(at++);
  if (tag < WHOLE) return CONSTANTS[tag];
  const count = view.getUint32(take(4), true);
  if (tag === WHOLE) return count;
  if (tag === REAL) return view.getFloat64(take(8), true);
  if (tag === TEXT) return bytes.toString("utf16le", take(2 * count), at);
  if (tag === BYTES) {
    const run = new Uint8Array(bytes.buffer, bytes.byteOffset + take(count), count);
    return count > longestCopy ? run : new Uint8Array(run);
  }
  if (tag === LIST) {
    const list: unknown[] = [];
    for (let index = 0; index < count; index++) list[index] = read(longestCopy);
    return list;
  }
  const record: Record<string, unknown> = {};
  for (let index = 0; index < count; index++) {
    const key = read(longestCopy);
    const value = read(longestCopy);
    if (typeof key === "string" && key !== "__proto__") record[key] = value;
  }
  return record;
}

/** Moves past `size` bytes, and returns where they begin. */
function take(size: number): number {
  if (at + size > bytes.length) throw new RangeError("the message points outside itself");
  return (at += size) - size;
}

function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}
