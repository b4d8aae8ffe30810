/*
 * The model answer, a redo log. Three ideas keep it short:
 *   1. Part one does the work in memory. What then differs from the device is the transaction, whatever the call was.
 *   2. One byte commits it, because one byte cannot be torn. Until then the files are untouched.
 *   3. A record holds new bytes and their place, so replaying it twice does no harm.
 *
 *   journal:  | committed: 1 byte | count: uint32 LE | record | record | …
 *   record:   | offset: uint32 LE | length: uint32 LE | new bytes |
 */
import type { Disk } from "../base/index.js";
import { FileSystem } from "../file-system.js";

export const JOURNAL_SIZE = 4096;

export interface Device {
  readonly size: number;
  readonly journalStart: number;
  read(offset: number, length: number): Uint8Array;
  write(offset: number, bytes: Uint8Array): void;
}

interface Change {
  offset: number;
  bytes: Uint8Array;
}

const EMPTY = 0;
const COMMITTED = 1;
const COUNT_OFFSET = 1;
const FIRST_RECORD = 5;
const RECORD_HEADER = 8;

export class JournalFileSystem extends FileSystem {
  readonly device: Device;
  /** In place of `super`, whose calls to its own operations would come back to our overrides and commit halfway. */
  readonly #plain: FileSystem;

  static recover(device: Device): void {
    if (device.read(device.journalStart, 1)[0] !== COMMITTED) return;
    for (const { offset, bytes } of readRecords(device)) device.write(offset, bytes);
    mark(device, EMPTY);
  }

  constructor(disk: Disk, device: Device) {
    super(disk);
    this.device = device;
    this.#plain = new FileSystem(disk);
    // A part one whose operations are fields, not methods, would hide the overrides below.
    for (const name of Object.getOwnPropertyNames(JournalFileSystem.prototype)) Reflect.deleteProperty(this, name);
  }

  override format(): void {
    this.#plain.format();
    this.device.write(0, this.disk.bytes);
    mark(this.device, EMPTY);
  }

  override create(name: string): void {
    this.#plain.create(name);
    this.#commit();
  }

  override rename(from: string, to: string): void {
    this.#plain.rename(from, to);
    this.#commit();
  }

  override remove(name: string): void {
    this.#plain.remove(name);
    this.#commit();
  }

  override copy(from: string, to: string): void {
    this.#plain.copy(from, to);
    this.#commit();
  }

  override write(fd: number, buffer: Uint8Array, count: number): number {
    const written = this.#plain.write(fd, buffer, count);
    this.#commit();
    return written;
  }

  override list(): string {
    return this.#plain.list();
  }

  override open(name: string): number {
    return this.#plain.open(name);
  }

  override close(fd: number): void {
    this.#plain.close(fd);
  }

  override read(fd: number, buffer: Uint8Array, count: number): number {
    return this.#plain.read(fd, buffer, count);
  }

  /** Brings the device up to date with memory, all at once or not at all. */
  #commit(): void {
    const { device } = this;
    const changes = differences(device.read(0, device.journalStart), this.disk.bytes);
    if (changes.length === 0) return;
    writeRecords(device, changes);
    mark(device, COMMITTED);
    for (const change of changes) device.write(change.offset, change.bytes);
    mark(device, EMPTY);
  }
}

/** The runs of `now` that differ from `old`. Runs that lie close are joined, since each costs a header. */
function differences(old: Uint8Array, now: Uint8Array): Change[] {
  const runs: { start: number; end: number }[] = [];
  for (let at = 0, size = now.length; at < size; at++) {
    if (old[at] === now[at]) continue;
    const last = runs.at(-1);
    if (last !== undefined && at - last.end <= RECORD_HEADER) last.end = at + 1;
    else runs.push({ start: at, end: at + 1 });
  }
  return runs.map(({ start, end }) => ({ offset: start, bytes: now.subarray(start, end) }));
}

// The journal.

function mark(device: Device, state: number): void {
  device.write(device.journalStart, Uint8Array.of(state));
}

function writeRecords(device: Device, changes: Change[]): void {
  device.write(device.journalStart + COUNT_OFFSET, uint32s(changes.length));
  let next = device.journalStart + FIRST_RECORD;
  for (const { offset, bytes } of changes) {
    device.write(next, uint32s(offset, bytes.length));
    device.write(next + RECORD_HEADER, bytes);
    next += RECORD_HEADER + bytes.length;
  }
}

function readRecords(device: Device): Change[] {
  const journal = device.read(device.journalStart, JOURNAL_SIZE);
  const fields = new DataView(journal.buffer);
  const count = fields.getUint32(COUNT_OFFSET, true);
  const changes: Change[] = [];
  for (let at = FIRST_RECORD; changes.length < count;) {
    const [offset, length] = [fields.getUint32(at, true), fields.getUint32(at + 4, true)];
    at += RECORD_HEADER;
    changes.push({ offset, bytes: journal.subarray(at, at + length) });
    at += length;
  }
  return changes;
}

function uint32s(...values: number[]): Uint8Array {
  const fields = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, index) => fields.setUint32(4 * index, value, true));
  return new Uint8Array(fields.buffer);
}
