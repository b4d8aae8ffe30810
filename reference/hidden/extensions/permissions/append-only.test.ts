import { bytes, join, noise, view } from "../../../../tests/base-test.js";
import {
  APPEND_ONLY,
  HIDDEN,
  PermissionsTest,
  READ_ONLY,
} from "../../../../tests/extensions/permissions/permissions-test.js";
import { useEveryDescriptor } from "../../use-every-descriptor.js";
import { expectOldRules, OLD_RULES_FILES } from "./old-rules.js";

export class AppendOnlyTest extends PermissionsTest {
  readonly name = "permissions-append-only";

  protected define(): void {
    this.case("two descriptors take turns at the end", () => {
      const fs = this.mount({ trail: "" }, { flags: { trail: APPEND_ONLY }, at: { trail: -1 } });
      const [first, second] = [fs.open("trail"), fs.open("trail")];
      fs.writeAll(first, "a\0");
      fs.write(second, view("b*unused"), 2);
      fs.writeAll(first, "c");
      fs.writeAll(second, "d");
      fs.expectFile("trail", "a\0b*cd");
    });

    this.case("a file is append-only whatever other flags it has", "small", () => {
      const fs = this.mount({ trail: "ab" }, { flags: { trail: APPEND_ONLY | HIDDEN } });
      this.expectDenied(fs, () => fs.remove("trail"));
      this.expectDenied(fs, () => fs.rename("trail", "moved"));
      this.expectDenied(fs, () => fs.copy("trail", "twin"));
      const fd = fs.open("trail");
      this.expectDenied(fs, () => fs.expectRead(fd, ""));
      fs.writeAll(fd, "c");
      fs.expectFile("trail", "abc");
    });

    this.case("appending fills the block exactly, and no further", "small", () => {
      const fs = this.mount({ trail: noise(700, 1), next: "safe" }, { flags: { trail: APPEND_ONLY } });
      const [fd, late] = [fs.open("trail"), fs.open("trail")];
      fs.expectRefusal("EFBIG", () => fs.writeAll(fd, noise(325, 2)));
      fs.writeAll(fd, noise(324, 3));
      fs.expectRefusal("EFBIG", () => fs.writeAll(late, "x"));
      fs.writeAll(late, "");
      fs.expectFile("trail", join(noise(700, 1), noise(324, 3)));
    });

    this.case("an append checks its count", "small", () => {
      const fs = this.mount({ trail: "ab" }, { flags: { trail: APPEND_ONLY } });
      const fd = fs.open("trail");
      for (const count of [-1, 0.5, NaN, 4]) fs.expectRefusal("EINVAL", () => fs.write(fd, bytes("xyz"), count));
      fs.expectRefusal("EINVAL", () => fs.write(fd, view("xyz"), 4));
      fs.write(fd, bytes("xyz"), 1);
      fs.expectFile("trail", "abx");
    });

    this.case("an append goes by its count, however long the buffer is", "small", () => {
      const fs = this.mount({ trail: noise(1000, 4) }, { flags: { trail: APPEND_ONLY } });
      const [fd, data] = [fs.open("trail"), noise(3000, 5)];
      fs.write(fd, data, 0);
      fs.write(fd, data, 10);
      fs.expectRefusal("EFBIG", () => fs.write(fd, view(data), 15));
      fs.write(fd, view(data), 14);
      fs.write(fd, data, 0);
      fs.expectFile("trail", join(noise(1000, 4), data.subarray(0, 10), data.subarray(0, 14)));
    });

    this.case("an append needs no other descriptor", "small", () => {
      const fs = this.mount({ trail: "ab" }, { flags: { trail: APPEND_ONLY } });
      const [fd = 0] = useEveryDescriptor(fs, "trail");
      fs.writeAll(fd, "c");
      fs.expectFile("trail", "abc");
    });

    this.case("an append-only file keeps every rule of part one, whatever other flags it has", "smallest", () => {
      for (const others of [0, HIDDEN, READ_ONLY, HIDDEN | READ_ONLY]) {
        const flags = APPEND_ONLY | others;
        const fs = this.mount(OLD_RULES_FILES, { flags: { item: flags } });
        this.expectDenied(fs, () => fs.copy("item", "twin"));
        this.expectDenied(fs, () => fs.rename("item", "moved"));
        this.expectDenied(fs, () => fs.remove("item"));
        expectOldRules(fs, flags);
      }
    });
  }
}
