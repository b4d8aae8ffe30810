import { NAME_FIELD_SIZE } from "../../../skeleton/base/index.js";
import type { Layout, StoredFile } from "../../../engine/judge/layout.js";
import { directoryImage } from "./directory-image.js";
import { placeFiles } from "./place-files.js";
import { claimBlock, readEntries, stopAtFirst } from "./read-entries.js";

/** With what trips a pattern or a decoder: a line break, a byte beyond ASCII and a second NUL. */
const JUNK = "x*7\n\xe9\0 ";

const EMPTY_FILE: StoredFile = { data: new Uint8Array() };

/** The base project's format, as skeleton/base/disk.ts draws it. */
export const flatLayout: Layout = {
  prepare(disk, files, placement) {
    const placed = placeFiles(disk.entryCount, files, placement);
    const entries = placed.map(({ index, name, data }) => {
      if (data.length > disk.blockSize) throw new RangeError(`"${name}" has more bytes than a block holds`);
      disk.write(disk.blockStart(index), data);
      const field = placement.junkAfterNames ? `${name}\0`.padEnd(NAME_FIELD_SIZE, JUNK) : name;
      return { index, field, size: data.length, start: disk.blockStart(index) };
    });
    disk.write(0, directoryImage(disk, entries));
  },

  inspect(disk) {
    const files = new Map<string, StoredFile>();
    const owners = new Map<number, string>();
    for (const entry of readEntries(disk)) {
      claimBlock(disk, entry, owners, stopAtFirst);
      const { name, size, start } = entry;
      files.set(name, size === 0 ? EMPTY_FILE : { data: disk.read(start, size).slice() });
    }
    return files;
  },
};
