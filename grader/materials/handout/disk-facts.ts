import { DEFAULT_SIZES, formatSize } from "../../../engine/disk-size.js";
import type { DiskFacts, Geometry } from "../../../handouts/facts.js";
import * as base from "../../../skeleton/base/index.js";

const BYTES_PER_FILE = base.ENTRY_SIZE + base.BLOCK_SIZE;

export const GEOMETRY: Geometry = {
  blockSize: base.BLOCK_SIZE,
  entrySize: base.ENTRY_SIZE,
  nameFieldSize: base.NAME_FIELD_SIZE,
  sizeOffset: base.SIZE_OFFSET,
  startOffset: base.START_OFFSET,
  freeMark: base.FREE_MARK,
  maxNameLength: base.MAX_NAME_LENGTH,
  maxOpenFiles: base.MAX_OPEN_FILES,
  smallestDisk: `${BYTES_PER_FILE} bytes`,
  smallestGradedDisk: formatSize(Math.min(...DEFAULT_SIZES)),
  largestDisk: formatSize(base.MAX_DISK_SIZE),
};

/** Worked out without making the disk, which may have 4 GiB. */
export function diskFacts(bytes: number): DiskFacts {
  const entryCount = Math.floor(bytes / BYTES_PER_FILE);
  const spareStart = entryCount * BYTES_PER_FILE;
  const blocksStart = entryCount * base.ENTRY_SIZE;
  return { size: formatSize(bytes), bytes, entryCount, blocksStart, spareStart, spareBytes: bytes - spareStart };
}
