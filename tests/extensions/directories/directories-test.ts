import type { Files } from "../../../engine/judge/layout.js";
import { countOf } from "../../../engine/judge/show.js";
import { BLOCK_SIZE, ENTRY_SIZE } from "../../../skeleton/base/index.js";
import { BaseTest } from "../../base-test.js";
import { MODEL } from "./model.js";
import { prepareTree, treeLayout } from "./prepare-tree.js";
import { RECORDS_PER_DIRECTORY, type TreePlacement } from "./tree-format.js";
import { TreeSubject } from "./tree-subject.js";

/** The parent of the directories tests. In `this.mount({ "/a/b": "data", "/c/": "" })`, "/c/" is an empty directory. */
export abstract class DirectoriesTest extends BaseTest<TreeSubject, TreePlacement> {
  protected override readonly layout = treeLayout;
  protected override readonly model = MODEL;
  protected override readonly subjectClass = TreeSubject;

  /** The smallest disks have fewer inodes than a directory has records, so a disk grows for each one that is filled. */
  protected override mount(files: Files = {}, placement: TreePlacement = {}): TreeSubject {
    const filled = Object.entries(placement.freeRecords ?? {});
    const extra = (filled.length * RECORDS_PER_DIRECTORY + (placement.extraInodes ?? 0)) * (ENTRY_SIZE + BLOCK_SIZE);
    const disk = this.session.addDisk({ size: this.session.size + extra });
    prepareTree(disk, files, placement);
    const paths = Object.keys(files);
    const notes = [
      paths.length === 0 ? "the master directory is empty" : `the disk holds ${paths.join(", ")}`,
      ...filled.map(([path, free]) => `${path} has ${countOf(free, "free record")}`),
      ...Object.entries(placement.at ?? {}).map(([path, at]) => `${path} is in entry ${at < 0 ? `N${at}` : at}`),
      ...(placement.firstRecord === undefined
        ? []
        : [`each directory's first name is in record ${placement.firstRecord}`]),
      ...(placement.freeInodes === undefined ? [] : [`it has ${countOf(placement.freeInodes, "free inode")}`]),
    ];
    return this.mountDisk(disk, notes.join("; "));
  }
}
