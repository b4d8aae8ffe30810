import type { Value } from "../host/protocol.js";

/** The descriptors that the student's code has handed out, and what a failure calls each of them. */
export class Descriptors {
  /** The name of each open descriptor's file. */
  readonly files = new Map<number, string>();
  /** The position that each open descriptor should have. */
  readonly positions = new Map<number, number>();
  /** A `read` past the end went ahead, so its position may be anywhere. Calls on such descriptors are not judged. */
  readonly inDoubt = new Set<Value>();
  readonly #variables = new Map<number, string>();
  #count = 0;

  /** Takes note of what `open` returned. */
  add(fd: number, name: string): void {
    this.inDoubt.delete(fd);
    this.files.set(fd, name);
    this.positions.set(fd, 0);
    this.#variables.set(fd, ++this.#count === 1 ? "fd" : `fd${this.#count}`);
  }

  close(fd: number): void {
    this.files.delete(fd);
    this.positions.delete(fd);
    this.inDoubt.delete(fd);
  }

  closeAll(): void {
    this.files.clear();
    this.positions.clear();
    this.inDoubt.clear();
  }

  /** A solution that removes an open file may close its descriptors, or leave them on a free entry. */
  loseFiles(isLost: (name: string) => boolean): void {
    for (const [fd, name] of this.files) {
      if (!isLost(name)) continue;
      this.close(fd);
      this.inDoubt.add(fd);
    }
  }

  variable(fd: Value): string | undefined {
    return typeof fd === "number" ? this.#variables.get(fd) : undefined;
  }

  /** Follows a rename. */
  moveFiles(newName: (name: string) => string): void {
    for (const [fd, name] of this.files) this.files.set(fd, newName(name));
  }

  /** The first whole number from `lowest` on that is not open. */
  unused(lowest = 0): number {
    let fd = lowest;
    // Past 2^53, adding one changes nothing.
    while (this.files.has(fd)) fd = Number.isSafeInteger(fd) ? fd + 1 : 0;
    return fd;
  }
}
