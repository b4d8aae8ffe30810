import { HIDDEN, PermissionsTest, READ_ONLY } from "./permissions-test.js";

export class MyTest extends PermissionsTest {
  readonly name = "mine-permissions";

  protected define(): void {
    this.case("a read-only file stays", "small", () => {
      const fs = this.mount({ law: "b" }, { flags: { law: HIDDEN } });
      fs.setFlags("law", READ_ONLY);
      fs.getFlags("law");
      this.expectDenied(fs, () => fs.remove("law"));
    });
  }
}
