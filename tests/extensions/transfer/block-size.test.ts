import { noise } from "../../base-test.js";
import { TransferTest } from "./transfer-test.js";

export class BlockSizeTest extends TransferTest {
  readonly name = "transfer-block-size";

  protected define(): void {
    for (const blockSize of [256, 4096]) {
      this.case(`with blocks of ${blockSize} bytes, a whole block goes in and out, and no more`, () => {
        const host = { "/scratch/fits": noise(blockSize), "/scratch/big": noise(blockSize + 1) };
        const fs = this.mount({ first: "x" }, { blockSize, host });
        fs.importFile("/scratch/fits", "fits");
        fs.expectRefusal("EFBIG", () => fs.importFile("/scratch/big", "big"));
        fs.exportFile("fits", "/scratch/again");
      });
    }

    this.case("usage goes by the disk's block size", "small", () => {
      this.mount({ notes: "hello" }, { blockSize: 300 }).expectUsage();
    });
  }
}
