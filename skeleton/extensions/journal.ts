/*
 * Journal: a power cut at any byte leaves the files all old or all new. Its sheet has the full rules.
 *
 *   device:  | directory | blocks | spare | journal: 4096 bytes |
 *            0                            journalStart          size
 *
 * The device is the real disk. `this.disk` is only a copy in memory of the bytes before the journal, with the same
 * offsets. Part one works on that copy, and a power cut wipes it, along with every variable.
 *
 *   - When a call returns, the device's directory and blocks hold the files, as in part one.
 *   - Writes land in order, byte by byte, and the power may go after any byte. Only `format` is never cut.
 *   - The journal's format is yours, but a journal of all zeros is empty.
 *
 * All that part one refuses is still refused. Override further operations if your part one writes to the disk in them.
 */
import type { Disk } from "../base/index.js";
import { FileSystem } from "../file-system.js";

export const JOURNAL_SIZE = 4096;

/** The disk itself. A read or a write that does not lie within it throws an FsError with EIO. */
export interface Device {
  readonly size: number;
  /** size - JOURNAL_SIZE */
  readonly journalStart: number;
  /** Returns a copy, so changing it changes nothing on the device. */
  read(offset: number, length: number): Uint8Array;
  /** Stores all of `bytes` from `offset` on, the first byte first. */
  write(offset: number, bytes: Uint8Array): void;
}

export class JournalFileSystem extends FileSystem {
  readonly device: Device;

  /**
   * Runs when the power comes back, before the constructor. Leaves the files as they were before the call that was cut,
   * or as they would be after it. It also runs when no call was cut, and may itself be cut and run again.
   */
  static recover(device: Device): void {
    throw new Error("not implemented");
  }

  /** `disk` is a fresh copy of the device's bytes before the journal. The constructor writes nothing to the device. */
  constructor(disk: Disk, device: Device) {
    super(disk);
    this.device = device;
  }

  /** Leaves no file on the device, and nothing in the journal for `recover` to bring back. */
  override format(): void {
    throw new Error("not implemented");
  }

  override create(name: string): void {
    throw new Error("not implemented");
  }

  override rename(from: string, to: string): void {
    throw new Error("not implemented");
  }

  override remove(name: string): void {
    throw new Error("not implemented");
  }

  override copy(from: string, to: string): void {
    throw new Error("not implemented");
  }

  override write(fd: number, buffer: Uint8Array, count: number): number {
    throw new Error("not implemented");
  }
}
