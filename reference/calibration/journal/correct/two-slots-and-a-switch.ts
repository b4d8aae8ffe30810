// Model-written. The journal has two slots, and a call fills the one that is not in use. One byte switches over to it, and
// stays so. Recovery writes only what still differs, last byte first, and counts its runs in a byte of the journal.
import type { Disk } from "../../../../skeleton/base/index.js";
import type { Device } from "../../../../skeleton/extensions/journal.js";
import { FileSystem } from "../../../solution/file-system.js";

//  | slot in use: 0, 1 or 2 | recoveries | slot 1 | slot 2 |
//  slot: two times | from | to | bytes |, for the directory and for the blocks
const SLOT = 2040;

const slotAt = (device: Device, slot: number): number => device.journalStart + 2 + (slot - 1) * SLOT;
const byteAt = (device: Device, offset: number): number => device.read(offset, 1)[0] ?? 0;

function apply(device: Device): void {
  const slot = byteAt(device, device.journalStart);
  if (slot === 0) return;
  const record = Buffer.from(device.read(slotAt(device, slot), SLOT));
  for (let area = 0, at = 0; area < 2; area++) {
    const [from, to] = [record.readUInt32LE(at), record.readUInt32LE(at + 4)];
    const [wanted, stored] = [record.subarray(at + 8, (at += 8 + to - from)), device.read(from, to - from)];
    for (let index = wanted.length - 1; index >= 0; index--)
      if (wanted[index] !== stored[index]) device.write(from + index, wanted.subarray(index, index + 1));
  }
}

export class JournalFileSystem extends FileSystem {
  readonly #device: Device;

  static recover(device: Device): void {
    device.write(device.journalStart + 1, Uint8Array.of(byteAt(device, device.journalStart + 1) + 1));
    apply(device);
  }

  constructor(disk: Disk, device: Device) {
    super(disk);
    this.#device = device;
  }

  override format(): void {
    super.format();
    this.#device.write(0, Buffer.concat([this.disk.bytes, Uint8Array.of(0)]));
  }

  override create(name: string): void {
    this.#stored(super.create(name));
  }

  override rename(from: string, to: string): void {
    this.#stored(super.rename(from, to));
  }

  override remove(name: string): void {
    this.#stored(super.remove(name));
  }

  override copy(from: string, to: string): void {
    this.#stored(super.copy(from, to));
  }

  override write(fd: number, buffer: Uint8Array, count: number): number {
    return this.#stored(super.write(fd, buffer, count));
  }

  #stored<Result>(result: Result): Result {
    const [device, now] = [this.#device, this.disk.bytes];
    const old = device.read(0, now.length);
    const area = (from: number, to: number): Uint8Array[] => {
      while (from < to && old[from] === now[from]) from++;
      while (from < to && old[to - 1] === now[to - 1]) to--;
      return [new Uint8Array(Uint32Array.of(from, to).buffer), now.subarray(from, to)];
    };
    const blocks = this.disk.blockStart(0);
    const slot = byteAt(device, device.journalStart) === 1 ? 2 : 1;
    device.write(slotAt(device, slot), Buffer.concat([...area(0, blocks), ...area(blocks, now.length)]));
    device.write(device.journalStart, Uint8Array.of(slot));
    apply(device);
    return result;
  }
}
