import type { Value } from "../host/protocol.js";
import { fail } from "./case-failure.js";
import { show } from "./show.js";

/** The descriptors that the student's code has handed out, and what a failure calls each of them. */
export class Descriptors {
  /** The name of each open descriptor's file. */
  readonly files = new Map<number, string>();
  readonly #variables = new Map<number, string>();
  #count = 0;

  /** Takes note of what `open` returned, and fails the case unless it is a new descriptor. */
  add(fd: Value, name: string): number {
    if (typeof fd !== "number" || !Number.isInteger(fd) || fd < 0) {
      fail("wrong-result", `expected open to return a non-negative integer, but it returned ${show(fd)}`);
    }
    if (this.files.has(fd)) {
      const reason = `expected open to return a descriptor that is not open, but ${fd} is (as ${this.variable(fd)})`;
      fail("wrong-result", reason, "does every open get a descriptor of its own, also after others were closed?");
    }
    this.files.set(fd, name);
    this.#variables.set(fd, ++this.#count === 1 ? "fd" : `fd${this.#count}`);
    return fd;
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
