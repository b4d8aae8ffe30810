import { BLOCK_SIZE, ENTRY_SIZE } from "../../../skeleton/base/index.js";
import { failureOf } from "../../../engine/judge/case-failure.js";
import { flatLayout } from "../../part-one/flat/flat-layout.js";
import type { Layout, StoredFiles } from "../../../engine/judge/layout.js";
import { TestDisk } from "../../../engine/judge/test-disk.js";
import { JOURNAL_SIZE } from "./host/write-log.js";

/** The files on a device, or why its bytes hold none. */
export type Found = StoredFiles | string;

/** Part one's format, and then the journal, whose format is the student's. */
export const journalLayout: Layout = {
  reserved: JOURNAL_SIZE,
  prepare(disk, files, placement) {
    if (disk.entryCount === 0) throw new RangeError("it has no room for a file beside the journal");
    flatLayout.prepare(disk, files, placement);
    disk.write(journalStart(disk), new Uint8Array(JOURNAL_SIZE));
  },
  inspect: flatLayout.inspect,
};

export function journalStart(disk: Pick<TestDisk, "size">): number {
  return disk.size - JOURNAL_SIZE;
}

/** A disk over `bytes`, which are those of a device unless nothing is `reserved`. */
export function diskOver(bytes: Uint8Array, reserved = JOURNAL_SIZE): TestDisk {
  return TestDisk.over(bytes, { blockSize: BLOCK_SIZE, reserved });
}

export function findFiles(disk: TestDisk): Found {
  let files: Found = "";
  return failureOf(() => (files = flatLayout.inspect(disk)))?.message ?? files;
}

/** "entry 3", "block 0" or "the journal". */
export function placeOf(disk: TestDisk, offset: number): string {
  if (offset >= journalStart(disk)) return "the journal";
  if (offset < disk.blockStart(0)) return `entry ${Math.floor(offset / ENTRY_SIZE)}`;
  const block = Math.floor((offset - disk.blockStart(0)) / disk.blockSize);
  return block < disk.entryCount ? `block ${block}` : "the spare bytes";
}
