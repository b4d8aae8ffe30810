import type { Model } from "../../../engine/judge/checker/model.js";
import { BaseTest } from "../../base-test.js";
import { journalLayout } from "./journal-layout.js";
import { JournalSubject } from "./journal-subject.js";
import { CUTS_IN_CALLS, modelWith } from "./model.js";

export { PLACES } from "./journal-subject.js";
export { CUTS_AT_EVERY_BYTE, CUTS_IN_RECOVERY, FEW_CUTS, modelWith, NO_CUTS } from "./model.js";

/**
 * The parent of the journal tests. A case only makes calls: after each one that writes, the model cuts the power in it,
 * runs `recover`, and looks at the files. Then the case goes on as if the power had stayed on.
 */
export abstract class JournalTest extends BaseTest<JournalSubject> {
  /** One call of a case may lead to hundreds of recoveries. */
  override readonly timeFactor: number = 6;
  protected override readonly layout = journalLayout;
  protected override readonly model: Model = modelWith(CUTS_IN_CALLS);
  protected override readonly subjectClass = JournalSubject;

  /** The student's file system on a device with these bytes, which no recovery has seen. */
  protected mountBytes(bytes: Uint8Array): JournalSubject {
    const disk = this.session.addDisk({ size: bytes.length, reserved: journalLayout.reserved });
    disk.write(0, bytes);
    return this.mountNewDisk(disk);
  }
}
