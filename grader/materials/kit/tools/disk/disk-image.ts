import type { DiskShape } from "../../../../../engine/host/protocol.js";
import { entryCountOf } from "../../../../../engine/judge/test-disk.js";
import { ENTRY_SIZE } from "../../../../../skeleton/base/index.js";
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
export function blockAt({ blocksStart, blockSize, entryCount }: DiskImage, offset: number): number | undefined {
  const block = Math.floor((offset - blocksStart) / blockSize);
  return block >= 0 && block < entryCount ? block : undefined;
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
