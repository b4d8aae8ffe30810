import { FEW_CUTS, JournalTest, modelWith } from "../../../../tests/extensions/journal/journal-test.js";
import { LONGEST_NAME } from "../../values.js";

export class RenameTest extends JournalTest {
  readonly name = "journal-rename";

  protected define(): void {
    this.case("the longest name and the shortest replace each other whole", "small", () => {
      const fs = this.mount({ q: "data" }, { at: { q: -1 }, junkAfterNames: true });
      fs.rename("q", LONGEST_NAME);
      fs.rename(LONGEST_NAME, "7");
    });

    this.case("a name that is half changed never takes the place of another file", "smallest", () => {
      this.mount({ abab: "first", baab: "second" }, { onlyFree: [] }).rename("abab", "baba");
    });

    this.case("two open files swap their names, a whole step at a time", "smallest", () => {
      const fs = this.mount({ east: "E", west: "W" });
      for (const name of ["east", "west"]) fs.open(name);
      fs.rename("east", "swap");
      fs.rename("west", "east");
      fs.rename("swap", "west");
    });
  }
}

export class FarRenameTest extends JournalTest {
  readonly name = "journal-rename";
  protected override readonly model = modelWith(FEW_CUTS);

  protected define(): void {
    this.case("a rename in the last entry of a large directory is safe", () => {
      this.mount({ ledger: "sums" }, { at: { ledger: -1 } }).rename("ledger", "account");
    });
  }
}
