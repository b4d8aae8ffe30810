import { expect, it } from "vitest";
import { BaseTest, bytes, fail, join, noise, NOT_FOUND, view, type Subject } from "./base-test.js";

function store(fs: Subject, name: string, data: Uint8Array): void {
  fs.create(name);
  const fd = fs.open(name);
  fs.writeAll(fd, data);
  fs.close(fd);
}

export class MyTest extends BaseTest {
  readonly name = "mine";
  override readonly needs = ["open"];

  protected define(): void {
    this.case("a renamed file is not found by its old name", () => {
      const fs = this.mount({ draft: "my essay" }, { at: { draft: -1 }, junkAfterNames: true });
      fs.rename("draft", "final");
      fs.expectFile("final", "my essay");
      fs.expectNoFile("draft");
      fs.expectRefusal(NOT_FOUND, () => fs.rename("draft", "other"));
    });

    this.case("data outlasts a remount", "small", () => {
      const fs = this.mountNewDisk();
      fs.format();
      store(fs, "a", view(join("ab", noise(5, 1))));
      fs.remount();
      fs.expectRead(fs.open("a"), "ab");
      fs.expectFiles({ a: join(bytes("ab"), noise(5, 1)) });
      fs.expectListing();
      if (fs.files.size !== 1 || fs.disk.entryCount < 1) fail("wrong-file", "one file was expected");
    });

    this.case("a full disk refuses", "tiny", () => {
      const fs = this.mount({}, { onlyFree: [] });
      this.withHint("is the disk full?", () => fs.expectRefusal("ENOSPC", () => fs.create("more")));
    });
  }
}

it("a plain test of vitest's runs too", () => expect(bytes("a")).toEqual(Uint8Array.of(97)));
