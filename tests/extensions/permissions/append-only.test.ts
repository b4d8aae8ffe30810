import { noise } from "../../base-test.js";
import { APPEND_ONLY, PermissionsTest } from "./permissions-test.js";

export class AppendOnlyTest extends PermissionsTest {
  readonly name = "permissions-append-only";

  protected define(): void {
    this.case("every write goes to the end", () => {
      const fs = this.mount({ log: "one " }, { flags: { log: APPEND_ONLY } });
      const fd = fs.open("log");
      fs.writeAll(fd, "two ");
      fs.writeAll(fd, "three");
      fs.expectFile("log", "one two three");
    });

    this.case("an append-only file cannot be read or copied", "small", () => {
      const fs = this.mount({ log: "one" }, { flags: { log: APPEND_ONLY } });
      const fd = fs.open("log");
      this.expectDenied(fs, () => fs.expectRead(fd, "one"));
      this.expectDenied(fs, () => fs.copy("log", "peek"));
    });

    this.case("an append-only file cannot be removed or renamed", "small", () => {
      const fs = this.mount({ log: "one" }, { flags: { log: APPEND_ONLY } });
      this.expectDenied(fs, () => fs.remove("log"));
      this.expectDenied(fs, () => fs.rename("log", "old"));
    });

    this.case("the room that is left counts from the end", "small", () => {
      const fs = this.mount({ log: noise(1020) }, { flags: { log: APPEND_ONLY } });
      const fd = fs.open("log");
      fs.expectRefusal("EFBIG", () => fs.writeAll(fd, "12345"));
      fs.writeAll(fd, "1234");
    });
  }
}
