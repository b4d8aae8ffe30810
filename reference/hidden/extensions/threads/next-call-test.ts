import type { Files } from "../../../../engine/judge/layout.js";
import { DiskTest, LIST, type DiskThreads } from "../../../../tests/extensions/threads/disk-test.js";
import { A, B, task, type Task } from "../../../../tests/extensions/threads/threads.js";

/** The parent of the tests that ask what one call leaves behind in its own thread. */
export abstract class NextCallTest extends DiskTest {
  /** Straight after `earlier`, A must still wait its turn. Each role starts over, since a call may heal the thread. */
  protected requireLockAfter(files: Files, earlier: (threads: DiskThreads) => Task): void {
    const writer = task("create", "next");
    for (const [holder, next] of [
      [LIST, writer],
      [writer, LIST],
    ] as const) {
      const threads = this.share(files);
      threads.run(A, earlier(threads));
      threads.enter(B, holder);
      threads.start(A, next);
      threads.finish();
    }
  }
}
