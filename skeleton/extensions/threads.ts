/*
 * Threads: several threads use one disk at once. Its sheet has the full rules.
 *
 * Each thread makes its own objects from this file. All that the threads share is the disk's bytes and the lock's
 * words. The tests start the threads: you need nothing from node:worker_threads.
 */
import type { Disk } from "../base/index.js";
import { FileSystem } from "../file-system.js";

/** How many shared 32-bit words the lock has. All are 0 before the first thread starts. Their meaning is up to you. */
export const LOCK_WORDS = 16;

/**
 * Any number of readers may be inside, or one writer alone. A thread that has to wait sleeps in Atomics.wait.
 * A steady stream of readers must not keep a writer out.
 */
export class ReadersWriterLock {
  readonly words: Int32Array;

  /** Other threads may be using the words already. */
  constructor(words: Int32Array) {
    this.words = words;
  }

  /** Returns once this thread is inside as a reader. */
  acquireRead(): void {
    throw new Error("not implemented");
  }

  /** Leaves, after acquireRead. */
  releaseRead(): void {
    throw new Error("not implemented");
  }

  /** Returns once this thread is inside as the writer. */
  acquireWrite(): void {
    throw new Error("not implemented");
  }

  /** Leaves, after acquireWrite. */
  releaseWrite(): void {
    throw new Error("not implemented");
  }
}

/**
 * One thread's view of the shared disk. Each operation does what it did in part one, by calling part one while it
 * holds the lock. However it ends, it leaves the lock. Descriptors belong to the thread that opened them.
 */
export class ThreadedFileSystem extends FileSystem {
  readonly lock: ReadersWriterLock;

  /** Without `words` there is only one thread, as in the shell. */
  constructor(disk: Disk, words: Int32Array = new Int32Array(new SharedArrayBuffer(4 * LOCK_WORDS))) {
    super(disk);
    this.lock = new ReadersWriterLock(words);
  }

  /** A writer. */
  override format(): void {
    throw new Error("not implemented");
  }

  /** A writer. */
  override create(name: string): void {
    throw new Error("not implemented");
  }

  /** A reader. */
  override list(): string {
    throw new Error("not implemented");
  }

  /** A writer. */
  override rename(from: string, to: string): void {
    throw new Error("not implemented");
  }

  /** A writer. */
  override remove(name: string): void {
    throw new Error("not implemented");
  }

  /** A writer. */
  override copy(from: string, to: string): void {
    throw new Error("not implemented");
  }

  /** A reader. */
  override open(name: string): number {
    throw new Error("not implemented");
  }

  /** It needs the lock only if your part one's close looks at the disk. */
  override close(fd: number): void {
    throw new Error("not implemented");
  }

  /** A reader. */
  override read(fd: number, buffer: Uint8Array, count: number): number {
    throw new Error("not implemented");
  }

  /** A writer. */
  override write(fd: number, buffer: Uint8Array, count: number): number {
    throw new Error("not implemented");
  }
}
