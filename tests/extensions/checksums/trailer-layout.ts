import { crc32 } from "node:zlib";
import { fail } from "../../../engine/judge/case-failure.js";
import { noise } from "../../../engine/judge/data.js";
import { flatLayout } from "../../part-one/flat/flat-layout.js";
import { readEntries } from "../../part-one/flat/read-entries.js";
import type { Layout, StoredFile, StoredFiles } from "../../../engine/judge/layout.js";
import { show } from "../../../engine/judge/show.js";

export const CAPACITY = 1016;
export const LENGTH_OFFSET = 1016;
export const CRC_OFFSET = 1020;

export const SOUND = "sound";

export interface Trailer {
  length: number;
  crc: number;
}

/** A file with the trailer that it has, and the one that its data calls for. */
export interface TrailedFile extends StoredFile {
  stored: Trailer;
  due: Trailer;
}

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
    flatLayout.inspect(disk);
    const files = new Map<string, TrailedFile>();
    for (const { name, size, start } of readEntries(disk)) {
      if (size > CAPACITY) {
        const reason = `the size of ${show(name)} is ${size}, but only ${CAPACITY} bytes fit before the trailer`;
        fail("broken-disk", reason, "how much of a block is left for data?");
      }
      const block = Buffer.from(disk.read(start, disk.blockSize));
      const data = block.subarray(0, size);
      const stored = { length: block.readUInt32LE(LENGTH_OFFSET), crc: block.readUInt32LE(CRC_OFFSET) };
      const due = { length: size, crc: crc32(data) };
      const isSound = stored.length === due.length && stored.crc === due.crc;
      const attributes = isSound ? SOUND : `damaged: trailer ${showTrailer(stored)}, data ${showTrailer(due)}`;
      files.set(name, { data, attributes, stored, due });
    }
    return files;
  },
};

export function trailedFile(files: StoredFiles, name: string | undefined): TrailedFile | undefined {
  return files.get(name ?? "") as TrailedFile | undefined;
}

export function isDamaged(file: StoredFile | undefined): boolean {
  return file !== undefined && file.attributes !== SOUND;
}

export function showCrc(crc: number): string {
  return `0x${crc.toString(16).padStart(8, "0")}`;
}

function showTrailer({ length, crc }: Trailer): string {
  return `{length ${length}, CRC ${showCrc(crc)}}`;
}
