import { sameBytes } from "../../engine/judge/data.js";
import { breaks, bytes, noise, type Subject } from "../../tests/base-test.js";
import { HiddenTest } from "./hidden-test.js";
import { EVERY_BYTE } from "./values.js";

const EVERYTHING = { create: 3, list: 2, rename: 3, remove: 3, copy: 3, open: 4, close: 3, read: 6, write: 6 };

export class HiddenLifecycleTest extends HiddenTest {
  readonly name = "lifecycle";

  protected define(): void {
    this.case("every operation sees each change at once, also of a name that it has just looked up", "smallest", () => {
      const fs = this.mount({ tape: "abc" }, { at: { tape: 1 } });
      const changes: [names: string[], change: () => void][] = [
        [["fresh"], () => fs.create("fresh")],
        [["fresh"], () => overwrite(fs, "fresh", "12345")],
        [["tape", "reel"], () => fs.rename("tape", "reel")],
        [["tape"], () => fs.copy("fresh", "tape")],
        [["reel"], () => fs.remove("reel")],
        [["reel", "fresh"], () => fs.rename("fresh", "reel")],
        [["tape"], () => fs.format()],
      ];
      lookAt(fs, ["tape"]);
      for (const [names, change] of changes) {
        lookAt(fs, names.toReversed());
        change();
        lookAt(fs, names);
      }
    });

    this.case("copying an open file takes all of it, moves no position and leaves nothing open", "small", () => {
      const fs = this.mount({ tape: "abcdef" });
      const fd = fs.open("tape");
      fs.writeAll(fd, "AB");
      fs.copy("tape", "dub");
      fs.expectRefusal("EEXIST", () => fs.copy("tape", "dub"));
      fs.writeAll(fd, "C");
      const dub = fs.open("dub");
      fs.writeAll(dub, "1");
      fs.expectFiles({ tape: "ABCdef", dub: "1Bcdef" });
      for (const open of [fd, dub]) fs.close(open);
      for (const name of ["tape", "dub"]) fs.remove(name);
    });

    this.case("a file made after a removal has nothing of the old one", "small", () => {
      const fs = this.mount({ tape: EVERY_BYTE, reel: "123" });
      fs.expectListing();
      fs.close(fs.open("tape"));
      fs.remove("tape");
      fs.expectListing();
      fs.expectRefusal("ENOENT", () => fs.open("tape"));
      fs.create("other");
      fs.expectRefusal("ENOENT", () => fs.open("tape"));
      fs.create("tape");
      const fd = fs.open("tape");
      fs.expectRefusal("ERANGE", () => fs.read(fd, noise(1), 1));
      fs.writeAll(fd, "new");
      fs.expectFiles({ other: "", tape: "new", reel: "123" });
      fs.expectListing();
    });

    this.case("a file that takes the place of one just as long is not taken for it", "smallest", () => {
      const fs = this.mount({ tape: "abc", reel: "123" }, { onlyFree: [] });
      for (const name of ["tape", "dub"]) {
        lookAt(fs, ["tape"]);
        fs.remove("tape");
        fs.copy("reel", name);
        lookAt(fs, [name]);
      }
    });

    this.case("everything that a file system did is there after a remount", () => {
      const fs = this.mountNewDisk();
      fs.format();
      for (const name of ["gone", "tape"]) fs.create(name);
      const fd = fs.open("tape");
      fs.writeAll(fd, EVERY_BYTE);
      fs.remove("gone");
      fs.rename("tape", "reel");
      fs.remount();
      fs.expectRefusal("EBADF", () => fs.read(fd, noise(1), 0));
      fs.expectListing();
      fs.expectRefusal("EEXIST", () => fs.create("reel"));
      fs.copy("reel", "dub");
      fs.remove("reel");
      fs.expectRead(fs.open("dub"), EVERY_BYTE);
    });

    this.case("the constructor changes no byte, whatever the disk holds", "small", () => {
      const [unformatted, zeros, formatted] = [this.session.addDisk(), this.session.addDisk(), this.session.addDisk()];
      zeros.write(0, new Uint8Array(zeros.size));
      this.layout.prepare(formatted, { tape: "abc" }, { at: { tape: 3 }, junkAfterNames: true });
      for (const disk of [unformatted, zeros, formatted]) {
        const before = bytes(disk.read(0, disk.size));
        const fs = this.mountNewDisk(disk);
        if (!sameBytes(before, disk.read(0, disk.size))) {
          breaks("G4", "side-effect", "expected the constructor to change no byte, but it did");
        }
        fs.format();
      }
    });

    this.case("file systems on two disks share no file, descriptor or position", "small", () => {
      const one = this.mount({ tape: "abcdef" });
      const first = one.open("tape");
      one.expectRead(first, "ab");
      const two = this.mountOn(
        this.session.addDisk({ size: 21_000 }),
        { tape: "123456", tail: "t" },
        { at: { tail: -1 } },
      );
      two.expectRefusal("EBADF", () => two.close(first));
      two.expectRead(two.open("tail"), "t");
      two.remove("tape");
      one.expectRead(first, "cd");
      one.create("tail");
      two.copy("tail", "tape");
      for (const fs of [one, two]) fs.create("both");
      for (const fs of [one, two]) lookAt(fs, ["tail", "tape"]);
      one.remove("both");
      two.format();
      one.writeAll(first, "EF");
      one.expectFiles({ tape: "abcdEF", tail: "" });
      one.expectListing();
      two.expectFiles({});
    });

    const mix = { ...EVERYTHING, remount: 1 };
    this.randomCase("random calls agree with the rules", "small", { mix, scenarios: 3, moves: 40 });
    this.randomCase("random calls, format among them, agree with the rules", "usual", {
      mix: { ...mix, format: 1 },
      scenarios: 1,
      moves: 24,
      crowded: "never",
    });
  }
}

function overwrite(fs: Subject, name: string, data: string): void {
  const fd = fs.open(name);
  fs.writeAll(fd, data);
  fs.close(fd);
}

/** Asks about `names` in ways that change nothing. Every answer must agree with the disk. */
function lookAt(fs: Subject, names: string[]): void {
  fs.expectListing();
  for (const name of names) {
    const data = fs.files.get(name)?.data;
    if (data === undefined) {
      fs.expectRefusal("ENOENT", () => fs.remove(name));
      fs.expectRefusal("ENOENT", () => fs.rename(name, "never"));
      fs.expectRefusal("ENOENT", () => fs.copy(name, "never"));
      fs.expectRefusal("ENOENT", () => fs.open(name));
    } else {
      fs.expectRefusal(fs.files.size < fs.disk.entryCount ? "EEXIST" : ["EEXIST", "ENOSPC"], () => fs.create(name));
      const fd = fs.open(name);
      fs.expectRead(fd, data);
      fs.close(fd);
    }
  }
  // Last as well as first, since even a refused call may clear what a solution remembers.
  fs.expectListing();
}
