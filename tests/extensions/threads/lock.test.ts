import { LockTest } from "./lock-test.js";
import { A, B, READER, WRITER } from "./threads.js";

export class ThreadsLockTest extends LockTest {
  readonly name = "threads-lock";

  protected define(): void {
    this.case("a writer waits for a writer", "small", () => this.arrive(this.lock(), WRITER, WRITER));
    this.case("a reader waits for a writer", "small", () => this.arrive(this.lock(), WRITER, READER));
    this.case("a writer waits for a reader", "small", () => this.arrive(this.lock(), READER, WRITER));

    this.case("readers overlap, and a writer waits for the last of them", "small", () => {
      this.arrive(this.lock(), READER, READER, WRITER);
    });

    this.case("all the readers that waited for a writer get in together", "small", () => {
      this.arrive(this.lock(), WRITER, READER, READER);
    });

    this.case("writers that waited get in one at a time", "small", () => {
      this.arrive(this.lock(), WRITER, WRITER, WRITER);
    });

    // The other cases take a thread that spins for one that waits, so that a safe lock loses only here.
    this.case("a thread that is kept out sleeps", "smallest", () => {
      const threads = this.lock().forbidSpinning();
      this.arrive(threads, READER, WRITER, READER, WRITER);
      this.arrive(threads, WRITER, READER, WRITER, READER);
      this.arrive(threads, WRITER, WRITER, WRITER, READER);
      this.arrive(threads, WRITER, READER, READER, READER);
      this.arrive(threads, READER, READER, READER, WRITER);
      for (const task of [READER, WRITER]) {
        for (const steps of [1, 2, 3]) {
          threads.start(A, task, steps);
          threads.start(B, WRITER);
          threads.finishBriskly();
        }
      }
    });
  }
}
