import { join, noise } from "../../../../tests/base-test.js";
import { journalStart } from "../../../../tests/extensions/journal/journal-layout.js";
import { CUTS_AT_EVERY_BYTE, JournalTest, modelWith } from "../../../../tests/extensions/journal/journal-test.js";
import { EVERY_BYTE } from "../../values.js";

export class WriteTest extends JournalTest {
  readonly name = "journal-write";

  protected define(): void {
    this.case("an append that changes two bytes of the size is safe", "smallest", () => {
      const old = noise(250, 41);
      const fs = this.mount({ ledger: old });
      const fd = fs.open("ledger");
      fs.expectRead(fd, old);
      fs.writeAll(fd, noise(9, 42));
    });

    this.case("a write in the middle of the last block is safe", "small", () => {
      const old = noise(900, 43);
      const fs = this.mount({ ledger: old }, { at: { ledger: -1 } });
      const fd = fs.open("ledger");
      fs.expectRead(fd, old.subarray(0, 600));
      fs.writeAll(fd, EVERY_BYTE);
    });

    this.case("zeros are data like any other", "smallest", () => {
      const fs = this.mount({ ledger: noise(12, 44) });
      fs.writeAll(fs.open("ledger"), new Uint8Array(16));
    });

    this.case("a write that changes bytes far apart is one step", "smallest", () => {
      const old = noise(1024, 45);
      const fs = this.mount({ ledger: old }, { onlyFree: [] });
      fs.writeAll(
        fs.open("ledger"),
        old.map((byte, at) => (at % 93 === 0 ? ~byte : byte)),
      );
    });

    this.case("a file may hold what looks like a journal", "smallest", () => {
      const fs = this.mount({ ledger: "sums" });
      fs.writeAll(fs.open("ledger"), "totals");
      const journal = fs.bytesCutAt("halfway").subarray(journalStart(fs.disk));
      fs.writeAll(fs.open("ledger"), join(journal.subarray(0, 48), "end"));
    });
  }
}

export class EveryByteTest extends JournalTest {
  readonly name = "journal-write";
  protected override readonly model = modelWith(CUTS_AT_EVERY_BYTE);

  protected define(): void {
    this.case("a long write over an earlier one is safe at every single byte", "smallest", () => {
      const fs = this.mount({ ledger: noise(40, 46) }, { onlyFree: [] });
      fs.writeAll(fs.open("ledger"), noise(60, 47));
      fs.writeAll(fs.open("ledger"), noise(270, 48));
    });
  }
}
