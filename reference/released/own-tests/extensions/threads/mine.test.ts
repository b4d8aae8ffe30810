import { LockTest } from "./lock-test.js";
import { READER, WRITER } from "./threads.js";

export class MyTest extends LockTest {
  readonly name = "mine-threads";

  protected define(): void {
    this.case("readers wait for a writer", "small", () => {
      this.arrive(this.lock(), WRITER, READER, READER);
    });
  }
}
