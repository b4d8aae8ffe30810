// Model-written. No commit mark: one write holds a whole entry, its whole block and a CRC-32 of both. The record is never
// cleared, so every recovery replays the last call, also one that had finished.
import { BLOCK_SIZE, ENTRY_SIZE, type Disk } from "../../../../skeleton/base/index.js";
import type { Device } from "../../../../skeleton/extensions/journal.js";
import { FileSystem } from "../../../solution/file-system.js";

//  | CRC | entry's offset | block's offset, or 0 | entry | block |
const [ENTRY, BLOCK] = [12, 12 + ENTRY_SIZE];
const RECORD = BLOCK + BLOCK_SIZE;

const TABLE = Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

function crcOf(record: Uint8Array): number {
  let crc = -1;
  for (let at = 4; at < RECORD; at++) crc = (TABLE[(crc ^ (record[at] ?? 0)) & 255] ?? 0) ^ (crc >>> 8);
  return ~crc;
}

export class JournalFileSystem extends FileSystem {
  readonly #device: Device;

  static recover(device: Device): void {
    const record = device.read(device.journalStart, RECORD);
    const [crc, entry = 0, block = 0] = new Int32Array(record.buffer, 0, 3);
    if (crc !== crcOf(record)) return;
    device.write(entry, record.subarray(ENTRY, BLOCK));
    if (block !== 0) device.write(block, record.subarray(BLOCK));
  }

  constructor(disk: Disk, device: Device) {
    super(disk);
    this.#device = device;
  }

  override format(): void {
    super.format();
    const whole = new Uint8Array(this.#device.size);
    whole.set(this.disk.bytes);
    this.#device.write(0, whole);
  }

  override create(name: string): void {
    super.create(name);
    this.#store();
  }

  override rename(from: string, to: string): void {
    super.rename(from, to);
    this.#store();
  }

  override remove(name: string): void {
    super.remove(name);
    this.#store();
  }

  override copy(from: string, to: string): void {
    super.copy(from, to);
    this.#store();
  }

  override write(fd: number, buffer: Uint8Array, count: number): number {
    super.write(fd, buffer, count);
    this.#store();
    return count;
  }

  /** A call changes one file at most. */
  #store(): void {
    const { bytes, entryCount } = this.disk;
    const stored = this.#device.read(0, bytes.length);
    const differs = (offset: number, length: number): boolean =>
      Buffer.compare(stored.subarray(offset, offset + length), bytes.subarray(offset, offset + length)) !== 0;
    for (let index = 0; index < entryCount; index++) {
      const entry = index * ENTRY_SIZE;
      const block = bytes[entry] === 42 ? 0 : this.disk.entry(index).start;
      if (!differs(entry, ENTRY_SIZE) && !(block !== 0 && differs(block, BLOCK_SIZE))) continue;
      const record = new Uint8Array(RECORD);
      const header = new Int32Array(record.buffer, 0, 3);
      header.set([0, entry, block]);
      record.set(bytes.subarray(entry, entry + ENTRY_SIZE), ENTRY);
      record.set(bytes.subarray(block, block + BLOCK_SIZE), BLOCK);
      header[0] = crcOf(record);
      this.#device.write(this.#device.journalStart, record);
      return JournalFileSystem.recover(this.#device);
    }
  }
}
