import { noise } from "../../base-test.js";
import { JournalTest } from "./journal-test.js";

export class WriteTest extends JournalTest {
  readonly name = "journal-write";

  protected define(): void {
    this.case("an overwrite that is cut leaves the old data or the new", "smallest", () => {
      const fs = this.mount({ notes: "hello world" });
      fs.writeAll(fs.open("notes"), "HELLO");
    });

    this.case("data and size change together", "smallest", () => {
      const fs = this.mount({ notes: noise(200, 1) });
      fs.writeAll(fs.open("notes"), noise(300, 2));
    });

    this.case("a whole block is replaced on a full disk, and then a few bytes of it", "smallest", () => {
      const fs = this.mount({ notes: noise(1000, 3) }, { onlyFree: [] });
      fs.writeAll(fs.open("notes"), noise(1024, 4));
      fs.writeAll(fs.open("notes"), "short");
    });
  }
}
