import { join, noise, view } from "../../../../tests/base-test.js";
import { CAPACITY, ChecksumsTest } from "../../../../tests/extensions/checksums/checksums-test.js";
import { useEveryDescriptor } from "../../use-every-descriptor.js";
import { BAD_COUNTS, badDescriptors, EVERY_BYTE, LONGEST_NAME } from "../../values.js";
import { ODD_FILES } from "./odd-trailers.js";

export class StoreTest extends ChecksumsTest {
  readonly name = "checksums-store";

  protected define(): void {
    this.case("a file made after a remove is sound", "last-entry", () => {
      const fs = this.mount({ ledger: "sums" }, { at: { ledger: -1 } });
      fs.remove("ledger");
      fs.create(LONGEST_NAME);
    });

    this.case("a file made in the place of a damaged one is sound", "tiny", () => {
      const fs = this.mount({ wreck: noise(70) }, { onlyFree: [] });
      fs.flip("wreck", "CRC");
      fs.expectRefusal("ENOSPC", () => fs.create("fresh"));
      fs.expectRefusal(["EEXIST", "ENOSPC"], () => fs.create("wreck"));
      fs.remove("wreck");
      fs.create("fresh");
    });

    this.case("after an overwrite, the trailer is that of the whole file", "last-entry", () => {
      const old = noise(700, 3);
      const fs = this.mount({ ledger: old }, { at: { ledger: -1 } });
      const fd = fs.open("ledger");
      fs.writeAll(fd, "");
      fs.write(fd, view(join(EVERY_BYTE, "not this")), EVERY_BYTE.length);
      fs.writeAll(fd, "x");
      fs.expectFile("ledger", join(EVERY_BYTE, "x", old.subarray(EVERY_BYTE.length + 1)));
    });

    this.case("the limit counts from the position, wherever reads and writes left it", () => {
      const fs = this.mount({ ledger: noise(1000) });
      const fd = fs.open("ledger");
      fs.expectRead(fd, noise(990));
      for (const count of [27, 34, 35]) {
        fs.expectRefusal("EFBIG", () => fs.writeAll(fd, noise(count)));
      }
      fs.writeAll(fd, noise(26, 4));
      fs.writeAll(fd, "");
      fs.writeAll(fs.open("ledger"), noise(CAPACITY, 5));
      fs.expectFile("ledger", noise(CAPACITY, 5));
    });

    this.case("a write with a bad count or descriptor changes nothing", "small", () => {
      const fs = this.mount({ ledger: "sums" });
      const [fd, data] = [fs.open("ledger"), noise(CAPACITY, 6)];
      for (const count of BAD_COUNTS)
        fs.expectRefusal(count > CAPACITY ? ["EINVAL", "EFBIG"] : "EINVAL", () => fs.write(fd, data, count));
      for (const bad of badDescriptors(fs, fd)) fs.expectRefusal("EBADF", () => fs.write(bad, data, 1));
      fs.writeAll(fd, data);
      fs.expectFile("ledger", data);
      fs.close(fd);
      fs.expectRefusal("EBADF", () => fs.write(fd, data, CAPACITY));
    });

    this.case(
      "from a new disk on, the trailer follows its file through two descriptors, a rename and a remount",
      () => {
        const fs = this.mountNewDisk();
        fs.format();
        fs.create("draft");
        const [first, second] = [fs.open("draft"), fs.open("draft")];
        fs.writeAll(first, "abcdef");
        fs.rename("draft", "final");
        fs.create("draft");
        fs.writeAll(second, "XY");
        fs.writeAll(first, "g");
        fs.remount();
        fs.expectRead(fs.open("final"), "XYcdefg");
      },
    );

    this.case("a CRC is stored as it is, whatever its value", "small", () => {
      const fs = this.mount({ one: "", two: "" });
      fs.writeAll(fs.open("one"), ODD_FILES.zeroCrc);
      fs.writeAll(fs.open("two"), ODD_FILES.onesCrc);
    });

    this.case("the limit goes by the count, and create and write need no other descriptor", "small", () => {
      const fs = this.mount({ ledger: "" });
      const [fd = 0] = useEveryDescriptor(fs, "ledger");
      const data = noise(3000, 7);
      fs.write(fd, data, CAPACITY);
      fs.write(fd, data, 0);
      fs.expectFile("ledger", data.subarray(0, CAPACITY));
      fs.create("fresh");
    });
  }
}
