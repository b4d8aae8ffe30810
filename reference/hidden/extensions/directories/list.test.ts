import { DirectoriesTest } from "../../../../tests/extensions/directories/directories-test.js";
import { useEveryDescriptor } from "../../use-every-descriptor.js";
import { DEEP_PATH, END_RECORDS, expectPathChecks, LONG_PATH, LONG_ROOM, SMALL_TREE } from "./paths.js";

export class ListTest extends DirectoriesTest {
  readonly name = "directories-list";
  override readonly needs = ["open"];

  protected define(): void {
    this.case("a full directory is listed whole, and counted by its parent", "small", () => {
      const fs = this.mount({ "/usr/lib/x/y": "z" }, { freeRecords: { "/usr/": 0 }, junkAfterNames: true });
      fs.expectListing("/usr");
      fs.expectListing("/");
    });

    this.case("a file of a whole block is not taken for a directory", "last-entry", () => {
      const fs = this.mount({ [`${DEEP_PATH}/d`]: "*".repeat(1024), [`${DEEP_PATH}/f/`]: "" }, { at: { "/": -1 } });
      fs.expectListing(DEEP_PATH);
    });

    this.case("a directory of nothing but files is listed as in part one", "smallest", () => {
      this.mount({ "/usr/tool": "lib", "/usr/blank": "" }).expectListing("/usr");
    });

    this.case("list checks its path", "small", () => {
      const fs = this.mount(SMALL_TREE);
      expectPathChecks(fs, (path) => fs.list(path));
    });

    this.case("list finds and counts a name in any record, at any depth", "smallest", () => {
      for (const placement of END_RECORDS) {
        const fs = this.mount({ [`${LONG_PATH}/sub/leaf`]: "green" }, { ...LONG_ROOM, ...placement });
        fs.expectListing(LONG_PATH);
      }
    });

    this.case("list needs no descriptor", "small", () => {
      const fs = this.mount(SMALL_TREE);
      useEveryDescriptor(fs, "/usr/tool");
      fs.expectListing("/usr");
    });
  }
}
