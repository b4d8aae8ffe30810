import { Subject } from "../../part-one/subject.js";

export class FatSubject extends Subject {
  /** `freeBlocks` must agree with the table. */
  expectFreeBlocks(): void {
    this.call("freeBlocks", []);
    this.expectRulesKept();
  }

  /** The one call in `action` must refuse for want of blocks. */
  expectNoSpace(action: () => unknown): void {
    this.expectRefusal("ENOSPC", action);
  }
}
