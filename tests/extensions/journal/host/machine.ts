import { type Exports, invoke, type Class } from "../../../../engine/host/compile-module.js";
import type { DriverContext } from "../../../../engine/host/driver.js";
import { Disk } from "../../../../skeleton/base/index.js";
import { loggedDevice, type Device } from "./logged-device.js";
import { encodeLog, landedBy, redo, replacesLastCall, undo, type Change, type WriteLog } from "./write-log.js";

/** A reply with more logs than this is cut short, and the tests ask for the rest. */
const MOST_BYTES_OF_LOGS = 2 ** 21;

/** A computer with one device, the student's file system in its memory, and a power switch. */
export class Machine {
  /** The writes of the last call. */
  log: WriteLog = emptyLog();
  /** The writes of the last recovery that was only tried, also if it threw. */
  triedLog: WriteLog = emptyLog();
  memory: Disk | undefined;
  readonly #bytes: Uint8Array;
  readonly #context: DriverContext;
  /** What `cutPower` takes back. A call that only looks at the files leaves it be. */
  #lastWritten: WriteLog = emptyLog();
  #Class: Class;
  #fileSystem: Exports | undefined;
  #openLog: WriteLog | undefined;

  constructor(bytes: Uint8Array, Class: Class, context: DriverContext) {
    this.#bytes = bytes;
    this.#Class = Class;
    this.#context = context;
  }

  mount(): void {
    const { changes } = (this.#openLog = emptyLog());
    const device = this.#newDevice();
    this.memory = new Disk(device.read(0, device.journalStart).buffer);
    this.#fileSystem = new this.#Class(this.memory, device);
    if (changes.length > 0) throw new Error("a constructor must not change the device");
  }

  call(operation: string, args: unknown[]): unknown {
    this.log = emptyLog();
    // It is never cut, and may rewrite the whole device.
    this.#openLog = operation === "format" ? undefined : this.log;
    try {
      return invoke(this.#fileSystem, operation, args);
    } finally {
      if (replacesLastCall(operation, this.log)) this.#lastWritten = this.log;
    }
  }

  /** Takes back what the last call wrote after `byte` bytes of that write, and starts again from there. */
  cutPower(write: number, byte: number): void {
    undo(this.#bytes, this.#lastWritten.changes.slice(landedBy(this.#lastWritten, write, byte)));
    this.restart();
  }

  restart(): void {
    this.#context.forget();
    this.#Class = this.#context.reload();
    try {
      this.#recover(this.#Class, (this.#lastWritten = this.log = emptyLog()));
    } finally {
      this.mount();
    }
  }

  /**
   * For each count, recovers from the device as it was before the last call, with that many of `changes` made. Returns
   * the logs, up to a recovery that throws, and leaves all as it was. If the very first throws, so does this.
   */
  tryRecoveries(changes: readonly Change[], counts: readonly number[]): Uint8Array[] {
    const remember = this.#context.forget();
    const logs: Uint8Array[] = [];
    undo(this.#bytes, this.log.changes);
    try {
      for (let size = 0; logs.length < counts.length && size < MOST_BYTES_OF_LOGS;) {
        const log = encodeLog(this.#tryRecovery(changes, counts[logs.length] as number));
        size += log.length;
        logs.push(log);
      }
    } catch (thrown) {
      if (logs.length === 0) throw thrown;
    } finally {
      redo(this.#bytes, this.log.changes);
      remember();
    }
    return logs;
  }

  #tryRecovery(changes: readonly Change[], count: number): WriteLog {
    const log = (this.triedLog = emptyLog());
    redo(this.#bytes, changes, count);
    try {
      this.#recover(this.#context.reload(), log);
      return log;
    } finally {
      undo(this.#bytes, log.changes);
      undo(this.#bytes, changes, count);
    }
  }

  #recover(Class: Class, log: WriteLog): void {
    this.#openLog = log;
    invoke(Class as unknown as Exports, "recover", [this.#newDevice()]);
  }

  /** A new one each time, or the code could keep things on it. */
  #newDevice(): Device {
    return loggedDevice(this.#bytes, () => this.#openLog);
  }
}

function emptyLog(): WriteLog {
  return { writes: [], changes: [] };
}
