import { DirectoriesTest } from "../../../../tests/extensions/directories/directories-test.js";
import { useEveryDescriptor } from "../../use-every-descriptor.js";
import { END_RECORDS, expectPathChecks, LONG_PATH, LONG_ROOM, SMALL_TREE } from "./paths.js";

export class RemoveTest extends DirectoriesTest {
  readonly name = "directories-remove";
  override readonly needs = ["open", "close", "mkdir", "create"];

  protected define(): void {
    this.case("a tree is taken down from its leaves, and the master directory stays", "last-entry", () => {
      const fs = this.mount({ "/a/b/c/": "" }, { at: { "/a/b/": -1 } });
      fs.expectRefusal("ENOTEMPTY", () => fs.rmdir("/a/b"));
      fs.expectRefusal(["EINVAL", "ENOTEMPTY"], () => fs.rmdir("/"));
      for (const path of ["/a/b/c", "/a/b", "/a"]) fs.rmdir(path);
      fs.expectRefusal("EINVAL", () => fs.rmdir("/"));
    });

    this.case("an empty file keeps its directory in use, and what is gone cannot go twice", "small", () => {
      const fs = this.mount({ "/var/a": "", "/var/b": "", "/tmp/": "" });
      fs.remove("/var/b");
      fs.expectRefusal("ENOENT", () => fs.remove("/var/b"));
      fs.expectRefusal("ENOTEMPTY", () => fs.rmdir("/var"));
      fs.rmdir("/tmp");
      fs.expectRefusal("ENOENT", () => fs.rmdir("/tmp"));
    });

    this.case("an open file stays, and one of the same name elsewhere can go", "small", () => {
      const fs = this.mount({ "/a/log": "1", "/b/log": "2" });
      const fd = fs.open("/a/log");
      fs.remove("/b/log");
      fs.expectRefusal("EBUSY", () => fs.remove("/a/log"));
      fs.close(fd);
      fs.remove("/a/log");
    });

    this.case("remove and rmdir check their paths", "small", () => {
      const fs = this.mount(SMALL_TREE);
      fs.expectRefusal("EISDIR", () => fs.remove("/"));
      expectPathChecks(fs, (path) => fs.remove(path));
      expectPathChecks(fs, (path) => fs.rmdir(path));
    });

    this.case("a name in any record, at any depth, keeps its directory in use until it is gone", "smallest", () => {
      for (const placement of END_RECORDS) {
        const fs = this.mount({ [`${LONG_PATH}/sub/leaf`]: "" }, { ...LONG_ROOM, ...placement });
        for (const path of [LONG_PATH, `${LONG_PATH}/sub`]) fs.expectRefusal("ENOTEMPTY", () => fs.rmdir(path));
        fs.remove(`${LONG_PATH}/sub/leaf`);
        fs.rmdir(`${LONG_PATH}/sub`);
      }
    });

    this.case("remove and rmdir need no descriptor, and a file stays until its last one is closed", "small", () => {
      const fs = this.mount({ ...SMALL_TREE, "/usr/lib/old": "x" });
      const [last = 0, ...others] = useEveryDescriptor(fs, "/usr/tool");
      fs.remove("/usr/lib/old");
      fs.rmdir("/usr/lib");
      for (const fd of others) fs.close(fd);
      fs.expectRefusal("EBUSY", () => fs.remove("/usr/tool"));
      fs.close(last);
      fs.remove("/usr/tool");
    });

    this.case("the name, record and inode that were freed can be used again", "small", () => {
      const fs = this.mount({ "/var/a": "old", "/var/b/": "" }, { freeRecords: { "/var/": 0 }, freeInodes: 0 });
      fs.remove("/var/a");
      fs.rmdir("/var/b");
      fs.mkdir("/var/a");
      fs.create("/var/b");
      fs.expectRefusal("ENOTDIR", () => fs.remove("/var/b/x"));
    });
  }
}
