import { fail } from "../../../engine/judge/case-failure.js";
import { flatLayout } from "../../part-one/flat/flat-layout.js";
import { readEntries } from "../../part-one/flat/read-entries.js";
import type { Layout, Placement, StoredFile, StoredFiles } from "../../../engine/judge/layout.js";
import { show } from "../../../engine/judge/show.js";
import { ENTRY_SIZE } from "../../../skeleton/base/index.js";

export const HIDDEN = 1;
export const READ_ONLY = 2;
export const APPEND_ONLY = 4;
export const FLAGS_OFFSET = 15;
export const LONGEST_NAME = 14;

export const NAME_HINT = "how long may a name be, when its field holds the flags too?";

/** How `listAll` writes each value of the flags. */
export const LETTERS: readonly string[] = ["---", "h--", "-r-", "hr-", "--a", "h-a", "-ra", "hra"];

export interface FlagsPlacement extends Placement {
  /** By name. Any other file has none. */
  flags?: Readonly<Record<string, number>>;
}

/** Part one's format, with flags in the last byte of each name field. A file's `attributes` are its LETTERS. */
export const flagsLayout: Layout<FlagsPlacement> = {
  prepare(disk, files, placement) {
    flatLayout.prepare(disk, files, placement);
    const flags = new Map(Object.entries(placement.flags ?? {}));
    for (const { index, name } of readEntries(disk)) {
      const [offset, wanted] = [index * ENTRY_SIZE + FLAGS_OFFSET, flags.get(name) ?? 0];
      if (disk.read(offset, 1)[0] !== wanted) disk.write(offset, Uint8Array.of(wanted));
    }
  },

  inspect(disk) {
    const files = new Map<string, StoredFile>(flatLayout.inspect(disk));
    for (const { index, name } of readEntries(disk)) {
      if (name.length > LONGEST_NAME) {
        const reason = `${show(name)} has ${name.length} characters, which leaves no room for the flags`;
        fail("broken-disk", reason, NAME_HINT);
      }
      const [flags = 0] = disk.read(index * ENTRY_SIZE + FLAGS_OFFSET, 1);
      if (flags >= LETTERS.length) {
        const reason = `the flags byte of ${show(name)} is ${flags}, but flags go from 0 to 7`;
        fail("broken-disk", reason, "where did the value of that byte come from?");
      }
      files.set(name, { data: files.get(name)?.data ?? new Uint8Array(), attributes: LETTERS[flags] });
    }
    return files;
  },
};

/** A file that is not there has none. */
export function flagsIn(files: StoredFiles, name: string): number {
  return LETTERS.indexOf(files.get(name)?.attributes ?? "---");
}

/** Fails the case unless the file's entry holds these flags. */
export function requireFlags(files: StoredFiles, name: string, flags: number, hint?: string): void {
  const actual = files.get(name)?.attributes;
  if (actual === undefined) fail("wrong-file", `expected a file ${show(name)} on the disk, but there is none`);
  if (actual === LETTERS[flags]) return;
  fail("wrong-file", `expected the flags of ${show(name)} to be ${LETTERS[flags]}, but they are ${actual}`, hint);
}
