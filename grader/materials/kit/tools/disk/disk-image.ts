import type { DiskShape } from "../../../../../engine/host/protocol.js";
import { bytes } from "../../../../../engine/judge/data.js";
import { hex } from "../../../../../engine/judge/show.js";
import { entryCountOf } from "../../../../../engine/judge/test-disk.js";
import {
  ENTRY_SIZE,
  FREE_MARK,
  NAME_FIELD_SIZE,
  SIZE_OFFSET,
  START_OFFSET,
} from "../../../../../skeleton/base/index.js";
import { BYTES_IN_A_LINE } from "./printable.js";

/** All the bytes of a disk, and its geometry. */
export interface DiskImage {
  bytes: Uint8Array;
  blockSize: number;
  reserved: number;
  entryCount: number;
  /** Where block 0 begins. */
  blocksStart: number;
}

/** An entry as its bytes stand, whatever they hold. */
export interface RawEntry {
  index: number;
  isFree: boolean;
  /** The name field up to its first NUL. */
  field: Uint8Array;
  size: number;
  start: number;
  /** The block that begins at `start`, if one does. */
  block?: number;
}

/** A few bytes that are shown on one line: a whole entry, or part of a block. */
export interface ByteLine {
  offset: number;
  length: number;
  label: string;
  block?: number;
}

export function diskImage(
  bytes: Uint8Array,
  { blockSize, reserved = 0 }: Pick<DiskShape, "blockSize" | "reserved">,
): DiskImage {
  const entryCount = entryCountOf({ size: bytes.length, blockSize, reserved });
  return { bytes, blockSize, reserved, entryCount, blocksStart: entryCount * ENTRY_SIZE };
}

/** The number of the block that holds byte `offset`, if any does. */
function blockAt({ blocksStart, blockSize, entryCount }: DiskImage, offset: number): number | undefined {
  const block = Math.floor((offset - blocksStart) / blockSize);
  return block >= 0 && block < entryCount ? block : undefined;
}

export function rawEntries(image: DiskImage): RawEntry[] {
  const raw = Buffer.from(image.bytes.buffer, image.bytes.byteOffset, image.blocksStart);
  return Array.from({ length: image.entryCount }, (_, index) => {
    const offset = index * ENTRY_SIZE;
    let end = offset;
    while (end < offset + NAME_FIELD_SIZE && raw[end] !== 0) end++;
    const [size, start] = [raw.readUInt32LE(offset + SIZE_OFFSET), raw.readUInt32LE(offset + START_OFFSET)];
    const block = (start - image.blocksStart) % image.blockSize === 0 ? blockAt(image, start) : undefined;
    return {
      index,
      isFree: raw[offset] === FREE_MARK.charCodeAt(0),
      field: image.bytes.subarray(offset, end),
      size,
      start,
      block,
    };
  });
}

/** A name that is safe to print: any byte that is not plain ASCII is spelled out. */
export function nameOf({ field }: RawEntry): string {
  const spell = (char: string): string => `\\x${hex(bytes(char))}`;
  return String.fromCharCode(...field).replace(/[^ -~]/g, spell);
}

/** The lines that cover `length` bytes from `offset` on. */
export function* linesOver(image: DiskImage, offset: number, length: number): Generator<ByteLine> {
  for (let next = offset; next < Math.min(offset + length, image.bytes.length);) {
    const line = lineAt(image, next);
    yield line;
    next = line.offset + line.length;
  }
}

function lineAt(image: DiskImage, offset: number): ByteLine {
  if (offset < image.blocksStart) {
    const entry = Math.floor(offset / ENTRY_SIZE);
    return { offset: entry * ENTRY_SIZE, length: ENTRY_SIZE, label: `entry ${entry}` };
  }
  const block = blockAt(image, offset);
  const [area, start, end] = areaAt(image, offset, block);
  const within = offset - start - ((offset - start) % BYTES_IN_A_LINE);
  const label = `${area} +${within}`;
  return { offset: start + within, length: Math.min(BYTES_IN_A_LINE, end - start - within), label, block };
}

function areaAt(image: DiskImage, offset: number, block?: number): [name: string, start: number, end: number] {
  const start = image.blocksStart + (block ?? image.entryCount) * image.blockSize;
  if (block !== undefined) return [`block ${block}`, start, start + image.blockSize];
  const reservedStart = Math.max(image.bytes.length - image.reserved, 0);
  return offset < reservedStart ? ["spare", start, reservedStart] : ["reserved", reservedStart, image.bytes.length];
}
