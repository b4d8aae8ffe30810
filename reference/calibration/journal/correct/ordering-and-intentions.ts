// Model-written. create, copy and remove use no journal: the first byte of the name goes last, or alone. rename and write
// note their intention as a line of JSON, by the file's name. It places files on the device by itself, so it does not
// care where part one has them in memory.
import { Disk, ENTRY_SIZE } from "../../../../skeleton/base/index.js";
import type { Device } from "../../../../skeleton/extensions/journal.js";
import { FileSystem } from "../../../solution/file-system.js";

type Intention = { index: number; name: string } | { file: string; data: string };

const STAR = "*".charCodeAt(0);

function loadDisk(device: Device): Disk {
  return new Disk(device.read(0, device.journalStart).buffer);
}

function indexOf(disk: Disk, name: string): number {
  let index = 0;
  while (disk.entry(index).name !== name) index++;
  return index;
}

function dataOf(disk: Disk, name: string): Buffer {
  const { start, size } = disk.entry(indexOf(disk, name));
  return Buffer.from(disk.bytes.subarray(start, start + size));
}

function words(...values: number[]): Uint8Array {
  return new Uint8Array(Uint32Array.from(values).buffer);
}

/** Without its opening brace, the line does not count. */
function intend(device: Device, intention: Intention): void {
  const line = Buffer.from(`${JSON.stringify(intention)}\n`);
  device.write(device.journalStart + 1, line.subarray(1));
  device.write(device.journalStart, line.subarray(0, 1));
  JournalFileSystem.recover(device);
}

export class JournalFileSystem extends FileSystem {
  readonly #device: Device;
  readonly #inner: FileSystem;
  readonly #names = new Map<number, string>();

  static recover(device: Device): void {
    const text = Buffer.from(device.read(device.journalStart, device.size - device.journalStart)).toString("latin1");
    if (!text.startsWith("{")) return;
    const intention = JSON.parse(text.slice(0, text.indexOf("\n"))) as Intention;
    if ("name" in intention) device.write(intention.index * ENTRY_SIZE, Buffer.from(`${intention.name}\0`));
    else {
      const [disk, data] = [loadDisk(device), Buffer.from(intention.data, "base64")];
      const index = indexOf(disk, intention.file);
      device.write(index * ENTRY_SIZE + 16, words(data.length));
      device.write(disk.entry(index).start, data);
    }
    device.write(device.journalStart, Buffer.from("#"));
  }

  constructor(disk: Disk, device: Device) {
    super(disk);
    this.#device = device;
    this.#inner = new FileSystem(disk);
    for (const name of Object.getOwnPropertyNames(JournalFileSystem.prototype)) Reflect.deleteProperty(this, name);
  }

  override format(): void {
    this.#inner.format();
    this.#device.write(this.#device.journalStart, Buffer.from("#"));
    this.#device.write(0, new Uint8Array(this.disk.entryCount * ENTRY_SIZE).fill(STAR));
  }

  override create(name: string): void {
    this.#inner.create(name);
    this.#add(name);
  }

  override copy(from: string, to: string): void {
    this.#inner.copy(from, to);
    this.#add(to);
  }

  override remove(name: string): void {
    this.#inner.remove(name);
    this.#device.write(indexOf(loadDisk(this.#device), name) * ENTRY_SIZE, Uint8Array.of(STAR));
  }

  override rename(from: string, to: string): void {
    this.#inner.rename(from, to);
    for (const [fd, name] of this.#names) if (name === from) this.#names.set(fd, to);
    intend(this.#device, { index: indexOf(loadDisk(this.#device), from), name: to });
  }

  override write(fd: number, buffer: Uint8Array, count: number): number {
    this.#inner.write(fd, buffer, count);
    const file = this.#names.get(fd) ?? "";
    intend(this.#device, { file, data: dataOf(this.disk, file).toString("base64") });
    return count;
  }

  override open(name: string): number {
    const fd = this.#inner.open(name);
    this.#names.set(fd, name);
    return fd;
  }

  override close(fd: number): void {
    this.#inner.close(fd);
  }

  override read(fd: number, buffer: Uint8Array, count: number): number {
    return this.#inner.read(fd, buffer, count);
  }

  override list(): string {
    return this.#inner.list();
  }

  #add(name: string): void {
    const stored = loadDisk(this.#device);
    const indexes = Array.from({ length: stored.entryCount }, (_, index) => index);
    const isFree = (index: number): boolean => stored.bytes[index * ENTRY_SIZE] === STAR;
    const used = new Set(indexes.filter((index) => !isFree(index)).map((index) => stored.entry(index).start));
    const entry = (indexes.findLast(isFree) ?? 0) * ENTRY_SIZE;
    const start = indexes.map((index) => stored.blockStart(index)).find((block) => !used.has(block)) ?? 0;
    const data = dataOf(this.disk, name);
    this.#device.write(start, data);
    this.#device.write(entry + 16, words(data.length, start));
    this.#device.write(entry + 1, Buffer.from(`${name.slice(1)}\0`));
    this.#device.write(entry, Buffer.from(name.slice(0, 1)));
  }
}
