// Model-written. The table is an array of fixed length, and bytes are copied in loops.
import { BaseFileSystem, FsError, MAX_NAME_LENGTH, MAX_OPEN_FILES } from "../../skeleton/base/index.js";

type Slot = { entry: number; offset: number } | null;

export class FileSystem extends BaseFileSystem {
  table: Slot[] = new Array<Slot>(MAX_OPEN_FILES).fill(null);

  format(): void {
    for (let i = 0; i < this.disk.entryCount; i++) {
      const entry = this.disk.entry(i);
      entry.name = "*";
      entry.size = 0;
      entry.start = 0;
    }
    this.table.fill(null);
  }

  create(name: string): void {
    if (!valid(name)) throw new FsError("EINVAL");
    if (this.lookup(name) >= 0) throw new FsError("EEXIST");
    for (let i = 0; i < this.disk.entryCount; i++) {
      const entry = this.disk.entry(i);
      if (entry.name[0] === "*") {
        entry.name = name;
        entry.size = 0;
        entry.start = this.disk.blockStart(i);
        return;
      }
    }
    throw new FsError("ENOSPC");
  }

  list(): string {
    let result = "";
    for (let i = 0; i < this.disk.entryCount; i++) {
      const entry = this.disk.entry(i);
      if (entry.name[0] !== "*") result += entry.name + " " + entry.size + "\n";
    }
    return result;
  }

  rename(from: string, to: string): void {
    const i = this.lookup(from);
    if (i < 0) throw new FsError("ENOENT");
    if (!valid(to)) throw new FsError("EINVAL");
    if (this.lookup(to) >= 0) throw new FsError("EEXIST");
    this.disk.entry(i).name = to;
  }

  remove(name: string): void {
    const i = this.lookup(name);
    if (i < 0) throw new FsError("ENOENT");
    if (this.table.some((slot) => slot !== null && slot.entry === i)) throw new FsError("EBUSY");
    this.disk.entry(i).name = "*";
  }

  copy(from: string, to: string): void {
    const i = this.lookup(from);
    if (i < 0) throw new FsError("ENOENT");
    this.create(to);
    const src = this.disk.entry(i);
    const dst = this.disk.entry(this.lookup(to));
    for (let k = 0; k < src.size; k++) this.disk.bytes[dst.start + k] = this.disk.bytes[src.start + k] as number;
    dst.size = src.size;
  }

  open(name: string): number {
    const i = this.lookup(name);
    if (i < 0) throw new FsError("ENOENT");
    const fd = this.table.indexOf(null);
    if (fd < 0) throw new FsError("EMFILE");
    this.table[fd] = { entry: i, offset: 0 };
    return fd;
  }

  close(fd: number): void {
    if (!this.table[fd]) throw new FsError("EBADF");
    this.table[fd] = null;
  }

  read(fd: number, buffer: Uint8Array, count: number): number {
    const slot = this.table[fd];
    if (!slot) throw new FsError("EBADF");
    if (!Number.isInteger(count) || count < 0 || count > buffer.length) throw new FsError("EINVAL");
    const entry = this.disk.entry(slot.entry);
    if (slot.offset + count > entry.size) throw new FsError("ERANGE");
    for (let k = 0; k < count; k++) buffer[k] = this.disk.bytes[entry.start + slot.offset + k] as number;
    slot.offset += count;
    return count;
  }

  write(fd: number, buffer: Uint8Array, count: number): number {
    const slot = this.table[fd];
    if (!slot) throw new FsError("EBADF");
    if (!Number.isInteger(count) || count < 0 || count > buffer.length) throw new FsError("EINVAL");
    if (slot.offset + count > this.disk.blockSize) throw new FsError("EFBIG");
    const entry = this.disk.entry(slot.entry);
    for (let k = 0; k < count; k++) this.disk.bytes[entry.start + slot.offset + k] = buffer[k] as number;
    slot.offset += count;
    entry.size = Math.max(entry.size, slot.offset);
    return count;
  }

  lookup(name: string): number {
    for (let i = 0; i < this.disk.entryCount; i++) {
      const entry = this.disk.entry(i);
      if (entry.name[0] !== "*" && entry.name === name) return i;
    }
    return -1;
  }
}

function valid(name: string): boolean {
  if (name.length === 0 || name.length > MAX_NAME_LENGTH) return false;
  return /^[a-zA-Z0-9]+$/.test(name);
}
