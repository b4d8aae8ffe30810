import { noise } from "../../../../tests/base-test.js";
import { TransferTest } from "../../../../tests/extensions/transfer/transfer-test.js";
import { placeForWalk, usage, walkTransfers } from "./transfer-walk.js";

export class BlockSizeTest extends TransferTest {
  readonly name = "transfer-block-size";

  protected define(): void {
    const kinds = { "the smallest blocks": 16, "blocks of an odd size": 1001, "very large blocks": 70_000 };
    for (const [kind, blockSize] of Object.entries(kinds)) {
      this.case(`with ${kind}, transfers reach the last byte of the last block`, "small", () => {
        const host = { "/scratch/fits": noise(blockSize, 1), "/scratch/big": noise(blockSize + 1, 2) };
        const fs = this.mount({ first: noise(blockSize - 1, 3) }, { blockSize, host, onlyFree: [-1] });
        fs.expectRefusal("EFBIG", () => fs.importFile("/scratch/big", "big"));
        fs.importFile("/scratch/fits", "fits");
        fs.exportFile("first", "/scratch/first");
      });
    }

    for (const [kind, blockSize] of Object.entries({ smaller: 100, larger: 3000 })) {
      this.case(`part one's operations work with ${kind} blocks`, () => {
        const data = noise(blockSize, 4);
        const fs = this.mount({ old: "x" }, { blockSize, at: { old: -1 } });
        fs.format();
        fs.create("one");
        const fd = fs.open("one");
        fs.writeAll(fd, data);
        fs.expectRefusal("EFBIG", () => fs.writeAll(fd, "x"));
        fs.copy("one", "two");
        fs.expectRead(fs.open("two"), data);
        fs.exportFile("two", "/scratch/two");
      });
    }

    for (const [kind, blockSize] of Object.entries({ "very small": 17, "very large": 66_001 })) {
      this.case(`with ${kind} blocks, no operation touches the files on either side`, "smallest", () => {
        const whole = (salt: number): Uint8Array => noise(blockSize, salt);
        const files = { left: whole(5), inner: whole(6), right: whole(7), late: whole(8), last: whole(9) };
        const at = { left: 0, inner: 1, right: 2, late: -2, last: -1 };
        const fs = this.mount(files, { blockSize, at, onlyFree: [], host: { "/scratch/in": whole(10) } });
        // The disk is full, so each new file has to take the place of the one just removed.
        for (const name of ["inner", "last"]) {
          fs.remove(name);
          fs.create(name);
          fs.expectFile(name, "");
          const [writer, reader] = [fs.open(name), fs.open(name)];
          fs.writeAll(writer, whole(11).subarray(0, -1));
          fs.writeAll(writer, whole(11).subarray(-1));
          fs.expectRefusal("EFBIG", () => fs.writeAll(writer, "x"));
          fs.expectRead(reader, whole(11));
          for (const fd of [writer, reader]) fs.close(fd);
          fs.rename(name, "moved");
          fs.expectFile("moved", whole(11));
          fs.remove("moved");
          fs.importFile("/scratch/in", name);
          fs.remove(name);
          fs.copy("left", name);
          fs.expectFile(name, files.left);
        }
        fs.expectListing();
        fs.format();
      });
    }

    this.case("usage is right with the largest blocks", "small", () => {
      const blockSize = 131_072;
      this.mount({ whole: noise(blockSize, 12), most: noise(70_001, 13), nil: "" }, { blockSize }).expectUsage();
    });

    this.case("any mix of transfers and other operations keeps the rules with other blocks", "smallest", () => {
      walkTransfers(this.mount({}, { ...placeForWalk(1500), blockSize: 1500 }), 2, [usage, usage]);
    });
  }
}
