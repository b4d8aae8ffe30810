import { join, noise, NOT_FOUND, view } from "../../../../tests/base-test.js";
import { JournalTest, modelWith, NO_CUTS } from "../../../../tests/extensions/journal/journal-test.js";
import { useEveryDescriptor } from "../../use-every-descriptor.js";
import { BAD_COUNTS, EVERY_BYTE, LONGEST_NAME } from "../../values.js";
import { partOneMoves } from "../../walk/moves.js";
import { walk } from "../../walk/walker.js";

export class StoreTest extends JournalTest {
  readonly name = "journal-store";
  protected override readonly model = modelWith(NO_CUTS);

  protected define(): void {
    this.case("the last entry and the last block reach the device", "last-entry", () => {
      const fs = this.mount({ ledger: "sums" }, { at: { ledger: -1 } });
      fs.writeAll(fs.open("ledger"), noise(1024, 11));
      fs.rename("ledger", LONGEST_NAME);
    });

    this.case("a write stores count bytes at the position, whatever its buffer is", "smallest", () => {
      const old = noise(700, 12);
      const fs = this.mount({ ledger: old });
      const fd = fs.open("ledger");
      fs.expectRead(fd, old.subarray(0, 9));
      fs.writeAll(fd, "");
      fs.write(fd, view(join(EVERY_BYTE, "not this")), EVERY_BYTE.length);
      fs.writeAll(fd, "x");
      fs.expectFile("ledger", join(old.subarray(0, 9), EVERY_BYTE, "x", old.subarray(EVERY_BYTE.length + 10)));
    });

    this.case("a write follows its file through a rename, and needs no other descriptor", "smallest", () => {
      const fs = this.mount({ draft: "abcdef" });
      const [first = 0, second = 0] = useEveryDescriptor(fs, "draft");
      fs.rename("draft", "final");
      fs.create("draft");
      fs.writeAll(first, "XY");
      fs.copy("final", "spare");
      fs.expectRead(second, "XYcdef");
    });

    this.case("all that part one refuses is still refused", "smallest", () => {
      const fs = this.mount({ ledger: "sums", index: "" }, { onlyFree: [] });
      const fd = fs.open("ledger");
      fs.expectRefusal("ENOSPC", () => fs.create("fresh"));
      fs.expectRefusal("ENOSPC", () => fs.copy("ledger", "fresh"));
      fs.expectRefusal("EEXIST", () => fs.rename("ledger", "index"));
      fs.expectRefusal("EEXIST", () => fs.rename("ledger", "ledger"));
      fs.expectRefusal("EINVAL", () => fs.rename("ledger", "no-good"));
      fs.expectRefusal("EBUSY", () => fs.remove("ledger"));
      fs.expectRefusal(NOT_FOUND, () => fs.remove("*"));
      fs.expectRefusal("ENOENT", () => fs.remove("fresh"));
      for (const count of BAD_COUNTS)
        fs.expectRefusal(count > 1024 ? ["EINVAL", "EFBIG"] : "EINVAL", () => fs.write(fd, noise(8), count));
      fs.close(fd);
      fs.expectRefusal("EBADF", () => fs.writeAll(fd, "late"));
      fs.remove("ledger");
    });

    this.case("format empties a full device, and closes every descriptor", "small", () => {
      const fs = this.mount({ ledger: "sums" }, { onlyFree: [] });
      const fd = fs.open("ledger");
      fs.format();
      fs.expectRefusal("EBADF", () => fs.close(fd));
      fs.create("ledger");
    });

    this.case("the journal does not fill up, however many calls there are", "smallest", () => {
      const fs = this.mount({ ledger: "" });
      for (let round = 0; round < 10; round++) fs.writeAll(fs.open("ledger"), noise(1024, 20 + round));
    });

    this.case("the device keeps up wherever sizes, descriptors and operations meet", "smallest", () => {
      const files = { ledger: noise(30, 13), full: noise(1024, 14), blank: "" };
      const fs = this.mount(files);
      fs.create("spare");
      walk(fs, { seed: 140, calls: 80, names: [...Object.keys(files), "spare"], moves: partOneMoves() });
    });
  }
}
