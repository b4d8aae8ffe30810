import { show } from "../../../engine/judge/show.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { BaseTest } from "../../base-test.js";
import { checkTable } from "./check-table.js";
import { countFree, showBlocks } from "./fat-format.js";
import { fatLayout, type FatPlacement } from "./fat-layout.js";
import { FatSubject } from "./fat-subject.js";
import { MODEL } from "./model.js";

export { BLOCK_SIZE as BLOCK } from "../../../skeleton/base/index.js";

/** The parent of the fat tests: `this.mount(files, { chains, onlyFreeBlocks })` prepares a disk with a table. */
export abstract class FatTest extends BaseTest<FatSubject, FatPlacement> {
  protected override readonly layout = fatLayout;
  protected override readonly model = MODEL;
  protected override readonly subjectClass = FatSubject;

  /** A failure shows how the table stood at the start. */
  protected override mountDisk(disk: TestDisk, note?: string): FatSubject {
    const chains = checkTable(disk).filter(({ chain }) => chain.length > 0);
    const notes = chains.map(({ name, chain }) => `${show(name)} is in ${showBlocks(chain, " → ")}`);
    return super.mountDisk(disk, [...(note ? [note] : []), ...notes, `free blocks: ${countFree(disk)}`].join("; "));
  }
}
