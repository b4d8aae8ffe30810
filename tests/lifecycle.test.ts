import { BaseTest } from "./base-test.js";

export class LifecycleTest extends BaseTest {
  readonly name = "lifecycle";

  protected define(): void {
    this.case("a file goes through all ten operations", () => {
      const fs = this.mountNewDisk();
      fs.format();
      fs.create("draft");
      const fd = fs.open("draft");
      fs.writeAll(fd, "my essay");
      fs.close(fd);
      fs.copy("draft", "backup");
      fs.rename("backup", "final");
      fs.remove("draft");
      fs.expectFiles({ final: "my essay" });
      fs.expectListing();
      fs.expectRead(fs.open("final"), "my essay");
    });

    this.case("one descriptor sees another's write at once", "small", () => {
      const fs = this.mount({ chat: "" });
      const [reader, writer] = [fs.open("chat"), fs.open("chat")];
      fs.writeAll(writer, "hi");
      fs.expectRead(reader, "hi");
    });

    this.case("a descriptor goes on working after a rename", "small", () => {
      const fs = this.mount({ draft: "abcdef" });
      const fd = fs.open("draft");
      fs.expectRead(fd, "ab");
      fs.writeAll(fd, "CD");
      fs.rename("draft", "final");
      fs.writeAll(fd, "EF");
      fs.expectFiles({ final: "abCDEF" });
    });

    this.case("a file cannot be removed until its last descriptor is closed", "small", () => {
      const fs = this.mount({ notes: "hello" });
      const [first, second] = [fs.open("notes"), fs.open("notes")];
      fs.close(first);
      fs.expectRefusal("EBUSY", () => fs.remove("notes"));
      fs.close(second);
      fs.remove("notes");
      fs.expectFiles({});
    });

    this.case("format closes every descriptor", "small", () => {
      const fs = this.mount({ notes: "hello" });
      const fd = fs.open("notes");
      fs.expectRefusal("EBADF", () => fs.close(fs.descriptors.unused()));
      fs.format();
      fs.expectRefusal("EBADF", () => fs.close(fd));
    });

    this.case("a new file system sees the same files, with none open", "any", () => {
      const fs = this.mount({ notes: "" }, { at: { notes: -1 } });
      const fd = fs.open("notes");
      fs.writeAll(fd, "hello");
      fs.expectRefusal("EBADF", () => fs.close(fs.descriptors.unused()));
      fs.remount();
      fs.expectRefusal("EBADF", () => fs.close(fd));
      fs.expectRead(fs.open("notes"), "hello");
    });
  }
}
