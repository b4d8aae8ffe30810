import { noise } from "../../base-test.js";
import { BLOCK, FatTest } from "./fat-test.js";

export class MyTest extends FatTest {
  readonly name = "mine-fat";

  protected define(): void {
    this.case("a file spans blocks", "small", () => {
      const fs = this.mount({ poem: "" });
      fs.writeAll(fs.open("poem"), noise(2 * BLOCK + 1));
      fs.expectFile("poem", noise(2 * BLOCK + 1));
    });
  }
}
