import { noise } from "../../../../tests/base-test.js";
import { CUTS_IN_RECOVERY, JournalTest, modelWith } from "../../../../tests/extensions/journal/journal-test.js";

export class RecoverTest extends JournalTest {
  readonly name = "journal-recover";
  protected override readonly model = modelWith(CUTS_IN_RECOVERY);

  protected define(): void {
    this.case("the recovery of a remove and of a create may be cut, and run again", "smallest", () => {
      const fs = this.mount({ ledger: "sums" }, { onlyFree: [] });
      fs.remove("ledger");
      fs.create("index");
    });

    this.case("the power goes in a call, in its recovery, and in the next call", "smallest", () => {
      const fs = this.mount({ ledger: "sums", index: "list" });
      fs.rename("ledger", "account");
      fs.cutPowerAt("halfway");
      fs.cutPowerAt("halfway");
      fs.writeAll(fs.open("index"), "a longer list");
      fs.cutPowerAt("halfway");
      fs.copy("index", "contents");
    });

    this.case("the recovery of a copy may be cut, and run again", "smallest", () => {
      this.mount({ ledger: noise(24, 51) }).copy("ledger", "backup");
    });

    this.case("the recovery of a write past the end may be cut, and run again", "smallest", () => {
      const old = noise(250, 52);
      const fs = this.mount({ ledger: old }, { onlyFree: [] });
      const fd = fs.open("ledger");
      fs.expectRead(fd, old.subarray(0, 240));
      fs.writeAll(fd, noise(20, 53));
    });
  }
}
