// Model-written with the bugs in sight: one case for each, to show that a valid case can catch it.
import { MAX_OPEN_FILES } from "../../skeleton/base/index.js";
import { BaseTest, join, noise, NOT_FOUND, type Subject } from "../../tests/base-test.js";

export class ModelWrittenTest extends BaseTest {
  readonly name = "mine";

  protected define(): void {
    this.#names();
    this.#descriptors();
    this.#data();
  }

  #names(): void {
    this.case("an underscore is no letter", () => {
      const fs = this.mount();
      fs.expectRefusal("EINVAL", () => fs.create("my_notes"));
    });

    this.case("a name may start with a digit", () => {
      const fs = this.mount();
      fs.create("2026");
      fs.expectFile("2026", "");
    });

    this.case("copy refuses a long name", () => {
      const fs = this.mount({ a: "x" });
      fs.expectRefusal("EINVAL", () => fs.copy("a", "sixteenLetters16"));
    });

    this.case("a longer name finds nothing", () => {
      const fs = this.mount({ fifteenLetters1: "x" });
      fs.expectRefusal(NOT_FOUND, () => fs.open("fifteenLetters1x"));
    });

    this.case("rename can change just the case", () => {
      const fs = this.mount({ a: "x" });
      fs.rename("a", "A");
      fs.expectFiles({ A: "x" });
    });

    this.case("a file is not copied onto itself", () => {
      const fs = this.mount({ a: "x" });
      fs.expectRefusal("EEXIST", () => fs.copy("a", "a"));
    });

    this.case("an old name is free", () => {
      const fs = this.mount({ a: "x" });
      fs.rename("a", "b");
      fs.create("a");
      fs.expectFiles({ a: "", b: "x" });
    });
  }

  #descriptors(): void {
    this.case("another open file is no reason to refuse remove", () => {
      const fs = this.mount({ a: "x", b: "y" });
      fs.open("a");
      fs.remove("b");
      fs.expectNoFile("b");
    });

    this.case("a renamed file is still open", () => {
      const fs = this.mount({ a: "x" });
      fs.open("a");
      fs.rename("a", "b");
      fs.expectRefusal("EBUSY", () => fs.remove("b"));
    });

    this.case("format empties the table", () => {
      const fs = this.mount({ a: "x" });
      fs.open("a");
      fs.format();
      fs.create("b");
      fs.writeAll(fs.open("b"), "x");
      expectRoom(fs, "b", MAX_OPEN_FILES - 1);
    });

    this.case("a refused open takes no descriptor", () => {
      const fs = this.mount({ a: "x" });
      fs.expectRefusal("ENOENT", () => fs.open("b"));
      expectRoom(fs, "a", MAX_OPEN_FILES);
    });

    this.case("the limit is for all files together", () => {
      const fs = this.mount({ a: "x", b: "y" });
      expectRoom(fs, "a", MAX_OPEN_FILES);
      fs.expectRefusal("EMFILE", () => fs.open("b"));
    });

    this.case("a new descriptor starts at 0", () => {
      const fs = this.mount({ a: "abcd" });
      const fd = fs.open("a");
      fs.expectRead(fd, "ab");
      fs.close(fd);
      fs.expectRead(fs.open("a"), "ab");
    });

    for (const [what, disturb] of [
      ["open", (fs: Subject) => fs.open("a")],
      ["copy", (fs: Subject) => fs.copy("a", "b")],
    ] as const) {
      this.case(`${what} moves no position`, () => {
        const fs = this.mount({ a: "abcd" });
        const fd = fs.open("a");
        fs.expectRead(fd, "ab");
        disturb(fs);
        fs.expectRead(fd, "cd");
      });
    }
  }

  #data(): void {
    this.case("nothing can be read at the end", () => {
      const fs = this.mount({ a: "" });
      fs.expectRead(fs.open("a"), "");
    });

    this.case("a count of 0 needs a descriptor", () => {
      const fs = this.mount();
      fs.expectRefusal("EBADF", () => fs.writeAll(fs.descriptors.unused(), ""));
    });

    this.case("a full file can be overwritten", () => {
      const fs = this.mount({ a: noise(1024) });
      fs.writeAll(fs.open("a"), "x");
      fs.expectFile("a", join("x", noise(1024).subarray(1)));
    });

    this.case("a short write keeps another's long one", () => {
      const fs = this.mount({ a: "" });
      const [first, second] = [fs.open("a"), fs.open("a")];
      fs.writeAll(first, "abcd");
      fs.writeAll(second, "X");
      fs.expectFile("a", "Xbcd");
    });

    this.case("a listing follows a write", () => {
      const fs = this.mount({ a: "" });
      fs.expectListing();
      fs.writeAll(fs.open("a"), "abc");
      fs.expectListing();
    });
  }
}

function expectRoom(fs: Subject, name: string, count: number): void {
  for (let opened = 0; opened < count; opened++) fs.expectRead(fs.open(name), "x");
}
