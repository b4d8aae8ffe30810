import { BaseTest } from "../../base-test.js";
import { ChecksumsSubject } from "./checksums-subject.js";
import { MODEL } from "./model.js";
import { trailerLayout } from "./trailer-layout.js";

export { CAPACITY } from "./trailer-layout.js";

/** Where a flip does damage. */
export const FIELDS = ["data", "length", "CRC"] as const;

/** The parent of the checksums tests: `this.mount(files)` prepares sound files, and `fs.flip` damages them. */
export abstract class ChecksumsTest extends BaseTest<ChecksumsSubject> {
  protected override readonly layout = trailerLayout;
  protected override readonly model = MODEL;
  protected override readonly subjectClass = ChecksumsSubject;

  /** The one call in `action` must refuse with EIO. */
  protected expectDamaged(fs: ChecksumsSubject, action: () => unknown): void {
    fs.expectRefusal("EIO", action);
  }
}
