import { APPEND_ONLY, HIDDEN, PermissionsTest, READ_ONLY } from "./permissions-test.js";

export class FlagsTest extends PermissionsTest {
  readonly name = "permissions-flags";

  protected define(): void {
    this.case("getFlags reads the flags from the entry", "last-entry", () => {
      const fs = this.mount({ plain: "a", law: "b" }, { flags: { law: HIDDEN | READ_ONLY }, at: { law: -1 } });
      fs.getFlags("plain");
      fs.getFlags("law");
    });

    this.case("setFlags replaces the flags in the entry", () => {
      const fs = this.mount({ other: "x", notes: "hello" });
      fs.setFlags("notes", HIDDEN | APPEND_ONLY);
      fs.setFlags("notes", READ_ONLY);
      fs.setFlags("notes", 0);
    });

    this.case("a missing file and unknown flags are refused", "small", () => {
      const fs = this.mount({ notes: "hello" });
      fs.expectRefusal("ENOENT", () => fs.getFlags("note"));
      fs.expectRefusal("ENOENT", () => fs.setFlags("note", HIDDEN));
      fs.expectRefusal("EINVAL", () => fs.setFlags("notes", 8));
    });

    this.case("a new file has no flags, and a name has at most 14 characters", "small", () => {
      const fs = this.mount();
      fs.create("fourteenChars1");
      this.expectTooLong(fs, () => fs.create("fifteenLetters1"));
    });
  }
}
