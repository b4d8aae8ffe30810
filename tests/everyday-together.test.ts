// Ordinary use of several operations together.
import { MAX_OPEN_FILES } from "../skeleton/base/index.js";
import type { Subject } from "./base-test.js";
import { EverydayTest, FEW_FILES, FEW_NAMES } from "./everyday.test.js";

const ESSAY = "All work and no play. ".repeat(30);

export class EverydayLifecycle extends EverydayTest {
  readonly name = "lifecycle";

  protected define(): void {
    this.case("a note is saved on a new disk, and read back", () => {
      const fs = this.mountNewDisk();
      fs.format();
      save(fs, "notes", "hello");
      fs.remount();
      readAll(fs, fs.open("notes"), "hello");
    });

    this.case("a disk is wiped, and two files are saved and listed", () => {
      const fs = this.mount(FEW_FILES);
      fs.format();
      save(fs, "poem", "roses are red");
      save(fs, "image", FEW_FILES.photo);
      fs.expectListing();
    });

    this.case("a draft is saved, renamed and read", () => {
      const fs = this.mount();
      fs.format();
      save(fs, "draft", ESSAY);
      fs.rename("draft", "final");
      readAll(fs, fs.open("final"), ESSAY);
    });

    this.case("a file is backed up, and then added to", () => {
      const fs = this.mount(FEW_FILES);
      fs.copy("todo", "backup");
      const fd = fs.open("todo");
      readAll(fs, fd, FEW_FILES.todo);
      fs.writeAll(fd, ", jam");
      fs.expectFiles({ ...FEW_FILES, todo: `${FEW_FILES.todo}, jam`, backup: FEW_FILES.todo });
    });

    this.case("a file is read in two goes, closed and removed", () => {
      const fs = this.mount(FEW_FILES);
      const fd = fs.open("todo");
      for (const piece of ["milk, ", "eggs, tea"]) readAll(fs, fd, piece);
      fs.close(fd);
      fs.remove("todo");
      fs.expectNoFile("todo");
    });
  }
}

export class EverydayCapacity extends EverydayTest {
  readonly name = "capacity";

  protected define(): void {
    this.case("a disk is formatted, and gets ten files", () => {
      const fs = this.mount();
      fs.format();
      for (let index = 0; index < 10; index++) fs.create(`week${index}`);
      fs.expectListing();
    });

    this.case("a new file takes the place of a removed one", () => {
      const fs = this.mount();
      fs.format();
      save(fs, "old", "out of date");
      save(fs, "kept", "still good");
      fs.remove("old");
      save(fs, "new", "fresh");
      fs.expectFiles({ kept: "still good", new: "fresh" });
    });

    this.case("a file is replaced by way of a copy", () => {
      const fs = this.mount(FEW_FILES);
      fs.copy("photo", "spare");
      fs.remove("todo");
      fs.rename("spare", "todo");
      fs.expectFiles({ ...FEW_FILES, todo: FEW_FILES.photo });
    });

    this.case("files are opened and closed many times, and then read", () => {
      const fs = this.mount(FEW_FILES);
      for (let round = 0; round < 2 * MAX_OPEN_FILES; round++) {
        const name = round % 2 === 0 ? "todo" : "notes";
        const fd = fs.open(name);
        if (round >= 2 * MAX_OPEN_FILES - 2) readAll(fs, fd, FEW_FILES[name]);
        fs.close(fd);
      }
    });

    this.case("a disk is wiped and used again", () => {
      const fs = this.mount(FEW_FILES);
      fs.format();
      for (const name of FEW_NAMES) fs.create(name);
      fs.expectFiles({ notes: "", todo: "", photo: "" });
    });
  }
}

function save(fs: Subject, name: string, data: string | Uint8Array): void {
  fs.create(name);
  const fd = fs.open(name);
  fs.writeAll(fd, data);
  fs.close(fd);
}

function readAll(fs: Subject, fd: number, text: string): void {
  fs.expectRead(fd, text, new Uint8Array(text.length));
}
