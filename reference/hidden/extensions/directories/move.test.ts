import { DirectoriesTest } from "../../../../tests/extensions/directories/directories-test.js";
import { useEveryDescriptor } from "../../use-every-descriptor.js";
import { LONGEST_NAME } from "../../values.js";
import { END_RECORDS, expectPathChecks, LONG_PATH, LONG_ROOM, SMALL_TREE } from "./paths.js";

export class MoveTest extends DirectoriesTest {
  readonly name = "directories-move";
  override readonly needs = ["open", "remove"];

  protected define(): void {
    this.case("a path that only starts with the same letters is not inside", "small", () => {
      const fs = this.mount({ "/lib/x": "1", "/library/": "" });
      fs.rename("/lib", "/library/lib");
      fs.rename("/library", "/library2");
    });

    this.case("a directory moves up and under its former child", "last-entry", () => {
      const fs = this.mount({ [`/a/${LONGEST_NAME}/c/file`]: "data" }, { at: { "/a/": -1 }, numbersFrom: 70_000 });
      fs.rename(`/a/${LONGEST_NAME}`, "/a/b");
      fs.rename("/a/b", "/b");
      fs.remount();
      fs.rename("/a", "/b/c/a");
    });

    this.case("nothing moves into itself at any depth, and the master directory never moves", "small", () => {
      const fs = this.mount({ "/a/b/c/": "", "/file": "" });
      fs.expectRefusal("EINVAL", () => fs.rename("/a", "/a/x"));
      fs.expectRefusal("EINVAL", () => fs.rename("/a", "/a/b/c/x"));
      fs.expectRefusal("EINVAL", () => fs.rename("/", "/x"));
      fs.expectRefusal(["EEXIST", "EINVAL"], () => fs.rename("/a", "/a"));
      fs.expectRefusal(["ENOTDIR", "EINVAL"], () => fs.rename("/file", "/file/x"));
    });

    this.case("a move needs no inode, and a record only in another directory", "small", () => {
      const fs = this.mount({ "/full/one": "1", "/two": "2" }, { freeRecords: { "/full/": 0 }, freeInodes: 0 });
      fs.expectRefusal("ENOSPC", () => fs.rename("/two", "/full/two"));
      fs.rename("/full/one", "/full/uno");
      fs.rename("/full/uno", "/uno");
      fs.rename("/two", "/full/two");
    });

    this.case("a descriptor keeps its file and position when a directory above it moves", "small", () => {
      const fs = this.mount({ "/a/b/log": "first", "/c/b/log": "other" });
      const fd = fs.open("/a/b/log");
      fs.expectRead(fd, "fi");
      fs.rename("/a", "/z");
      fs.rename("/c", "/a");
      fs.writeAll(fd, "X");
      fs.expectFile("/z/b/log", "fiXst");
      fs.expectRead(fs.open("/a/b/log"), "other");
    });

    this.case("rename checks both paths", "small", () => {
      const fs = this.mount({ ...SMALL_TREE, "/src": "x" });
      fs.expectRefusal("ENOENT", () => fs.rename("/tool", "/tool2"));
      for (const path of ["/src", "/", "/usr/tool"]) fs.expectRefusal("EEXIST", () => fs.rename("/src", path));
      expectPathChecks(fs, (path) => fs.rename(path, "/new"));
      expectPathChecks(fs, (path) => fs.rename("/src", path));
    });

    this.case("a path that only has the same names somewhere in it is not inside", "small", () => {
      const fs = this.mount({ "/a/x": "1", "/b/a/": "", "/c/d/": "", "/C/d/": "", "/e": "2", "/E/e/": "" });
      fs.rename("/a", "/b/a/a");
      fs.rename("/c/d", "/C/d/d");
      fs.rename("/c", "/C/c");
      fs.rename("/e", "/E/e/e");
      fs.rename("/b/a/a", "/b/a/A");
    });

    this.case("directories with like names or like paths are not the same directory", "small", () => {
      const parents = ["/a/s", "/b/s", "/b/S", "/b/S/S", "/b/S/SS", "/b/S/S", "/b", ""];
      const fs = this.mount({ "/a/s/f": "data", "/b/s/": "", "/b/S/S/": "", "/b/S/SS/": "" });
      for (let i = 1; i < parents.length; i++) fs.rename(`${parents[i - 1]}/f`, `${parents[i]}/f`);
    });

    this.case("rename sees a name in any record, at any depth", "smallest", () => {
      for (const placement of END_RECORDS) {
        const files = { [`${LONG_PATH}/leaf`]: "green", "/src": "x" };
        const fs = this.mount(files, { ...LONG_ROOM, ...placement, numbersFrom: 3_000_000_000 });
        fs.expectRefusal("EEXIST", () => fs.rename("/src", `${LONG_PATH}/leaf`));
        fs.expectRefusal("EINVAL", () => fs.rename(`/${LONGEST_NAME}`, `${LONG_PATH}/top`));
        fs.rename(`${LONG_PATH}/leaf`, "/leaf");
        fs.rename("/src", `${LONG_PATH}/src`);
      }
    });

    this.case("a directory replaces nothing, and needs a record like a file", "small", () => {
      const fs = this.mount({ "/a/s/d/": "", "/b/s/": "", "/file": "" }, { freeRecords: { "/b/s/": 0 } });
      for (const path of ["/file", "/a/s/d", "/b"]) fs.expectRefusal("EEXIST", () => fs.rename("/b/s", path));
      fs.expectRefusal("ENOSPC", () => fs.rename("/a/s/d", "/b/s/d"));
      fs.rename("/b/s", "/a/s/d/s");
    });

    this.case("a move needs no descriptor, and an open file is in use at its new path only", "small", () => {
      const fs = this.mount({ "/a/log": "1", "/b/log": "2" });
      useEveryDescriptor(fs, "/a/log");
      fs.rename("/a/log", "/a/old");
      fs.rename("/a", "/z");
      fs.rename("/b", "/a");
      fs.expectRefusal("EBUSY", () => fs.remove("/z/old"));
      fs.remove("/a/log");
    });
  }
}
