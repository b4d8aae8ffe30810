import { DirectoriesTest } from "./directories-test.js";

export class MyTest extends DirectoriesTest {
  readonly name = "mine-directories";

  protected define(): void {
    this.case("a directory with a file in it stays", "small", () => {
      const fs = this.mount({ "/docs/notes": "hello" });
      fs.mkdir("/docs/old");
      fs.rmdir("/docs/old");
      fs.expectRefusal("ENOTEMPTY", () => fs.rmdir("/docs"));
    });
  }
}
