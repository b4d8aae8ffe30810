import { bytes } from "../../../../../engine/judge/data.js";
import { hex } from "../../../../../engine/judge/show.js";
import {
  ENTRY_SIZE,
  FREE_MARK,
  NAME_FIELD_SIZE,
  SIZE_OFFSET,
  START_OFFSET,
} from "../../../../../skeleton/base/index.js";
import { blockAt, type DiskImage } from "./disk-image.js";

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
