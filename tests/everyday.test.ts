// Ordinary use of each operation, far from any limit. A bug costs by how many of these cases it spoils.
import { MAX_OPEN_FILES } from "../skeleton/base/index.js";
import { BaseTest, bytes, noise } from "./base-test.js";

export const FEW_FILES = { notes: "call the dentist", todo: "milk, eggs, tea", photo: noise(400) };
export const FEW_NAMES = ["notes", "todo", "photo"] as const;

export abstract class EverydayTest extends BaseTest {
  override readonly isEveryday = true;
}

export class EverydayFormat extends EverydayTest {
  readonly name = "format";

  protected define(): void {
    this.case("a disk is formatted before its first use", () => {
      const fs = this.mountNewDisk();
      fs.format();
      fs.expectFiles({});
    });

    this.case("a disk with a few files is wiped", () => {
      const fs = this.mount(FEW_FILES);
      fs.format();
      fs.expectFiles({});
    });

    this.case("a disk with a gap between its files is wiped", () => {
      const fs = this.mount(FEW_FILES, { at: { photo: 5 } });
      fs.format();
      fs.expectFiles({});
    });
  }
}

export class EverydayCreate extends EverydayTest {
  readonly name = "create";

  protected define(): void {
    for (const [which, files, name] of [
      ["the first file is made", {}, "notes"],
      ["a file is made beside others", FEW_FILES, "diary"],
      ["a file is made with capitals and digits in its name", FEW_FILES, "Lab2Report"],
      ["a file is made whose name begins like another's", FEW_FILES, "notes2"],
    ] as const) {
      this.case(which, () => {
        const fs = this.mount(files);
        fs.create(name);
        fs.expectFiles({ ...files, [name]: "" });
      });
    }
  }
}

export class EverydayList extends EverydayTest {
  readonly name = "list";

  protected define(): void {
    this.case("one file is listed", () => this.mount({ notes: "hello" }).expectListing());
    this.case("a few files are listed", () => this.mount(FEW_FILES).expectListing());
    this.case("files on both sides of a gap are listed", () => {
      this.mount({ notes: "hello", blank: "", todo: "milk" }, { at: { todo: 4 } }).expectListing();
    });
  }
}

export class EverydayRename extends EverydayTest {
  readonly name = "rename";

  protected define(): void {
    for (const [which, from, to] of [
      ["the first file gets a longer name", "notes", "oldNotes"],
      ["a later file gets a shorter name", "todo", "job"],
      ["a large file gets a name of the same length", "photo", "image"],
    ] as const) {
      this.case(which, () => {
        const fs = this.mount(FEW_FILES);
        fs.rename(from, to);
        fs.expectFile(to, FEW_FILES[from]);
        fs.expectNoFile(from);
      });
    }
  }
}

export class EverydayRemove extends EverydayTest {
  readonly name = "remove";

  protected define(): void {
    for (const name of FEW_NAMES) {
      this.case(`"${name}" is removed from among a few files`, () => {
        const fs = this.mount(FEW_FILES);
        fs.remove(name);
        fs.expectNoFile(name);
      });
    }
  }
}

export class EverydayCopy extends EverydayTest {
  readonly name = "copy";

  protected define(): void {
    for (const name of FEW_NAMES) {
      this.case(`"${name}" is copied beside a few files`, () => {
        const fs = this.mount(FEW_FILES);
        fs.copy(name, "backup");
        fs.expectFiles({ ...FEW_FILES, backup: FEW_FILES[name] });
      });
    }
  }
}

export class EverydayOpen extends EverydayTest {
  readonly name = "open";

  protected define(): void {
    this.case("the first file is opened", () => void this.mount(FEW_FILES).open("notes"));
    this.case("a later file is opened", () => void this.mount(FEW_FILES).open("photo"));
    this.case("two files are open together", () => {
      const fs = this.mount(FEW_FILES);
      fs.open("todo");
      fs.open("photo");
    });
  }
}

export class EverydayClose extends EverydayTest {
  readonly name = "close";
  override readonly needs = ["open"];

  protected define(): void {
    this.case("a file is opened and closed", () => {
      const fs = this.mount(FEW_FILES);
      const fd = fs.open("notes");
      fs.close(fd);
      fs.expectRefusal("EBADF", () => fs.close(fd));
    });

    this.case("two files are closed in the order that they were opened", () => {
      const fs = this.mount(FEW_FILES);
      for (const fd of [fs.open("todo"), fs.open("photo")]) fs.close(fd);
    });

    this.case("a file is opened and closed again and again", () => {
      const fs = this.mount(FEW_FILES);
      for (let round = 0; round < 2 * MAX_OPEN_FILES; round++) fs.close(fs.open("todo"));
    });
  }
}

export class EverydayRead extends EverydayTest {
  readonly name = "read";
  override readonly needs = ["open"];

  protected define(): void {
    this.case("a short file is read into a buffer of its size", () => {
      const fs = this.mount(FEW_FILES);
      fs.expectRead(fs.open("notes"), FEW_FILES.notes, new Uint8Array(FEW_FILES.notes.length));
    });

    this.case("a large file is read in halves", () => {
      const fs = this.mount(FEW_FILES);
      const fd = fs.open("photo");
      for (const start of [0, 200]) fs.expectRead(fd, FEW_FILES.photo.slice(start, start + 200), new Uint8Array(200));
    });

    this.case("the start of a file is read", () => {
      const fs = this.mount(FEW_FILES);
      fs.expectRead(fs.open("todo"), "milk");
    });

    this.case("a file is read piece by piece", () => {
      const fs = this.mount(FEW_FILES);
      const fd = fs.open("todo");
      for (const piece of ["milk, ", "eggs, ", "tea"]) fs.expectRead(fd, piece);
    });
  }
}

export class EverydayWrite extends EverydayTest {
  readonly name = "write";
  override readonly needs = ["open"];

  protected define(): void {
    this.case("a line is written to an empty file", () => {
      const fs = this.mount({ ...FEW_FILES, notes: "" });
      fs.writeAll(fs.open("notes"), "buy stamps");
      fs.expectFile("notes", "buy stamps");
    });

    this.case("a few hundred bytes are written at once", () => {
      const fs = this.mount({ ...FEW_FILES, photo: "" });
      fs.writeAll(fs.open("photo"), FEW_FILES.photo);
      fs.expectFile("photo", FEW_FILES.photo);
    });

    this.case("a file is written piece by piece", () => {
      const fs = this.mount({ ...FEW_FILES, todo: "" });
      const fd = fs.open("todo");
      for (const piece of ["rice, ", "beans, ", "salt"]) fs.writeAll(fd, piece);
      fs.expectFile("todo", "rice, beans, salt");
    });

    this.case("the start of a file is changed from a larger buffer", () => {
      const fs = this.mount(FEW_FILES);
      fs.write(fs.open("todo"), bytes("rice and more"), 4);
      fs.expectFile("todo", "rice, eggs, tea");
    });
  }
}
