import { NAME_FIELD_SIZE } from "../../../skeleton/base/index.js";
import { breaks, fail } from "../../../engine/judge/case-failure.js";
import type { Layout, StoredFile } from "../../../engine/judge/layout.js";
import { show } from "../../../engine/judge/show.js";
import { directoryImage } from "./directory-image.js";
import { placeFiles } from "./place-files.js";
import { blockOf, readEntries } from "./read-entries.js";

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
    const entries = readEntries(disk);
    const isUsed = new Uint8Array(disk.entryCount);
    for (const entry of entries) {
      const { name, size, start } = entry;
      if (size > disk.blockSize) {
        const reason = `the size of ${show(name)} is ${size}, but a block holds ${disk.blockSize} bytes`;
        breaks({ otherTopic: "size" }, "broken-disk", reason, "where did that size come from?");
      }
      const block = blockOf(disk, entry);
      if (isUsed[block]) {
        const owner = entries.find((other) => other.start === start);
        const reason = `${show(owner?.name)} and ${show(name)} share the block at ${start}`;
        fail("broken-disk", reason, "how do you know that no other file has the block that you pick?");
      }
      isUsed[block] = 1;
      files.set(name, size === 0 ? EMPTY_FILE : { data: disk.read(start, size).slice() });
    }
    return files;
  },
};
