import { noise } from "../../base-test.js";
import { JournalTest } from "./journal-test.js";

export class EntriesTest extends JournalTest {
  readonly name = "journal-entries";

  protected define(): void {
    this.case("a create that is cut leaves an empty file, or none", "smallest", () => {
      this.mount({ other: "fine" }).create("notes");
    });

    this.case("a remove that is cut leaves the whole file, or none", "smallest", () => {
      this.mount({ other: "fine", notes: "hello" }).remove("notes");
    });

    this.case("a copy that is cut leaves a whole copy, or none", "smallest", () => {
      this.mount({ notes: noise(300) }).copy("notes", "twin");
    });
  }
}
