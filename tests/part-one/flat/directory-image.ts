// Directories as raw bytes, for preparing a disk.
import { ENTRY_SIZE, NAME_FIELD_SIZE, SIZE_OFFSET, START_OFFSET } from "../../../skeleton/base/index.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";

const STARS = 0x2a2a2a2a;

/** Every case starts from one of a few, so they are made once. */
const FREE_DIRECTORIES = new Map<string, Uint8Array>();
const LARGEST_KEPT = 2 ** 20;

export interface RawEntry {
  /** The bytes of the name field, a character each. What is left of the field gets NULs. */
  field: string;
  size: number;
  start: number;
}

/** The bytes of a directory in which the given entries are in use, and the rest are free and full of left-overs. */
export function directoryImage(disk: TestDisk, entries: Iterable<RawEntry & { index: number }>): Uint8Array {
  const image = freeDirectory(disk);
  const fields = new DataView(image.buffer);
  for (const { index, field, size, start } of entries) {
    const offset = index * ENTRY_SIZE;
    for (let i = 0; i < NAME_FIELD_SIZE; i++) image[offset + i] = i < field.length ? field.charCodeAt(i) : 0;
    fields.setUint32(offset + SIZE_OFFSET, size, true);
    fields.setUint32(offset + START_OFFSET, start, true);
  }
  return image;
}

function freeDirectory(disk: TestDisk): Uint8Array {
  const key = `${disk.entryCount} ${disk.blockSize}`;
  const kept = FREE_DIRECTORIES.get(key);
  if (kept !== undefined) return kept.slice();
  const image = new Uint8Array(disk.entryCount * ENTRY_SIZE);
  const fields = new DataView(image.buffer);
  for (let index = 0, offset = 0; index < disk.entryCount; index++, offset += ENTRY_SIZE) {
    for (let word = 0; word < NAME_FIELD_SIZE; word += 4) fields.setUint32(offset + word, STARS);
    if (index % 2 === 1) image[offset + NAME_FIELD_SIZE - 1] = 0;
    fields.setUint32(offset + SIZE_OFFSET, index % 5 === 4 ? 0xfffffff0 : (index % 5) * 7 + 3, true);
    fields.setUint32(offset + START_OFFSET, staleStart(disk, index), true);
  }
  if (image.length <= LARGEST_KEPT) FREE_DIRECTORIES.set(key, image.slice());
  return image;
}

/** By turns: no block at all, the first file's block, and the entry's own. Each trips another mistake. */
function staleStart(disk: TestDisk, index: number): number {
  if (index % 3 === 0) return 0xdeadbeef;
  return disk.blockStart(index % 3 === 1 ? 0 : index);
}
