import { LIST, reading, writing } from "../../../../tests/extensions/threads/disk-test.js";
import { A, B, C, D, task } from "../../../../tests/extensions/threads/threads.js";
import { NextCallTest } from "./next-call-test.js";

const FILES = { Q1: "seven 7", zz: "\0*" };

export class HiddenThreadsOperationsTest extends NextCallTest {
  readonly name = "threads-operations";

  protected define(): void {
    const writers = [
      [task("format"), {}],
      [task("create", "n3"), { ...FILES, n3: "" }],
      [task("rename", "zz", "n3"), { Q1: FILES.Q1, n3: FILES.zz }],
      [task("remove", "zz"), { Q1: FILES.Q1 }],
      [task("copy", "zz", "n3"), { ...FILES, n3: FILES.zz }],
    ] as const;
    for (const [writer, after] of writers) {
      this.case(`list waits for ${writer.operation} to finish, and shows its work`, "small", () => {
        const threads = this.share(FILES);
        this.meet(threads, writer, LIST);
        threads.expectListing(B, after);
      });
    }

    this.case("a write waits for a write to another file", () => {
      const threads = this.share(FILES, { at: { zz: -1 } });
      this.meet(threads, writing(threads.open(A, "Q1"), "SE"), writing(threads.open(B, "zz"), "longer"));
      this.expectFiles(threads, { Q1: "SEven 7", zz: "longer" });
    });

    this.case("two reads of one file overlap, and a write waits for both", "small", () => {
      const threads = this.share(FILES);
      const calls = [reading(threads.open(A, "Q1"), 7), reading(threads.open(B, "Q1"), 2)];
      this.arrive(threads, ...calls, writing(threads.open(C, "Q1"), "eight"));
      threads.expectTransfer(A, FILES.Q1);
      threads.expectTransfer(B, "se");
    });

    this.case("two opens overlap, and a create waits for both", "small", () => {
      this.arrive(this.share(FILES), task("open", "Q1"), task("open", "zz"), task("create", "n3"));
    });

    this.case("a stream of lists starves neither a copy nor a remove", "small", () => {
      const threads = this.share({ K9: "kept", junk: "x" });
      this.relay(threads, LIST, { [C]: task("copy", "K9", "twin"), [D]: task("remove", "junk") });
      this.expectFiles(threads, { K9: "kept", twin: "kept" });
    });

    this.case("a thread that has written takes the lock again for its next call", "smallest", () => {
      for (const [writer] of writers) this.requireLockAfter(FILES, () => writer);
      this.requireLockAfter(FILES, (threads) => writing(threads.open(A, "Q1"), "x"));
    });

    this.case("a thread that has read or closed takes the lock again for its next call", "smallest", () => {
      for (const reader of [LIST, task("open", "Q1")]) this.requireLockAfter(FILES, () => reader);
      this.requireLockAfter(FILES, (threads) => reading(threads.open(A, "Q1"), 1));
      this.requireLockAfter(FILES, (threads) => task("close", threads.open(A, "Q1")));
    });

    this.case("an operation that is kept out sleeps", "smallest", () => {
      const threads = this.share(FILES).forbidSpinning();
      this.arrive(threads, LIST, task("create", "n3"), task("open", "Q1"));
      this.arrive(threads, task("remove", "n3"), LIST, task("copy", "Q1", "n4"));
    });

    // The disk as the second call finds it on arrival would refuse it. The disk as the first leaves it does not.
    this.case("a call that needs a file waits for the thread that is making it", "small", () => {
      const calls = [task("open", "n3"), task("remove", "n3"), task("rename", "n3", "n4"), task("copy", "n3", "n4")];
      for (const call of calls) this.meet(this.share(FILES), task("create", "n3"), call);
    });

    this.case("a call that needs a name waits for the thread that is freeing it", "small", () => {
      for (const call of [task("create", "zz"), task("rename", "Q1", "zz"), task("copy", "Q1", "zz")]) {
        this.meet(this.share(FILES), task("remove", "zz"), call);
      }
    });

    this.case("a call that needs an entry waits for the thread that is freeing one", "small", () => {
      for (const call of [task("create", "n3"), task("copy", "Q1", "n3")]) {
        this.meet(this.share(FILES, { onlyFree: [] }), task("remove", "zz"), call);
      }
    });
  }
}
