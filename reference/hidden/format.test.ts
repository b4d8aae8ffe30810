import { directoryImage } from "../../tests/part-one/flat/directory-image.js";
import { ENTRY_SIZE } from "../../skeleton/base/index.js";
import { bytes } from "../../tests/base-test.js";
import { HiddenTest } from "./hidden-test.js";
import { LONGEST_NAME } from "./values.js";

export class HiddenFormatTest extends HiddenTest {
  readonly name = "format";

  protected define(): void {
    for (const [what, byte] of [
      ["zeros", 0x00],
      ["ones", 0xff],
      ["letters", 0x6b],
    ] as const) {
      this.case(`a disk of nothing but ${what} is formatted`, "small", () => {
        const disk = this.session.addDisk();
        disk.write(0, new Uint8Array(disk.size).fill(byte));
        this.mountNewDisk(disk).format();
      });
    }

    this.case("a new disk whose first and last entries look free is formatted all the same", () => {
      const disk = this.session.addDisk();
      for (const index of [0, 2, disk.entryCount - 1]) disk.write(index * ENTRY_SIZE, bytes(`${"*".repeat(15)}\0`));
      this.mountNewDisk(disk).format();
    });

    this.case("a new disk whose old bytes look like files is formatted, wherever they point", "small", () => {
      const fields = ["old", "o*d", "old*", "old\0*", " *", "+", ")", "\xaa", "\0*", `${LONGEST_NAME}*`];
      for (const size of [5, 1024]) {
        this.session.restart();
        const disk = this.session.addDisk();
        const starts = [0, ENTRY_SIZE, disk.blockStart(0) - ENTRY_SIZE, disk.blockStart(0), disk.size - 1, disk.size];
        const entries = Array.from({ length: disk.entryCount }, (_, index) => ({
          index,
          field: fields[index % fields.length] ?? "",
          size,
          start: starts[index % starts.length] ?? 0,
        }));
        disk.write(0, directoryImage(disk, entries));
        this.mountNewDisk(disk).format();
      }
    });

    this.case("files after free entries are freed, up to the last", "any", () => {
      const at = { second: 1, lastButOne: -2, [LONGEST_NAME]: -1 };
      this.mount({ second: "2", lastButOne: "", [LONGEST_NAME]: "end" }, { at }).format();
    });

    this.case("a full disk with no spare byte is freed", "small", () => {
      this.mountOn(this.addTightDisk(), { blank: "" }, { onlyFree: [], junkAfterNames: true }).format();
    });
  }
}
