import { DiskTest, LIST, reading, writing } from "../../../../tests/extensions/threads/disk-test.js";
import { A, B, refused, task } from "../../../../tests/extensions/threads/threads.js";
import { walkByTurns } from "./walk-by-turns.js";

export class HiddenThreadsSharingTest extends DiskTest {
  readonly name = "threads-sharing";

  protected define(): void {
    this.case("of two threads that want the last free entry, the second is refused", "small", () => {
      const threads = this.share({ Q1: "seven" }, { onlyFree: [-1] });
      threads.run(B, LIST);
      this.meet(threads, task("copy", "Q1", "won"), refused("ENOSPC", task("create", "lost")));
    });

    this.case("of two threads that remove one file, the second is refused", () => {
      const threads = this.share({ Q1: "seven", zz: "z" }, { at: { Q1: -1 } });
      threads.run(B, LIST);
      this.meet(threads, task("remove", "Q1"), refused("ENOENT", task("remove", "Q1")));
      this.expectFiles(threads, { zz: "z" });
    });

    this.case("each thread has its own position, and a descriptor outlasts another thread's create", "small", () => {
      const threads = this.share({ m5: "abcdef" });
      const [mine, theirs] = [threads.open(A, "m5"), threads.open(B, "m5")];
      threads.run(B, reading(theirs, 2));
      this.meet(threads, task("create", "a1"), writing(theirs, "CD"));
      threads.run(B, task("close", theirs));
      threads.run(A, reading(mine, 5));
      threads.expectTransfer(A, "abCDe");
      this.expectFiles(threads, { m5: "abCDef", a1: "" });
    });

    this.case("a closed file may be removed, and format closes the thread's descriptors", "small", () => {
      const threads = this.share({ Q1: "seven", zz: "z" });
      const kept = threads.open(A, "zz");
      threads.run(A, task("close", threads.open(A, "Q1")));
      threads.run(A, task("remove", "Q1"));
      this.meet(threads, task("format"), task("create", "n3"));
      threads.run(A, refused("EBADF", task("close", kept)));
      this.expectFiles(threads, { n3: "" });
    });

    this.case("write, copy, read and list go by the size and the bytes that another thread left", "small", () => {
      const threads = this.share({ m5: "ab" });
      const [mine, theirs] = [threads.open(A, "m5"), threads.open(B, "m5")];
      threads.run(B, LIST);
      threads.run(B, reading(theirs, 1));
      this.meet(threads, writing(mine, "ABCDE"), writing(theirs, "xy"));
      this.expectFiles(threads, { m5: "AxyDE" });
      threads.run(A, writing(mine, "FG"));
      threads.run(B, task("copy", "m5", "twin"));
      threads.run(B, reading(theirs, 1));
      threads.expectTransfer(B, "D");
      threads.run(A, writing(mine, "H"));
      threads.run(B, reading(theirs, 4));
      threads.expectTransfer(B, "EFGH");
      threads.run(B, LIST);
      threads.run(A, writing(mine, "I"));
      threads.run(B, LIST);
      threads.expectListing(B, { m5: "AxyDEFGHI", twin: "AxyDEFG" });
      this.expectFiles(threads, { m5: "AxyDEFGHI", twin: "AxyDEFG" });
    });

    this.case("a thread that found the disk full uses whichever entry another thread frees", "small", () => {
      const threads = this.share(
        { Q1: "seven", low: "l", top: "t" },
        { at: { low: 0, Q1: 1, top: -1 }, onlyFree: [5] },
      );
      this.meet(threads, task("rename", "Q1", "Q2"), task("create", "mid"));
      for (const name of ["low", "top", "mid", "top", "low"]) {
        threads.run(B, refused("ENOSPC", task("create", "more")));
        threads.run(A, task("remove", name));
        threads.run(B, name === "top" ? task("copy", "Q2", name) : task("create", name));
      }
      threads.run(A, task("format"));
      threads.run(B, task("create", "n3"));
      this.expectFiles(threads, { n3: "" });
    });

    this.case("a thread does not use the entry that it freed once another thread has taken it", "small", () => {
      const threads = this.share({ Q1: "seven", zz: "z" });
      threads.run(B, task("create", "n3"));
      threads.run(B, task("remove", "zz"));
      threads.run(A, task("copy", "Q1", "a1"));
      this.meet(threads, task("create", "a2"), task("create", "b1"));
      threads.run(B, task("copy", "Q1", "b2"));
      this.expectFiles(threads, { Q1: "seven", n3: "", a1: "seven", a2: "", b1: "", b2: "seven" });
    });

    this.case("a name that a thread has looked up means what another thread has since made it mean", "small", () => {
      const threads = this.share({ Q1: "seven", zz: "z" });
      this.meet(threads, task("create", "a1"), task("copy", "zz", "a2"));
      threads.run(B, refused("ENOENT", task("open", "n3")));
      for (const name of ["zz", "Q1"]) threads.run(B, task("close", threads.open(B, name)));
      threads.run(A, task("rename", "Q1", "n3"));
      threads.run(A, task("rename", "zz", "Q1"));
      for (const [name, data] of Object.entries({ Q1: "z", n3: "seven" })) {
        threads.run(B, reading(threads.open(B, name), data.length));
        threads.expectTransfer(B, data);
      }
      threads.run(B, refused("ENOENT", task("remove", "zz")));
      threads.run(B, task("copy", "n3", "zz"));
      this.expectFiles(threads, { Q1: "z", n3: "seven", zz: "seven", a1: "", a2: "z" });
    });

    this.case("two threads that use the same files by turns get all that part one promises", "smallest", () => {
      const threads = this.share({ Q1: "seven" });
      this.meet(threads, task("create", "zz"), LIST);
      walkByTurns(threads, ["Q1", "zz", "n3", "a1"]);
    });
  }
}
