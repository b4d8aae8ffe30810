import { JournalTest, PLACES } from "./journal-test.js";

export class ReuseTest extends JournalTest {
  readonly name = "journal-reuse";

  protected define(): void {
    this.case("recover leaves a journal of zeros, and a call that has returned, as they are", "smallest", () => {
      const fs = this.mount({ notes: "hello" });
      fs.recover();
      fs.rename("notes", "diary");
      fs.recover();
      fs.expectFiles({ diary: "hello" });
    });

    for (const place of PLACES) {
      this.case(`the next call is safe after a power cut that came ${place}`, "smallest", () => {
        const fs = this.mount({ notes: "hello", letter: "dear reader" });
        fs.rename("notes", "diary");
        fs.cutPowerAt(place);
        fs.writeAll(fs.open("letter"), "DEAR READER, hi");
      });
    }

    this.case("a new disk is safe once it is formatted", "smallest", () => {
      const fs = this.mountNewDisk();
      fs.format();
      fs.create("notes");
      fs.rename("notes", "diary");
    });

    this.case("format drops a call that was cut and never recovered", "smallest", () => {
      const fs = this.mount({ notes: "hello" });
      fs.rename("notes", "diary");
      this.mountBytes(fs.bytesCutAt("halfway")).format();
    });
  }
}
