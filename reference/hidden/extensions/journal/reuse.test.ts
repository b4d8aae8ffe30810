import { noise } from "../../../../tests/base-test.js";
import { FEW_CUTS, JournalTest, modelWith, PLACES } from "../../../../tests/extensions/journal/journal-test.js";

export class ReuseTest extends JournalTest {
  readonly name = "journal-reuse";
  protected override readonly model = modelWith(FEW_CUTS);

  protected define(): void {
    for (const place of PLACES) {
      this.case(`short calls are safe after a long one whose power went ${place}`, "smallest", () => {
        const fs = this.mount({ ledger: noise(80, 61), index: "list" });
        fs.writeAll(fs.open("ledger"), noise(120, 62));
        fs.cutPowerAt(place);
        fs.rename("index", "contents");
        fs.remove("ledger");
      });

      this.case(`format drops a write whose power went ${place}`, "smallest", () => {
        const cut = this.mount({ ledger: "sums" });
        cut.writeAll(cut.open("ledger"), "grand totals");
        const fs = this.mountBytes(cut.bytesCutAt(place));
        fs.format();
        fs.create("ledger");
      });
    }

    this.case("format forgets a call that has returned", "smallest", () => {
      const fs = this.mount({ ledger: "sums" });
      fs.rename("ledger", "account");
      fs.format();
      fs.recover();
      fs.create("index");
    });

    this.case("format empties a journal whatever byte fills it", "smallest", () => {
      for (const byte of [1, 0xff]) {
        const fs = this.mountBytes(new Uint8Array(16384).fill(byte));
        fs.format();
        fs.create("index");
      }
    });
  }
}

/** Only writes of this many bytes are cut, so that those which age the journal are quick. */
const CUT_COUNT = 8;

export class LongLifeTest extends JournalTest {
  readonly name = "journal-reuse";
  protected override readonly model = modelWith(FEW_CUTS, ({ args }) => args[2] === CUT_COUNT);

  protected define(): void {
    this.case("a power cut after hundreds of calls is like the first", "smallest", () => {
      const fs = this.mount({ ledger: "" });
      const fd = fs.open("ledger");
      for (let call = 0; call < 254; call++) fs.writeAll(fd, noise(2, call + 1));
      for (let call = 0; call < 4; call++) fs.writeAll(fs.open("ledger"), noise(CUT_COUNT, 300 + call));
    });
  }
}
