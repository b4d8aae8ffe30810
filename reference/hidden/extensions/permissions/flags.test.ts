import { NOT_FOUND } from "../../../../tests/base-test.js";
import {
  APPEND_ONLY,
  HIDDEN,
  PermissionsTest,
  READ_ONLY,
} from "../../../../tests/extensions/permissions/permissions-test.js";
import { useEveryDescriptor } from "../../use-every-descriptor.js";
import { LONGEST_NAME } from "../../values.js";

const FULL_NAME = LONGEST_NAME.slice(0, -1);

export class FlagsTest extends PermissionsTest {
  readonly name = "permissions-flags";

  protected define(): void {
    this.case("every sum of flags is stored, beside the shortest and the longest name", "small", () => {
      const fs = this.mount({ q: "1", [FULL_NAME]: "2" }, { junkAfterNames: true });
      for (const flags of [7, 1, 6, 2, 5, 3, 4, 0]) {
        for (const name of ["q", FULL_NAME]) {
          fs.setFlags(name, flags);
          fs.getFlags(name);
        }
      }
    });

    this.case("setFlags reaches the last entry", "last-entry", () => {
      this.mount({ led: "a", ledger: "b" }, { at: { ledger: -1 } }).setFlags("ledger", READ_ONLY | APPEND_ONLY);
    });

    this.case("only whole numbers from 0 to 7 are flags", "small", () => {
      const fs = this.mount({ ledger: "sums" }, { flags: { ledger: HIDDEN } });
      for (const flags of [-1, 9, 1.5, NaN, 256, 258, 2 ** 32 + 2, Infinity]) {
        fs.expectRefusal("EINVAL", () => fs.setFlags("ledger", flags));
      }
    });

    this.case("a free entry and a name that is only close have no flags to get or set", "small", () => {
      const fs = this.mount({ ledger: "sums", [FULL_NAME]: "" });
      for (const name of ["Ledger", "ledge", LONGEST_NAME, "", "*".repeat(15), "*".repeat(16)]) {
        const codes = /^ledge/i.test(name) ? "ENOENT" : NOT_FOUND;
        fs.expectRefusal(codes, () => fs.getFlags(name));
        fs.expectRefusal(codes, () => fs.setFlags(name, READ_ONLY));
      }
    });

    this.case("rename and copy hold a new name to 14 characters", "small", () => {
      const fs = this.mount({ ledger: "sums" });
      this.expectTooLong(fs, () => fs.rename("ledger", LONGEST_NAME));
      this.expectTooLong(fs, () => fs.copy("ledger", LONGEST_NAME));
      fs.copy("ledger", FULL_NAME);
      fs.rename("ledger", FULL_NAME.toLowerCase());
    });

    this.case("a new file inherits nothing from a removed one, and other files keep their flags", "small", () => {
      const fs = this.mount({ old: "x", kept: "y" }, { flags: { old: HIDDEN, kept: 7 }, onlyFree: [] });
      fs.remove("old");
      fs.create("old");
      fs.getFlags("old");
    });

    this.case("format removes files whatever their flags", () => {
      const fs = this.mount({ a: "1", b: "2" }, { flags: { a: 7, b: READ_ONLY } });
      fs.format();
      fs.create("a");
      fs.getFlags("a");
    });

    this.case("getFlags and setFlags need no descriptor, whether or not the file is open", "small", () => {
      const fs = this.mount({ ledger: "sums", closed: "" });
      useEveryDescriptor(fs, "ledger");
      for (const name of ["ledger", "closed"]) {
        fs.setFlags(name, READ_ONLY | APPEND_ONLY);
        fs.getFlags(name);
      }
    });

    this.case("a name that is missing or too long finds no file for any operation", "small", () => {
      const fs = this.mount({ [FULL_NAME]: "sums" }, { flags: { [FULL_NAME]: HIDDEN } });
      for (const [name, codes] of [
        ["ledger", "ENOENT"],
        [LONGEST_NAME, NOT_FOUND],
      ] as const) {
        fs.expectRefusal(codes, () => fs.open(name));
        fs.expectRefusal(codes, () => fs.remove(name));
        fs.expectRefusal(codes, () => fs.rename(name, "new"));
        fs.expectRefusal(codes, () => fs.copy(name, "new"));
      }
      fs.getFlags(FULL_NAME);
    });
  }
}
