// Model-written. An undo log: it saves the old bytes, and recovery takes a cut call back. Every write is of one byte. It
// goes through `super`, and counts how deep it is so that a part one that calls itself still makes one step.
import type { Disk } from "../../../../skeleton/base/index.js";
import type { Device } from "../../../../skeleton/extensions/journal.js";
import { FileSystem } from "../../../solution/file-system.js";

/** The device is saved in pieces of this size, each after its number. A number of 0 ends the list, so they start at 1. */
const PIECE = 32;

function put(device: Device, offset: number, bytes: Iterable<number>): void {
  for (const byte of bytes) device.write(offset++, new Uint8Array([byte]));
}

export class JournalFileSystem extends FileSystem {
  private depth = 0;

  static recover(device: Device): void {
    const armed = device.size - 1;
    if (device.read(armed, 1)[0] === 0) return;
    for (let at = device.journalStart; ; at += 4 + PIECE) {
      const number = Buffer.from(device.read(at, 4)).readUInt32BE();
      if (number === 0) break;
      const offset = (number - 1) * PIECE;
      put(device, offset, device.read(at + 4, Math.min(PIECE, device.journalStart - offset)));
    }
    put(device, armed, [0]);
  }

  constructor(
    disk: Disk,
    private readonly device: Device,
  ) {
    super(disk);
  }

  override format(): void {
    super.format();
    put(this.device, 0, this.disk.bytes.subarray(0, this.disk.blockStart(0)));
    put(this.device, this.device.size - 1, [0]);
  }

  override create(name: string): void {
    this.atomically(() => super.create(name));
  }

  override rename(from: string, to: string): void {
    this.atomically(() => super.rename(from, to));
  }

  override remove(name: string): void {
    this.atomically(() => super.remove(name));
  }

  override copy(from: string, to: string): void {
    this.atomically(() => super.copy(from, to));
  }

  override write(fd: number, buffer: Uint8Array, count: number): number {
    return this.atomically(() => super.write(fd, buffer, count));
  }

  private atomically<Result>(work: () => Result): Result {
    this.depth++;
    let result: Result;
    try {
      result = work();
    } finally {
      this.depth--;
    }
    if (this.depth === 0) this.flush();
    return result;
  }

  private flush(): void {
    const { device } = this;
    const [old, now] = [device.read(0, device.journalStart), this.disk.bytes];
    const dirty = new Set<number>();
    for (let at = 0; at < now.length; at++) if (old[at] !== now[at]) dirty.add(at - (at % PIECE));

    let next = device.journalStart;
    for (const offset of dirty) {
      const number = Buffer.alloc(4);
      number.writeUInt32BE(offset / PIECE + 1);
      put(device, next, [...number, ...old.subarray(offset, offset + PIECE)]);
      next += 4 + PIECE;
    }
    put(device, next, [0, 0, 0, 0]);
    put(device, device.size - 1, [0xa5]);
    for (const offset of [...dirty].reverse()) put(device, offset, now.subarray(offset, offset + PIECE));
    put(device, device.size - 1, [0]);
  }
}
