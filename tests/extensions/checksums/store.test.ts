import { noise } from "../../base-test.js";
import { CAPACITY, ChecksumsTest } from "./checksums-test.js";

export class StoreTest extends ChecksumsTest {
  readonly name = "checksums-store";

  protected define(): void {
    this.case("a new file is sound", () => {
      this.mount().create("notes");
    });

    this.case("each write leaves the file sound", () => {
      const fs = this.mount({ notes: "" });
      const fd = fs.open("notes");
      fs.writeAll(fd, "hello");
      fs.writeAll(fd, " world");
      fs.expectFile("notes", "hello world");
    });

    this.case("a file may reach the trailer, but not go into it", () => {
      const fs = this.mount({ notes: "" });
      const fd = fs.open("notes");
      fs.writeAll(fd, noise(CAPACITY));
      fs.expectRefusal("EFBIG", () => fs.writeAll(fd, "!"));
      fs.expectFile("notes", noise(CAPACITY));
    });
  }
}
