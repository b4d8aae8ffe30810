import { HIDDEN, PermissionsTest } from "../../../../tests/extensions/permissions/permissions-test.js";
import { useEveryDescriptor } from "../../use-every-descriptor.js";
import { expectOldRules, OLD_RULES_FILES } from "./old-rules.js";

const FLAGS = Object.fromEntries([0, 1, 2, 3, 4, 5, 6, 7].map((flags) => ["k".repeat(2 * flags || 1), flags]));
const FILES = Object.fromEntries(Object.keys(FLAGS).map((name) => [name, name.slice(1)]));

export class HiddenTest extends PermissionsTest {
  readonly name = "permissions-hidden";

  protected define(): void {
    this.case(
      "a file is hidden whatever other flags it has, and hides no file with a similar name",
      "last-entry",
      () => {
        const fs = this.mount(FILES, { flags: FLAGS, at: { k: -1 }, junkAfterNames: true });
        fs.expectListing();
      },
    );

    this.case("listAll writes every sum of flags", "last-entry", () => {
      this.mount(FILES, { flags: FLAGS, at: { kk: -1 } }).expectFullListing();
    });

    this.case("a disk of hidden files has an empty listing", "small", () => {
      this.mount({ a: "1", b: "" }, { flags: { a: HIDDEN, b: HIDDEN } }).expectListing();
    });

    this.case("a hidden file can be written, copied and removed", "small", () => {
      const fs = this.mount({ cache: "abc", shown: "" }, { flags: { cache: HIDDEN } });
      const fd = fs.open("cache");
      fs.writeAll(fd, "X");
      fs.close(fd);
      fs.copy("cache", "twin");
      fs.remove("cache");
      fs.expectFiles({ twin: "Xbc", shown: "" });
      fs.expectListing();
    });

    this.case("a rename or copy that meets a taken name changes no flags", "small", () => {
      const fs = this.mount({ cache: "abc", shown: "d" }, { flags: { cache: HIDDEN } });
      for (const [from, to] of [
        ["cache", "shown"],
        ["shown", "cache"],
      ] as const) {
        fs.expectRefusal("EEXIST", () => fs.rename(from, to));
        fs.expectRefusal("EEXIST", () => fs.copy(from, to));
      }
      fs.expectListing();
    });

    this.case("a hidden file keeps every rule of part one", "small", () => {
      const fs = this.mount(OLD_RULES_FILES, { flags: { item: HIDDEN } });
      expectOldRules(fs, HIDDEN);
      fs.expectListing();
    });

    this.case("hidden files take up entries like any other", "small", () => {
      const fs = this.mount({ cache: "abc" }, { flags: { cache: HIDDEN }, onlyFree: [-1] });
      fs.copy("cache", "twin");
      fs.expectRefusal("ENOSPC", () => fs.create("more"));
      fs.expectRefusal("ENOSPC", () => fs.copy("cache", "more"));
      fs.rename("twin", "fourteenLetter");
      fs.expectListing();
    });

    this.case("list, listAll, rename and remove need no descriptor", "small", () => {
      const fs = this.mount({ cache: "abc", scrap: "d", shown: "" }, { flags: { cache: HIDDEN, scrap: HIDDEN } });
      useEveryDescriptor(fs, "cache");
      fs.rename("cache", "stash");
      fs.remove("scrap");
      fs.expectRefusal("EBUSY", () => fs.remove("stash"));
      fs.expectListing();
      fs.expectFullListing();
    });
  }
}
