// Model-written. Each check is a helper that throws, and the lowest free descriptor is used.
import { BaseFileSystem, FsError, MAX_NAME_LENGTH, MAX_OPEN_FILES } from "../../skeleton/base/index.js";

interface OpenFile {
  index: number;
  position: number;
}

export class FileSystem extends BaseFileSystem {
  private readonly files = new Map<number, OpenFile>();

  format(): void {
    this.files.clear();
    for (let i = 0; i < this.disk.entryCount; i++) this.disk.entry(i).name = "*";
  }

  create(name: string): void {
    this.allocate(name);
  }

  list(): string {
    let out = "";
    for (let i = 0; i < this.disk.entryCount; i++) {
      if (this.isFree(i)) continue;
      const entry = this.disk.entry(i);
      out += `${entry.name}\t${entry.size}\n`;
    }
    return out;
  }

  rename(from: string, to: string): void {
    const index = this.require(from);
    this.checkName(to);
    this.disk.entry(index).name = to;
  }

  remove(name: string): void {
    const index = this.require(name);
    if ([...this.files.values()].some((file) => file.index === index)) throw new FsError("EBUSY");
    this.disk.entry(index).name = "*";
  }

  copy(from: string, to: string): void {
    const source = this.disk.entry(this.require(from));
    const target = this.disk.entry(this.allocate(to));
    this.disk.bytes.copyWithin(target.start, source.start, source.start + source.size);
    target.size = source.size;
  }

  open(name: string): number {
    const index = this.require(name);
    if (this.files.size >= MAX_OPEN_FILES) throw new FsError("EMFILE");
    let fd = 0;
    while (this.files.has(fd)) fd++;
    this.files.set(fd, { index, position: 0 });
    return fd;
  }

  close(fd: number): void {
    if (!this.files.delete(fd)) throw new FsError("EBADF");
  }

  read(fd: number, buffer: Uint8Array, count: number): number {
    const file = this.get(fd);
    this.checkCount(buffer, count);
    const entry = this.disk.entry(file.index);
    if (file.position + count > entry.size) throw new FsError("ERANGE");
    buffer.set(this.disk.bytes.subarray(entry.start + file.position, entry.start + file.position + count));
    file.position += count;
    return count;
  }

  write(fd: number, buffer: Uint8Array, count: number): number {
    const file = this.get(fd);
    this.checkCount(buffer, count);
    if (file.position + count > this.disk.blockSize) throw new FsError("EFBIG");
    const entry = this.disk.entry(file.index);
    this.disk.bytes.set(buffer.subarray(0, count), entry.start + file.position);
    file.position += count;
    entry.size = Math.max(entry.size, file.position);
    return count;
  }

  private isFree(index: number): boolean {
    return this.disk.entry(index).name.startsWith("*");
  }

  private find(name: string): number {
    for (let i = 0; i < this.disk.entryCount; i++) {
      if (!this.isFree(i) && this.disk.entry(i).name === name) return i;
    }
    return -1;
  }

  private require(name: string): number {
    const index = this.find(name);
    if (index < 0) throw new FsError("ENOENT");
    return index;
  }

  private checkName(name: string): void {
    if (!/^[A-Za-z0-9]+$/.test(name) || name.length > MAX_NAME_LENGTH) throw new FsError("EINVAL");
    if (this.find(name) >= 0) throw new FsError("EEXIST");
  }

  private allocate(name: string): number {
    this.checkName(name);
    for (let i = 0; i < this.disk.entryCount; i++) {
      if (!this.isFree(i)) continue;
      const entry = this.disk.entry(i);
      entry.name = name;
      entry.size = 0;
      entry.start = this.disk.blockStart(i);
      return i;
    }
    throw new FsError("ENOSPC");
  }

  private get(fd: number): OpenFile {
    const file = this.files.get(fd);
    if (!file) throw new FsError("EBADF");
    return file;
  }

  private checkCount(buffer: Uint8Array, count: number): void {
    if (!Number.isInteger(count) || count < 0 || count > buffer.length) throw new FsError("EINVAL");
  }
}
