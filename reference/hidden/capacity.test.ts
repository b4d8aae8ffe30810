import { fillerName } from "../../tests/part-one/flat/place-files.js";
import { MAX_OPEN_FILES } from "../../skeleton/base/index.js";
import { noise, type Subject } from "../../tests/base-test.js";
import { fillDirectory } from "./audit.js";
import { BYTES_PER_FILE, HiddenTest } from "./hidden-test.js";
import { useEveryDescriptor } from "./use-every-descriptor.js";

export class HiddenCapacityTest extends HiddenTest {
  readonly name = "capacity";

  protected define(): void {
    this.case("a disk with no spare byte is filled with full blocks, emptied and filled again", "smallest", () => {
      const fs = this.mountNewDisk(this.session.addDisk({ size: 16 * BYTES_PER_FILE }));
      fs.format();
      const names = Array.from({ length: fs.disk.entryCount }, (_, index) => `n${index}`);
      const descriptors = names.map((name) => (fs.create(name), fs.open(name)));
      for (const [index, fd] of descriptors.entries()) fs.writeAll(fd, noise(1024, index));
      fs.expectFiles(Object.fromEntries(names.map((name, index) => [name, noise(1024, index)])));
      fs.remount();
      fs.expectRefusal("ENOSPC", () => fs.create("surplus"));
      for (const name of names.slice(1)) fs.remove(name);
      for (const name of names.slice(1)) fs.copy("n0", name);
      fs.expectFiles(Object.fromEntries(names.map((name) => [name, noise(1024, 0)])));
      fs.expectRefusal("ENOSPC", () => fs.copy("n0", "surplus"));
    });

    this.case("entries freed at both ends of a full disk are used again", "last-entry", () => {
      const fs = this.mount({ head: "h", tail: "t" }, { at: { tail: -1 }, onlyFree: [] });
      for (const name of ["tail", "head"]) fs.remove(name);
      for (const name of ["one", "two"]) fs.create(name);
      for (const name of ["one", "two"]) fs.expectFile(name, "");
    });

    this.case("one free entry serves again and again, and refusals use none up", "small", () => {
      const fs = this.mount({ seed: "s" }, { onlyFree: [5] });
      fs.expectRefusal("EEXIST", () => fs.create("seed"));
      fs.expectRefusal("EINVAL", () => fs.create("se ed"));
      fs.expectRefusal("ENOENT", () => fs.copy("absent", "sprout"));
      for (let round = 0; round < 9; round++) {
        fs.copy("seed", "sprout");
        fs.remove("sprout");
        fs.create("shoot");
        fs.remove("shoot");
      }
      fs.rename(fillerName(1), "renamed");
      fs.create("final");
      fs.remount();
      fs.remove("final");
      fs.create("final");
      fs.expectRefusal("ENOSPC", () => fs.create("surplus"));
    });

    this.case("entries and blocks that are freed in any order are each used once", "smallest", () => {
      const fs = this.mountOn(this.addFewEntriesDisk(), { seed: noise(30, 1) }, { at: { seed: 7 }, onlyFree: [] });
      const names = [...fs.files.keys()].filter((name) => name !== "seed").sort();
      fs.open("seed");
      for (const [round, stride] of [1, 3, 13, 5, 1].entries()) {
        const freed = [0, 1, 2].map((step) => names[(round + step * stride) % names.length] ?? "");
        fs.expectRefusal("EBUSY", () => fs.remove("seed"));
        for (const name of freed) fs.remove(name);
        for (const [index, name] of freed.entries()) {
          if (index === round % 3) fs.copy("seed", name);
          else fs.create(name);
          fs.expectFile(name, index === round % 3 ? noise(30, 1) : "");
        }
        fs.expectRefusal("ENOSPC", () => fs.create("surplus"));
      }
    });

    this.case("format gives back every entry and every descriptor", "smallest", () => {
      const fs = this.mountOn(this.addFewEntriesDisk(), { seed: "s" }, { onlyFree: [] });
      const last = fillTable(fs, "seed").at(-1) ?? 0;
      fs.expectRefusal("ENOSPC", () => fs.create("surplus"));
      fs.format();
      fs.expectRefusal("EBADF", () => fs.close(last));
      fillDirectory(fs);
      fillTable(fs, "n3");
    });

    this.case("format gives back each entry just once, whether it was free or not", "smallest", () => {
      const fs = this.mountOn(this.addFewEntriesDisk(), { seed: "s", weed: "w" }, { at: { weed: -1 } });
      fs.format();
      fillDirectory(fs);
      for (const name of ["n0", "n7"]) fs.remove(name);
      fs.format();
      fs.create("seed");
      fs.remount();
      fs.format();
      fillDirectory(fs);
      fs.format();
      fs.format();
      fillDirectory(fs);
    });

    this.case("a full table stops only open, and its last descriptor counts like any other", "smallest", () => {
      const fs = this.mount({ seed: "abc", late: "xyz" });
      for (let count = 1; count < MAX_OPEN_FILES; count++) fs.open("seed");
      fs.copy("seed", "early");
      const last = fs.open("late");
      fs.expectRefusal("EMFILE", () => fs.open("early"));
      fs.create("fresh");
      fs.copy("late", "twin");
      fs.rename("late", "later");
      fs.remove("early");
      fs.expectRefusal("EBUSY", () => fs.remove("later"));
      fs.expectRead(last, "x");
      fs.writeAll(last, "Y");
      fs.expectFiles({ seed: "abc", later: "xYz", fresh: "", twin: "xyz" });
      fs.expectListing();
    });

    this.case("sixteen positions are kept apart, and the table can be emptied and filled again", "smallest", () => {
      const data = noise(200, 9);
      const fs = this.mount({ seed: data });
      const descriptors = fillTable(fs, "seed");
      for (const [index, fd] of descriptors.entries()) fs.expectRead(fd, data.subarray(0, index));
      fs.expectRefusal("EBUSY", () => fs.remove("seed"));
      for (const [index, fd] of descriptors.entries()) {
        fs.expectRead(fd, data.subarray(index, index + 4));
        fs.close(fd);
      }
      fs.expectRead(fillTable(fs, "seed").at(-1) ?? 0, data.subarray(0, 4));
    });

    this.case("neither a copy nor a refusal leaves a file open or uses up a descriptor", "smallest", () => {
      const fs = this.mount({ seed: "s", kept: "k" }, { onlyFree: [3] });
      fs.expectRefusal("EINVAL", () => fs.copy("seed", "spr out"));
      fs.expectRefusal("EEXIST", () => fs.copy("seed", "kept"));
      fs.copy("seed", "sprout");
      fs.expectRefusal("ENOSPC", () => fs.copy("seed", "surplus"));
      fs.expectRefusal("ENOENT", () => fs.open("surplus"));
      const [first = 0] = fillTable(fs, "kept");
      for (const name of ["seed", "sprout"]) fs.remove(name);
      fs.close(first);
      fs.expectRead(fs.open("kept"), "k");
    });

    this.case("each file system has sixteen descriptors of its own", "smallest", () => {
      const one = this.mount({ seed: "1" });
      fillTable(one, "seed");
      fillTable(this.mount({ seed: "2" }), "seed");
      one.remount();
      one.expectRead(one.open("seed"), "1");
    });

    this.randomCase("random calls on a nearly full disk agree with the rules", "small", {
      mix: { create: 5, copy: 5, remove: 4, rename: 2, open: 6, close: 2, write: 4, read: 2, remount: 1 },
      scenarios: 2,
      moves: 40,
      crowded: "always",
    });
  }
}

export class HiddenEnduranceTest extends HiddenTest {
  readonly name = "capacity";
  override readonly timeFactor = 4;

  protected define(): void {
    this.case("descriptors last while many others come and go", "smallest", () => {
      const fs = this.mountOn(this.addFewEntriesDisk(), { seed: "abc", visitor: "v" });
      const kept = Array.from({ length: MAX_OPEN_FILES - 1 }, () => fs.open("seed"));
      for (const fd of kept) fs.expectRead(fd, "a");
      // Enough for a counter of ten bits to come round, or a random number below 1000 to hit an open one.
      for (let round = 0; round < 1024; round++) fs.close(fs.open("visitor"));
      for (const fd of kept) fs.expectRead(fd, "bc");
      fs.expectRead(fs.open("visitor"), "v");
    });
  }
}

function fillTable(fs: Subject, name: string): number[] {
  const descriptors = useEveryDescriptor(fs, name);
  fs.expectRefusal("EMFILE", () => fs.open(name));
  return descriptors;
}
