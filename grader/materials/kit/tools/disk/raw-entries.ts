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

/** For each entry that breaks the format of part one, every way in which it does. */
export function entryProblems(image: DiskImage, entries: readonly RawEntry[]): Map<number, string[]> {
  const problems = new Map<number, string[]>();
  const firstUsers = new Map<string, number>();
  const earlierUser = (what: string, index: number): number | undefined =>
    firstUsers.get(what) ?? void firstUsers.set(what, index);

  for (const entry of entries.filter(({ isFree }) => !isFree)) {
    const { index, field, size, start, block } = entry;
    const twin = field.length === 0 ? undefined : earlierUser(`name ${nameOf(entry)}`, index);
    const sharer = block === undefined ? undefined : earlierUser(`block ${block}`, index);
    const found = [
      field.length === 0 && "the name is empty, but the entry is not marked free",
      field.length === NAME_FIELD_SIZE && "no NUL ends the name",
      /[\W_]/.test(nameOf(entry)) && "the name has a character that is not a letter or a digit",
      twin !== undefined && `entry ${twin} has the same name`,
      size > image.blockSize && `the size is ${size}, but a block holds ${image.blockSize} bytes`,
      block === undefined && `the start is ${start}, where no block begins`,
      sharer !== undefined && `entry ${sharer} has the same block, ${block}`,
    ].filter((problem) => problem !== false);
    if (found.length > 0) problems.set(index, found);
  }
  return problems;
}
