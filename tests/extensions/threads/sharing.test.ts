import { DiskTest, LIST, reading, writing } from "./disk-test.js";
import { A, B, refused, task } from "./threads.js";

export class ThreadsSharingTest extends DiskTest {
  readonly name = "threads-sharing";

  protected define(): void {
    this.case("two threads that create at once get a file each", () => {
      const threads = this.share();
      threads.run(B, LIST);
      this.meet(threads, task("create", "left"), task("create", "right"));
      this.expectFiles(threads, { left: "", right: "" });
    });

    this.case("of two threads that create the same name, the second is refused", "small", () => {
      const threads = this.share();
      threads.run(B, LIST);
      this.meet(threads, task("create", "same"), refused("EEXIST", task("create", "same")));
      this.expectFiles(threads, { same: "" });
    });

    this.case("a thread reads what another has just written", "small", () => {
      const threads = this.share({ log: "" });
      this.meet(threads, writing(threads.open(A, "log"), "news"), reading(threads.open(B, "log"), 4));
      threads.expectTransfer(B, "news");
    });

    this.case("a thread lists what another has just renamed", "small", () => {
      const threads = this.share({ old: "abc" });
      threads.run(B, LIST);
      this.meet(threads, task("rename", "old", "new"), LIST);
      threads.expectListing(B, { new: "abc" });
    });
  }
}
