import { MAX_OPEN_FILES } from "../../skeleton/base/index.js";
import { noise } from "../../tests/base-test.js";
import { Auditor, fillDirectory } from "./audit.js";
import { HiddenTest } from "./hidden-test.js";

/** 42 is the code of a star. */
const FILES = { head: noise(10, 1), tape: noise(42, 2), hollow: "", brim: noise(1024, 3), tail: noise(20, 4) };

interface Busy {
  auditor: Auditor;
  /** One of the three descriptors of "tape". */
  tape: number;
  /** At the end of its block. */
  brim: number;
  hollow: number;
}

/** Each case does one thing to a file system that is in the middle of its work, and then audits it. */
export class HiddenAftermathTest extends HiddenTest {
  readonly name = "lifecycle";

  protected define(): void {
    this.#after("format", ({ auditor, auditor: { fs } }) => {
      fs.create("fresh");
      fs.format();
      fs.create("fresh");
      fs.copy("fresh", "dub");
      fs.close(auditor.open("dub"));
      auditor.write(auditor.open("fresh"), 9);
      fs.format();
      fs.create("tail");
      auditor.write(auditor.open("tail"), 5);
    });

    this.#after("renames", ({ auditor: { fs } }) => {
      for (const name of Object.keys(FILES)) fs.rename(name, `${name}2`);
      fs.rename("tape2", "tail");
      fs.rename("tail2", "tape");
    });

    this.#after("a removal", ({ auditor: { fs } }) => fs.remove("head"));

    this.#after("copies", ({ auditor, auditor: { fs }, tape }) => {
      for (const name of Object.keys(FILES)) fs.copy(name, `${name}2`);
      fs.copy("tape", "dub");
      auditor.write(tape, 60);
      fs.copy("tape", "dub2");
      fs.expectFile("dub2", fs.files.get("tape")?.data ?? "");
      fs.copy("hollow", "void");
    });

    this.#after("transfers of nothing", ({ auditor, auditor: { fs }, tape, brim, hollow }) => {
      fs.create("void");
      const unused = auditor.open("void");
      for (const fd of [tape, brim, hollow, unused]) {
        auditor.write(fd, 0);
        auditor.read(fd, 0);
      }
      fs.close(unused);
    });

    this.#after("every kind of refusal", ({ auditor, auditor: { fs }, tape, brim }) => {
      for (const name of ["tape", "hollow", "tail"]) {
        fs.expectRefusal("EBUSY", () => fs.remove(name));
        fs.expectRefusal("EEXIST", () => fs.create(name));
        fs.expectRefusal("EEXIST", () => fs.rename(name, "head"));
        fs.expectRefusal("EEXIST", () => fs.copy("head", name));
        fs.expectRefusal("EINVAL", () => fs.copy(name, "du b"));
      }
      fs.expectRefusal("ENOENT", () => fs.rename("absent", "dub"));
      fs.expectRefusal("ERANGE", () => fs.read(tape, noise(43), 43));
      fs.expectRefusal("EFBIG", () => fs.writeAll(brim, "!"));
      while (fs.descriptors.files.size < MAX_OPEN_FILES) auditor.open("tail", 3);
      fs.expectRefusal("EMFILE", () => fs.open("head"));
    });

    this.case("nothing is amiss on either disk when two file systems are used up", "smallest", () => {
      const other = new Auditor(this.mountOn(this.addFewEntriesDisk(), FILES, { at: { head: -1 } }));
      const { auditor } = this.#busy();
      for (const name of ["head", "tape"]) other.open(name, 3);
      fillDirectory(other.fs);
      auditor.audit("tail");
      other.audit("tail");
    });
  }

  #after(what: string, event: (busy: Busy) => void): void {
    this.case(`with many files open, nothing is amiss after ${what}`, "smallest", () => {
      const busy = this.#busy();
      event(busy);
      busy.auditor.audit("tail");
    });
  }

  /** More descriptors have come and gone than a table holds, and it has gaps. */
  #busy(): Busy {
    const fs = this.mountOn(this.addFewEntriesDisk(), FILES, { at: { tail: -1 } });
    const auditor = new Auditor(fs);
    for (let round = 0; round <= MAX_OPEN_FILES; round++) fs.close(fs.open("head"));
    const gaps = [auditor.open("head", 2)];
    const tape = auditor.open("tape", 1);
    auditor.open("tail", 20);
    gaps.push(auditor.open("tape", 5));
    const [brim, hollow] = [auditor.open("brim", 1024), auditor.open("hollow")];
    for (const position of [7, 0]) auditor.open("tape", position);
    auditor.open("tail", 4);
    for (const fd of gaps) fs.close(fd);
    return { auditor, tape, brim, hollow };
  }
}
