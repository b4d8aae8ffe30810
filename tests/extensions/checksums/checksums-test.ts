import { CaseFailure } from "../../../engine/judge/case-failure.js";
import { BaseTest } from "../../base-test.js";
import { ChecksumsSubject } from "./checksums-subject.js";
import { trailerLayout } from "./trailer-layout.js";

export { CAPACITY } from "./trailer-layout.js";

/** Where a flip does damage. */
export const FIELDS = ["data", "length", "CRC"] as const;

const MISSED_DAMAGE: Readonly<Record<string, string>> = {
  read: "does every read check the length and the CRC of the whole file, as the disk is now?",
  copy: "what would a copy of damaged data be worth?",
  write: "would any old byte be left after this write, and can you vouch for it?",
};

/** The parent of the checksums tests: `this.mount(files)` prepares sound files, and `fs.flip` damages them. */
export abstract class ChecksumsTest extends BaseTest<ChecksumsSubject> {
  protected override readonly layout = trailerLayout;
  protected override readonly subjectClass = ChecksumsSubject;

  /** The one call in `action` must refuse with EIO. */
  protected expectDamaged(fs: ChecksumsSubject, action: () => unknown): void {
    try {
      fs.expectRefusal("EIO", action);
    } catch (thrown) {
      if (thrown instanceof CaseFailure && thrown.kind === "missing-refusal") {
        thrown.hint = MISSED_DAMAGE[this.session.steps.at(-1)?.operation ?? ""];
      }
      throw thrown;
    }
  }
}
