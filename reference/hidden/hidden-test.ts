import type { Files, Placement } from "../../engine/judge/layout.js";
import type { TestDisk } from "../../engine/judge/test-disk.js";
import { BLOCK_SIZE, ENTRY_SIZE } from "../../skeleton/base/index.js";
import { noise, type Subject } from "../../tests/base-test.js";
import { RandomTest } from "./random/random-test.js";

export const BYTES_PER_FILE = ENTRY_SIZE + BLOCK_SIZE;

/** What the hidden cases of part one share. */
export abstract class HiddenTest extends RandomTest {
  protected get entryCount(): number {
    return Math.floor(this.session.size / BYTES_PER_FILE);
  }

  /** A disk whose last block ends at its last byte, which none of the default sizes gives. */
  protected addTightDisk(): TestDisk {
    return this.session.addDisk({ size: (this.entryCount + 1) * BYTES_PER_FILE });
  }

  /** A disk with fewer entries than a table has descriptors, whatever the size of the run. */
  protected addFewEntriesDisk(): TestDisk {
    return this.session.addDisk({ size: 16_500 });
  }

  protected mountOn(disk: TestDisk, files: Files, placement: Placement = {}): Subject {
    this.layout.prepare(disk, files, placement);
    return this.mountDisk(disk, `on a disk of ${disk.size} bytes`);
  }

  /** For an operation's case that needs several disks. State that file systems share is for lifecycle to find. */
  protected mountAfresh(files: Files, placement?: Placement): Subject {
    this.session.restart();
    return this.mount(files, placement);
  }

  /** A fresh disk whose one free entry and block lie between those of two full files. */
  protected mountBetweenFullFiles(files: Files = {}): Subject {
    const neighbours = { left: noise(BLOCK_SIZE, 21), right: noise(BLOCK_SIZE, 22) };
    return this.mountAfresh({ ...files, ...neighbours }, { at: { left: 4, right: 6 }, onlyFree: [5] });
  }
}
