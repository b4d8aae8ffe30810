import type { Files } from "../../../../engine/judge/layout.js";
import { noise } from "../../../../tests/base-test.js";
import { TransferTest } from "../../../../tests/extensions/transfer/transfer-test.js";
import { temporaryLooking } from "./look-alikes.js";
import { placeForWalk, walkTransfers } from "./transfer-walk.js";

const NOT_PASSED_ON = ["EBUSY", "EMFILE", "EINVAL", "EBADF", "EFBIG", "ERANGE", "ENOTEMPTY", "EPERM"];

export class CleanUpTest extends TransferTest {
  readonly name = "transfer-clean-up";

  protected define(): void {
    this.case("a host that is one byte short keeps nothing, and then takes a file that just fits", "small", () => {
      const fs = this.mount({ long: noise(301, 1), short: noise(300, 2) }, { hostRoom: 300 });
      fs.expectRefusal("ENOSPC", () => fs.exportFile("long", "/scratch/out"));
      fs.exportFile("short", "/scratch/out");
      fs.expectRefusal("ENOSPC", () => fs.exportFile("short", "/scratch/more"));
    });

    this.case("a failure of the host that has no code of ours is EIO, in both directions", "small", () => {
      const hostFault = { after: 89, code: "ETIMEDOUT" };
      const fs = this.mount({ raw: noise(90, 3) }, { host: { "/scratch/in": noise(90, 4) }, hostFault });
      fs.expectRefusal("EIO", () => fs.importFile("/scratch/in", "in"));
      fs.expectRefusal("EIO", () => fs.exportFile("raw", "/scratch/out"));
    });

    this.case("refused transfers leave no descriptor open", "small", () => {
      const fs = this.mount({ raw: "data" }, { host: { "/scratch/big": noise(1500, 5) }, hostRoom: 1 });
      fs.expectRefusal("EFBIG", () => fs.importFile("/scratch/big", "big"));
      fs.expectRefusal("EEXIST", () => fs.exportFile("raw", "/scratch/big"));
      fs.expectRefusal("ENOSPC", () => fs.exportFile("raw", "/scratch/out"));
      this.useEveryDescriptor(fs, "raw");
    });

    this.case("with every descriptor open, a transfer is whole or leaves nothing", "small", () => {
      const fs = this.mount({ raw: "data" }, { host: { "/scratch/in": "more" } });
      this.useEveryDescriptor(fs, "raw");
      fs.expectDoneOrNoDescriptor(() => fs.importFile("/scratch/in", "in"));
      fs.expectDoneOrNoDescriptor(() => fs.exportFile("raw", "/scratch/out"));
      const [fd = 0] = fs.descriptors.files.keys();
      fs.close(fd);
      fs.importFile("/scratch/in", "in2");
      fs.exportFile("raw", "/scratch/out2");
    });

    this.case("a failure of the host is EIO even when part one uses its code for something else", "smallest", () => {
      for (const [index, code] of NOT_PASSED_ON.entries()) {
        // The host keeps its files from one mount to the next, and once broken takes no more.
        const host: Files = index === 0 ? { "/scratch/in": noise(60, 7) } : {};
        const hostFault = { after: 1 + 5 * index, code };
        const fs = this.mount({ raw: noise(60, 6), tiny: "t" }, { host, hostFault });
        fs.expectRefusal("EIO", () => fs.importFile("/scratch/in", "in"));
        fs.expectRefusal("EIO", () => fs.exportFile("raw", "/scratch/out"));
        fs.exportFile("tiny", `/scratch/tiny${index}`);
      }
    });

    this.case("a host that cannot even open a file gives EIO", "smallest", () => {
      this.mount({}, { host: { "/scratch/in": "tide" } }).importFile("/scratch/in", "in");
      for (const code of NOT_PASSED_ON) {
        const fs = this.mount({ raw: "ebb", nil: "" }, { hostFault: { code } });
        fs.expectRefusal("EIO", () => fs.importFile("/scratch/in", "in"));
        for (const name of ["raw", "nil"]) fs.expectRefusal("EIO", () => fs.exportFile(name, "/scratch/out"));
      }
    });

    this.case(
      "a file that is too large is refused when a short read ends just where the block does",
      "smallest",
      () => {
        const host = { "/scratch/in": noise(1024, 12), "/scratch/big": noise(1500, 13) };
        const fs = this.mount({}, { host, hostPace: 256 });
        fs.expectRefusal("EFBIG", () => fs.importFile("/scratch/big", "big"));
        fs.importFile("/scratch/in", "in");
      },
    );

    this.case("a host that moves only a few bytes at a time still gives and gets whole files", "small", () => {
      const host = { "/scratch/in": noise(1024, 8), "/scratch/big": noise(1025, 9) };
      const fs = this.mount({ raw: noise(1021, 10) }, { host, hostPace: 7 });
      fs.importFile("/scratch/in", "in");
      fs.exportFile("raw", "/scratch/out");
      fs.expectRefusal("EFBIG", () => fs.importFile("/scratch/big", "big"));
    });

    this.case("tidying up after a failed export removes no other file, whatever it is called", "smallest", () => {
      const fs = this.mount(
        { raw: noise(900, 11), tiny: "fits" },
        { host: temporaryLooking("raw", "bin"), hostRoom: 40 },
      );
      fs.expectRefusal("ENOSPC", () => fs.exportFile("raw", "/scratch/raw.bin"));
      fs.exportFile("tiny", "/scratch/tiny");
    });

    this.case("any mix of transfers and other operations keeps the rules", "smallest", () => {
      walkTransfers(this.mount({}, placeForWalk(1024)), 1);
    });
  }
}
