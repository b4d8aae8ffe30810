import { DirectoriesTest } from "./directories-test.js";

export class MoveTest extends DirectoriesTest {
  readonly name = "directories-move";
  override readonly needs = ["open"];

  protected define(): void {
    this.case("a file moves within its directory, and to another", () => {
      const fs = this.mount({ "/docs/draft": "my essay", "/done/": "" });
      fs.rename("/docs/draft", "/docs/essay");
      fs.remount();
      fs.rename("/docs/essay", "/done/final");
    });

    this.case("a directory moves with all that it holds", () => {
      this.mount({ "/docs/old/draft": "words", "/docs/notes": "hello", "/attic/": "" }).rename("/docs", "/attic/box");
    });

    this.case("a directory cannot move into itself, and nothing moves to a path that is taken", "small", () => {
      const fs = this.mount({ "/docs/old/": "", "/notes": "hello" });
      fs.expectRefusal("EINVAL", () => fs.rename("/docs", "/docs/old/docs"));
      fs.expectRefusal("EEXIST", () => fs.rename("/notes", "/docs/old"));
    });

    this.case("an open descriptor follows its file", "small", () => {
      const fs = this.mount({ "/docs/notes": "hello" });
      const fd = fs.open("/docs/notes");
      fs.rename("/docs/notes", "/memo");
      fs.expectRead(fd, "hello");
    });
  }
}
