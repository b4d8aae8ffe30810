import { noise } from "../../base-test.js";
import { JournalTest, modelWith, NO_CUTS } from "./journal-test.js";

export class StoreTest extends JournalTest {
  readonly name = "journal-store";
  protected override readonly model = modelWith(NO_CUTS);

  protected define(): void {
    this.case("format reaches the device", () => {
      this.mountNewDisk().format();
    });

    this.case("create, copy, rename and remove reach the device", "small", () => {
      const fs = this.mount({ notes: "hello" });
      fs.create("empty");
      fs.copy("notes", "twin");
      fs.rename("twin", "diary");
      fs.remove("notes");
      fs.expectListing();
    });

    this.case("a write reaches the device, and a new file system reads it", () => {
      const fs = this.mount({ notes: "hello" });
      fs.writeAll(fs.open("notes"), "HELLO world");
      fs.remount();
      fs.expectRead(fs.open("notes"), "HELLO world");
    });

    this.case("a refusal leaves nothing behind for the next call", "smallest", () => {
      const fs = this.mount({ notes: "hello" });
      fs.expectRefusal("EEXIST", () => fs.create("notes"));
      const fd = fs.open("notes");
      fs.expectRefusal("EFBIG", () => fs.writeAll(fd, noise(1025)));
      fs.create("diary");
    });

    this.case("a write that changes every other byte of a block fits", "smallest", () => {
      const old = noise(1024);
      const fs = this.mount({ notes: old });
      fs.writeAll(
        fs.open("notes"),
        old.map((byte, at) => byte ^ (at % 2)),
      );
    });
  }
}
