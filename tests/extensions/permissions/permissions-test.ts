import { BaseTest } from "../../base-test.js";
import { flagsLayout, type FlagsPlacement } from "./flags-layout.js";
import { MODEL } from "./model.js";
import { PermissionsSubject } from "./permissions-subject.js";

export { APPEND_ONLY, HIDDEN, READ_ONLY } from "./flags-layout.js";

/** The parent of the permissions tests: `this.mount(files, { flags })` prepares a disk with flags set. */
export abstract class PermissionsTest extends BaseTest<PermissionsSubject, FlagsPlacement> {
  protected override readonly layout = flagsLayout;
  protected override readonly model = MODEL;
  protected override readonly subjectClass = PermissionsSubject;

  /** The one call in `action` must refuse a name that leaves no room for the flags. */
  protected expectTooLong(fs: PermissionsSubject, action: () => unknown): void {
    fs.expectRefusal("EINVAL", action);
  }

  /** The one call in `action` must refuse with EACCES. */
  protected expectDenied(fs: PermissionsSubject, action: () => unknown): void {
    fs.expectRefusal("EACCES", action);
  }
}
