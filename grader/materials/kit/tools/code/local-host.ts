import type { Connection } from "../../../../../engine/host/protocol.js";

/** The student's code, running on the student's own computer. */
export interface LocalHost extends Connection {
  /** From now on, calls may use this much processor time in all. One that goes past it throws `Stopped`. */
  startClock(seconds: number): void;
  /** What the last call printed. */
  readonly printed: readonly string[];
  /** Frees what the code holds. The next call starts it afresh. */
  close(): Promise<void>;
}

/** A call had to be ended from outside. The host has lost its disks and objects, and must be closed. */
export class Stopped extends Error {
  readonly kind: "timeout" | "memory" | "died";

  constructor(kind: Stopped["kind"]) {
    super(kind);
    this.kind = kind;
  }
}
