// Model-written. Descriptors are counted up, and each operation makes its own checks.
import { BaseFileSystem, FsError, MAX_NAME_LENGTH, MAX_OPEN_FILES } from "../../skeleton/base/index.js";

export class FileSystem extends BaseFileSystem {
  private openFiles = new Map<number, { index: number; position: number }>();
  private nextFd = 0;

  private isValidName(name: string): boolean {
    return name.length >= 1 && name.length <= MAX_NAME_LENGTH && /^[A-Za-z0-9]+$/.test(name);
  }

  private findFile(name: string): number {
    if (!this.isValidName(name)) return -1;
    for (let i = 0; i < this.disk.entryCount; i++) {
      if (this.disk.entry(i).name === name) return i;
    }
    return -1;
  }

  private findFree(): number {
    for (let i = 0; i < this.disk.entryCount; i++) {
      if (this.disk.entry(i).name.startsWith("*")) return i;
    }
    return -1;
  }

  format(): void {
    for (let i = 0; i < this.disk.entryCount; i++) this.disk.entry(i).name = "*";
    this.openFiles.clear();
  }

  create(name: string): void {
    if (!this.isValidName(name)) throw new FsError("EINVAL");
    if (this.findFile(name) !== -1) throw new FsError("EEXIST");
    const index = this.findFree();
    if (index === -1) throw new FsError("ENOSPC");
    const entry = this.disk.entry(index);
    entry.name = name;
    entry.size = 0;
    entry.start = this.disk.blockStart(index);
  }

  list(): string {
    const lines: string[] = [];
    for (let i = 0; i < this.disk.entryCount; i++) {
      const entry = this.disk.entry(i);
      if (!entry.name.startsWith("*")) lines.push(`${entry.name} ${entry.size}`);
    }
    return lines.join("\n");
  }

  rename(from: string, to: string): void {
    const index = this.findFile(from);
    if (index === -1) throw new FsError("ENOENT");
    if (!this.isValidName(to)) throw new FsError("EINVAL");
    if (this.findFile(to) !== -1) throw new FsError("EEXIST");
    this.disk.entry(index).name = to;
  }

  remove(name: string): void {
    const index = this.findFile(name);
    if (index === -1) throw new FsError("ENOENT");
    for (const file of this.openFiles.values()) {
      if (file.index === index) throw new FsError("EBUSY");
    }
    this.disk.entry(index).name = "*";
  }

  copy(from: string, to: string): void {
    const index = this.findFile(from);
    if (index === -1) throw new FsError("ENOENT");
    this.create(to);
    const source = this.disk.entry(index);
    const target = this.disk.entry(this.findFile(to));
    this.disk.bytes.copyWithin(target.start, source.start, source.start + source.size);
    target.size = source.size;
  }

  open(name: string): number {
    const index = this.findFile(name);
    if (index === -1) throw new FsError("ENOENT");
    if (this.openFiles.size >= MAX_OPEN_FILES) throw new FsError("EMFILE");
    const fd = this.nextFd++;
    this.openFiles.set(fd, { index, position: 0 });
    return fd;
  }

  close(fd: number): void {
    if (!this.openFiles.has(fd)) throw new FsError("EBADF");
    this.openFiles.delete(fd);
  }

  read(fd: number, buffer: Uint8Array, count: number): number {
    const file = this.openFiles.get(fd);
    if (!file) throw new FsError("EBADF");
    if (!Number.isInteger(count) || count < 0 || count > buffer.length) throw new FsError("EINVAL");
    const entry = this.disk.entry(file.index);
    if (file.position + count > entry.size) throw new FsError("ERANGE");
    const start = entry.start + file.position;
    buffer.set(this.disk.bytes.subarray(start, start + count));
    file.position += count;
    return count;
  }

  write(fd: number, buffer: Uint8Array, count: number): number {
    const file = this.openFiles.get(fd);
    if (!file) throw new FsError("EBADF");
    if (!Number.isInteger(count) || count < 0 || count > buffer.length) throw new FsError("EINVAL");
    const entry = this.disk.entry(file.index);
    if (file.position + count > this.disk.blockSize) throw new FsError("EFBIG");
    this.disk.bytes.set(buffer.subarray(0, count), entry.start + file.position);
    file.position += count;
    if (file.position > entry.size) entry.size = file.position;
    return count;
  }
}
