// Model-written. The operations are taken from FileSystem.prototype as the module loads, and wrapped in a loop. All the
// lock is one word, which holds the readers, the writers that wait, and a bit for the one inside.
import type { Disk } from "../../../../skeleton/base/index.js";
import { FileSystem } from "../../../solution/file-system.js";

const [READER, WAITING_WRITER, WRITER] = [1, 1 << 10, 1 << 20];

export class ReadersWriterLock {
  constructor(private readonly words: Int32Array) {}

  acquireRead(): void {
    this.addWhen(READER, (state) => state < WAITING_WRITER);
  }

  releaseRead(): void {
    this.leave(READER);
  }

  acquireWrite(): void {
    Atomics.add(this.words, 0, WAITING_WRITER);
    this.addWhen(WRITER - WAITING_WRITER, (state) => state < WRITER && state % WAITING_WRITER === 0);
  }

  releaseWrite(): void {
    this.leave(WRITER);
  }

  private addWhen(change: number, isAllowed: (state: number) => boolean): void {
    for (;;) {
      const state = Atomics.load(this.words, 0);
      if (!isAllowed(state)) Atomics.wait(this.words, 0, state);
      else if (Atomics.compareExchange(this.words, 0, state, state + change) === state) return;
    }
  }

  private leave(share: number): void {
    Atomics.sub(this.words, 0, share);
    Atomics.notify(this.words, 0);
  }
}

export class ThreadedFileSystem extends FileSystem {
  readonly lock: ReadersWriterLock;

  constructor(disk: Disk, words: Int32Array) {
    super(disk);
    this.lock = new ReadersWriterLock(words);
  }
}

const ROLES = {
  Read: ["list", "open", "read"],
  Write: ["format", "create", "rename", "remove", "copy", "write"],
} as const;

for (const role of ["Read", "Write"] as const) {
  for (const name of ROLES[role]) {
    const plain = FileSystem.prototype[name];
    Reflect.set(ThreadedFileSystem.prototype, name, function (this: ThreadedFileSystem, ...args: unknown[]): unknown {
      this.lock[`acquire${role}`]();
      try {
        return Reflect.apply(plain, this, args);
      } finally {
        this.lock[`release${role}`]();
      }
    });
  }
}
