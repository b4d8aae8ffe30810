import type { Value } from "../../../engine/host/protocol.js";
import { CaseFailure, fail } from "../../../engine/judge/case-failure.js";
import type { Reach } from "../../../engine/judge/mount.js";
import { show } from "../../../engine/judge/show.js";
import { Subject } from "../../../engine/judge/subject.js";
import { countFree } from "./fat-format.js";

/** Part one's hints for these codes are about entries and single blocks. */
const NEEDLESS_REFUSALS = new Map([
  ["EFBIG", "is a file still limited to one block?"],
  ["ENOSPC", "how many more blocks does this call really need, and does your search reach every block and entry?"],
]);

export class FatSubject extends Subject {
  override call(operation: string, args: Value[], reach?: Reach): Value {
    try {
      return super.call(operation, args, reach);
    } catch (thrown) {
      const outcome = this.session.steps.at(-1)?.outcome;
      if (thrown instanceof CaseFailure && thrown.kind === "needless-refusal" && outcome?.kind === "refused") {
        thrown.hint = NEEDLESS_REFUSALS.get(outcome.code) ?? thrown.hint;
      }
      throw thrown;
    }
  }

  /** `freeBlocks` must agree with the table. */
  expectFreeBlocks(): void {
    const result = this.call("freeBlocks", []);
    const expected = countFree(this.disk);
    if (result === expected) return;
    const reason = `expected freeBlocks to return ${expected}, but it returned ${show(result)}`;
    fail("wrong-result", reason, "do you count every free slot as the table is now, and nothing beyond the last slot?");
  }

  /** The one call in `action` must refuse for want of blocks. */
  expectNoSpace(action: () => unknown): void {
    try {
      this.expectRefusal("ENOSPC", action);
    } catch (thrown) {
      if (thrown instanceof CaseFailure && thrown.kind === "missing-refusal") {
        thrown.hint = "how many blocks does this call need, and what do you do when fewer are free?";
      }
      throw thrown;
    }
  }
}
