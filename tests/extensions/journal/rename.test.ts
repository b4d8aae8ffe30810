import { JournalTest } from "./journal-test.js";

export class RenameTest extends JournalTest {
  readonly name = "journal-rename";

  protected define(): void {
    this.case("a rename that is cut leaves the old name or the new one", "smallest", () => {
      this.mount({ notes: "hello" }).rename("notes", "diary");
    });

    this.case("a second rename is as safe as the first, also on a full disk", "smallest", () => {
      const fs = this.mount({ notes: "hello", letter: "dear" }, { onlyFree: [] });
      fs.rename("notes", "aLongerName");
      fs.rename("letter", "memo");
    });
  }
}
