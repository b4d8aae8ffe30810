import { noise } from "../../base-test.js";
import { CUTS_IN_RECOVERY, JournalTest, modelWith } from "./journal-test.js";

export class RecoverTest extends JournalTest {
  readonly name = "journal-recover";
  protected override readonly model = modelWith(CUTS_IN_RECOVERY);

  protected define(): void {
    this.case("the recovery of a rename may be cut, and run again", "smallest", () => {
      this.mount({ notes: "hello" }).rename("notes", "diary");
    });

    this.case("the recovery of a write may be cut, and run again", "smallest", () => {
      const fs = this.mount({ notes: noise(20, 1) });
      fs.writeAll(fs.open("notes"), noise(30, 2));
    });
  }
}
