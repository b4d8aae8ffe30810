import { LockTest } from "../../../../tests/extensions/threads/lock-test.js";
import { A, B, C, D, READER, WRITER } from "../../../../tests/extensions/threads/threads.js";

/** More than a byte can count. */
const LONG_USE = 260;
const WORN = "does a count outgrow the bits that it is kept or compared in?";

export class HiddenThreadsLockTest extends LockTest {
  readonly name = "threads-lock";

  protected define(): void {
    this.case("three readers overlap, and leave in any order before a writer gets in", "small", () => {
      const threads = this.lock();
      for (const id of [A, B, C]) threads.enter(id, READER);
      threads.start(D, WRITER);
      for (const id of [B, C, A]) threads.resume(id);
      threads.finish();
    });

    this.case("one release lets three waiting readers in", "small", () => {
      this.arrive(this.lock(), WRITER, READER, READER, READER);
    });

    this.case("a mixed queue of readers and writers empties", "small", () => {
      this.arrive(this.lock(), WRITER, READER, WRITER, READER);
      this.arrive(this.lock(), READER, WRITER, READER, WRITER);
    });

    this.case("the same threads use the lock again and again, in either role", "small", () => {
      const threads = this.lock();
      for (let round = 0; round < 3; round++) {
        this.arrive(threads, WRITER, READER, WRITER);
        this.arrive(threads, READER, WRITER, READER);
      }
    });

    this.case("the lock is as good as new after long use", "smallest", () => {
      const threads = this.lock();
      const contend = (): void => this.arrive(threads, WRITER, READER, WRITER, READER);
      contend();
      this.withHint(WORN, () => {
        for (const task of [WRITER, READER]) {
          for (let uses = 0; uses < LONG_USE;) uses += threads.pass(A, task, LONG_USE - uses);
        }
        contend();
      });
    });
  }
}
