import { ChecksumsTest } from "./checksums-test.js";

export class MyTest extends ChecksumsTest {
  readonly name = "mine-checksums";

  protected define(): void {
    this.case("a flipped bit is found", "small", () => {
      const fs = this.mount({ a: "one", b: "two" });
      fs.flip("a", "data");
      fs.expectScrub();
      this.expectDamaged(fs, () => fs.copy("a", "c"));
    });
  }
}
