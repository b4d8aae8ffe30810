import { crc32 } from "node:zlib";
import { fail } from "../../../engine/judge/case-failure.js";
import { noise } from "../../../engine/judge/data.js";
import { flatLayout } from "../../../engine/judge/flat/flat-layout.js";
import { readEntries } from "../../../engine/judge/flat/read-entries.js";
import type { Layout, StoredFile } from "../../../engine/judge/layout.js";
import { show } from "../../../engine/judge/show.js";

export const CAPACITY = 1016;
export const LENGTH_OFFSET = 1016;
export const CRC_OFFSET = 1020;

export const SOUND = "sound";

const LEFT_OVERS = noise(CAPACITY, 99);

/** Part one's format, with a trailer in each file's block. A file's `attributes` say SOUND, or what is wrong. */
export const trailerLayout: Layout = {
  prepare(disk, files, placement) {
    flatLayout.prepare(disk, files, placement);
    for (const { name, size, start } of readEntries(disk)) {
      if (size > CAPACITY) throw new RangeError(`"${name}" has more bytes than fit before the trailer`);
      const data = disk.read(start, size);
      const block = Buffer.alloc(disk.blockSize, LEFT_OVERS);
      block.set(data);
      block.writeUInt32LE(size, LENGTH_OFFSET);
      block.writeUInt32LE(crc32(data), CRC_OFFSET);
      disk.write(start, block);
    }
  },

  inspect(disk) {
    const files = new Map<string, StoredFile>(flatLayout.inspect(disk));
    for (const { name, size, start } of readEntries(disk)) {
      if (size > CAPACITY) {
        const reason = `the size of ${show(name)} is ${size}, but only ${CAPACITY} bytes fit before the trailer`;
        fail("broken-disk", reason, "how much of a block is left for data?");
      }
      const block = Buffer.from(disk.read(start, disk.blockSize));
      const data = block.subarray(0, size);
      const stored = showTrailer(block.readUInt32LE(LENGTH_OFFSET), block.readUInt32LE(CRC_OFFSET));
      const due = showTrailer(size, crc32(data));
      files.set(name, { data, attributes: stored === due ? SOUND : `damaged: trailer ${stored}, data ${due}` });
    }
    return files;
  },
};

export function showCrc(crc: number): string {
  return `0x${crc.toString(16).padStart(8, "0")}`;
}

function showTrailer(length: number, crc: number): string {
  return `{length ${length}, CRC ${showCrc(crc)}}`;
}
