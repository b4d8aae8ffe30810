import { noise } from "../../../../tests/base-test.js";
import { JournalTest } from "../../../../tests/extensions/journal/journal-test.js";
import { EVERY_BYTE, LONGEST_NAME } from "../../values.js";

export class EntriesTest extends JournalTest {
  readonly name = "journal-entries";

  protected define(): void {
    this.case("a create that is cut does not bring back the file that had its entry", "smallest", () => {
      const fs = this.mount({ ledger: noise(300, 31) }, { onlyFree: [] });
      fs.remove("ledger");
      fs.create(LONGEST_NAME);
    });

    this.case("a copy of a whole block into the last entry is all there or not at all", "small", () => {
      this.mount({ ledger: noise(1024, 32) }, { onlyFree: [-1] }).copy("ledger", "ledgers");
    });

    this.case("a copy is safe whatever its file holds", "smallest", () => {
      const fs = this.mount({ blank: "", zeros: new Uint8Array(20), mixed: EVERY_BYTE });
      for (const name of ["blank", "zeros", "mixed"]) fs.copy(name, `${name}2`);
    });

    this.case("no cut in a remove or a create brings back an earlier call", "smallest", () => {
      const fs = this.mount({ ledger: "sums" }, { onlyFree: [] });
      const fd = fs.open("ledger");
      fs.writeAll(fd, "totals");
      fs.close(fd);
      fs.remove("ledger");
      fs.create("index");
      fs.rename("index", "ledger");
      fs.remove("ledger");
    });
  }
}
