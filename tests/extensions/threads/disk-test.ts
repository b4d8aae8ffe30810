import type { Files, Placement } from "../../../engine/judge/layout.js";
import { bytes } from "../../base-test.js";
import { DiskThreads } from "./disk-threads.js";
import { LockTest } from "./lock-test.js";
import { A, B, C, D, task, type Task, type Threads } from "./threads.js";

export { DiskThreads };

export const LIST = task("list");

export const reading = (fd: number, count: number): Task => task("read", fd, new Uint8Array(count), count);
export const writing = (fd: number, data: string): Task => task("write", fd, bytes(data), data.length);

/** The parent of the tests of the whole file system. */
export abstract class DiskTest extends LockTest {
  protected share(files: Files = {}, placement: Placement = {}): DiskThreads {
    const disk = this.session.addDisk({ shared: true });
    this.layout.prepare(disk, files, placement);
    return new DiskThreads(this.session, disk, this.layout);
  }

  protected expectFiles(threads: DiskThreads, files: Files): void {
    threads.expectFiles(files);
  }

  /** A's call and B's are in each other's way, so B's has to wait. */
  protected meet(threads: Threads, first: Task, second: Task): void {
    threads.enter(A, first);
    threads.start(B, second);
    threads.finish();
  }

  /** After A's call is refused, other threads must find the lock free, and still sound. */
  protected refuse(threads: Threads, refusal: Task, [from, to]: [string, string]): void {
    threads.run(A, refusal);
    threads.enter(C, task("rename", from, to));
    threads.start(D, task("rename", to, from));
    threads.finish();
  }
}
