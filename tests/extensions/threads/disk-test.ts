import { checkListing } from "../../../engine/judge/check-listing.js";
import { findChange } from "../../../engine/judge/compare-files.js";
import { sameBytes } from "../../../engine/judge/data.js";
import type { Files, Placement } from "../../../engine/judge/layout.js";
import { show } from "../../../engine/judge/show.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { bytes, fail } from "../../base-test.js";
import { HINTS } from "./hints.js";
import { LockTest } from "./lock-test.js";
import { A, B, C, D, task, Threads, type Task } from "./threads.js";

export const LIST = task("list");

/** Threads with a file system each, on one disk. */
export class DiskThreads extends Threads {
  readonly disk: TestDisk;

  constructor(session: ConstructorParameters<typeof Threads>[0], disk: TestDisk) {
    super(session, disk);
    this.disk = disk;
  }

  open(id: number, name: string): number {
    const fd = this.run(id, task("open", name));
    if (typeof fd === "number" && Number.isInteger(fd) && fd >= 0) return fd;
    return fail("wrong-result", `expected open to return a descriptor, but it returned ${show(fd)}`, RETURN_HINT);
  }

  /** The thread's last call was a read, or a write, of `data`. */
  expectTransfer(id: number, data: string): void {
    const [result, buffer] = [this.resultOf(id), this.thread(id).ending?.args[1]];
    if (result !== data.length) {
      fail("wrong-result", `expected the count ${data.length} back, but got ${show(result)}`, RETURN_HINT);
    }
    if (!(buffer instanceof Uint8Array && sameBytes(buffer, bytes(data)))) {
      fail(
        "wrong-buffer",
        `expected the buffer to hold ${show(bytes(data))}, but it holds ${show(buffer)}`,
        HINTS.stale,
      );
    }
  }

  /** The thread's last call was a list of these `files`. */
  expectListing(id: number, files: Files): void {
    const listing = this.resultOf(id);
    if (typeof listing !== "string") {
      fail("wrong-result", `expected list to return a string, but it returned ${show(listing)}`, RETURN_HINT);
    }
    checkListing(listing, new Map(Object.entries(files).map(([name, data]) => [name, data.length])));
  }
}

const RETURN_HINT = "does the operation hand on what part one returned?";

export const reading = (fd: number, count: number): Task => task("read", fd, new Uint8Array(count), count);
export const writing = (fd: number, data: string): Task => task("write", fd, bytes(data), data.length);

/** The parent of the tests of the whole file system. */
export abstract class DiskTest extends LockTest {
  protected share(files: Files = {}, placement: Placement = {}): DiskThreads {
    const disk = this.session.addDisk({ shared: true });
    this.layout.prepare(disk, files, placement);
    return new DiskThreads(this.session, disk);
  }

  protected expectFiles({ disk }: DiskThreads, files: Files): void {
    const expected = new Map(Object.entries(files).map(([name, data]) => [name, { data: bytes(data) }]));
    const change = findChange(expected, this.layout.inspect(disk), () => false);
    if (change !== undefined) fail("wrong-file", `compared with what the calls should leave, ${change}`, HINTS.stale);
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
