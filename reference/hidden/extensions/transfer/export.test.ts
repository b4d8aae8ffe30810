import { NOT_FOUND } from "../../../../tests/base-test.js";
import { TransferTest } from "../../../../tests/extensions/transfer/transfer-test.js";
import { EVERY_BYTE, NEAR_MISSES, ODD_VALID_NAMES, SIMILAR_NAMES } from "../../values.js";
import { filesNamed, temporaryLooking } from "./look-alikes.js";

export class ExportTest extends TransferTest {
  readonly name = "transfer-export";

  protected define(): void {
    this.case("every byte value arrives unchanged, from the last entry and in a folder", "last-entry", () => {
      const fs = this.mount(
        { raw2: "longer name", raw: EVERY_BYTE },
        { at: { raw: -1 }, host: { "/scratch/my files/": "" } },
      );
      fs.exportFile("raw", "/scratch/my files/raw v2.bin");
    });

    this.case("an empty file arrives, also from a full disk", "small", () => {
      this.mount({ nil: "" }, { onlyFree: [] }).exportFile("nil", "/scratch/nil");
    });

    this.case("an open file is exported whole, and its position stays", "small", () => {
      const fs = this.mount({ ledger: "abcdef" });
      const fd = fs.open("ledger");
      fs.writeAll(fd, "AB");
      fs.exportFile("ledger", "/scratch/ledger");
      fs.expectRead(fd, "cd");
    });

    this.case("a name that is only close, or is not valid, exports nothing", "small", () => {
      const fs = this.mount(NEAR_MISSES.files);
      for (const name of ["edger", "ledge", "Ledger"])
        fs.expectRefusal("ENOENT", () => fs.exportFile(name, "/scratch/a"));
      for (const name of ["", "*".repeat(15)]) fs.expectRefusal(NOT_FOUND, () => fs.exportFile(name, "/scratch/a"));
    });

    this.case("a path that is taken, or that the host refuses, gets nothing", "small", () => {
      const fs = this.mount({ ledger: "sums" }, { host: { "/scratch/box/": "", "/scratch/nil": "" } });
      fs.expectRefusal("EEXIST", () => fs.exportFile("ledger", "/scratch/nil"));
      fs.expectRefusal(["ENOENT", "EEXIST"], () => fs.exportFile("gone", "/scratch/nil"));
      fs.expectRefusal(["EEXIST", "EISDIR"], () => fs.exportFile("ledger", "/scratch/box"));
      fs.expectRefusal(["ENOTDIR", "ENOENT"], () => fs.exportFile("ledger", "/scratch/nil/inner"));
      fs.expectRefusal(["EACCES", "ENOENT"], () => fs.exportFile("ledger", "/elsewhere/ledger"));
    });

    this.case("an empty file is refused wherever any other would be", "small", () => {
      const fs = this.mount(
        { nil: "" },
        { host: { "/scratch/box/": "", "/scratch/kept": "mine", "/scratch/nil": "" } },
      );
      for (const path of ["/scratch/kept", "/scratch/nil"])
        fs.expectRefusal("EEXIST", () => fs.exportFile("nil", path));
      fs.expectRefusal(["EEXIST", "EISDIR"], () => fs.exportFile("nil", "/scratch/box"));
      fs.expectRefusal("ENOENT", () => fs.exportFile("nil", "/scratch/gone/nil"));
      fs.expectRefusal(["ENOTDIR", "ENOENT"], () => fs.exportFile("nil", "/scratch/kept/nil"));
      fs.expectRefusal(["EACCES", "ENOENT"], () => fs.exportFile("nil", "/elsewhere/nil"));
      fs.exportFile("nil", "/scratch/box/nil");
    });

    this.case("of files with similar or unusual names, each is exported as itself", "smallest", () => {
      const groups = [SIMILAR_NAMES, SIMILAR_NAMES.toReversed(), [...ODD_VALID_NAMES, "7", "10"]];
      for (const [group, names] of groups.entries()) {
        const fs = this.mount(filesNamed(names));
        for (const [index, name] of names.entries()) fs.exportFile(name, `/scratch/out${group}x${index}`);
      }
    });

    this.case("the host's other files stay as they are, whatever they are called", "smallest", () => {
      const fs = this.mount({ ledger: "sums" }, { host: temporaryLooking("ledger", "txt") });
      fs.exportFile("ledger", "/scratch/ledger.txt");
    });
  }
}
