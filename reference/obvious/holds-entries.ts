// Model-written. Its look-ups return entries, and a descriptor keeps one.
import { BaseFileSystem, FsError, MAX_OPEN_FILES, type DirectoryEntry } from "../../skeleton/base/index.js";

const NAME = /^[A-Za-z0-9]{1,15}$/;

export class FileSystem extends BaseFileSystem {
  private fds = new Map<number, { entry: DirectoryEntry; pos: number }>();

  format(): void {
    for (let i = 0; i < this.disk.entryCount; i++) {
      const entry = this.disk.entry(i);
      entry.name = "*";
      entry.size = 0;
      entry.start = this.disk.blockStart(i);
    }
    this.fds = new Map();
  }

  create(name: string): void {
    this.add(name);
  }

  list(): string {
    return this.files()
      .map((entry) => `${entry.name} ${entry.size}\n`)
      .join("");
  }

  rename(from: string, to: string): void {
    const entry = this.find(from);
    if (!entry) throw new FsError("ENOENT");
    if (!NAME.test(to)) throw new FsError("EINVAL");
    if (this.find(to)) throw new FsError("EEXIST");
    entry.name = to;
  }

  remove(name: string): void {
    const entry = this.find(name);
    if (!entry) throw new FsError("ENOENT");
    for (const open of this.fds.values()) {
      if (open.entry.name === name) throw new FsError("EBUSY");
    }
    entry.name = "*";
  }

  copy(from: string, to: string): void {
    const source = this.find(from);
    if (!source) throw new FsError("ENOENT");
    const target = this.add(to);
    this.disk.bytes.set(this.disk.bytes.subarray(source.start, source.start + source.size), target.start);
    target.size = source.size;
  }

  open(name: string): number {
    const entry = this.find(name);
    if (!entry) throw new FsError("ENOENT");
    for (let fd = 0; fd < MAX_OPEN_FILES; fd++) {
      if (!this.fds.has(fd)) {
        this.fds.set(fd, { entry, pos: 0 });
        return fd;
      }
    }
    throw new FsError("EMFILE");
  }

  close(fd: number): void {
    if (!this.fds.delete(fd)) throw new FsError("EBADF");
  }

  read(fd: number, buffer: Uint8Array, count: number): number {
    const open = this.fds.get(fd);
    if (!open) throw new FsError("EBADF");
    if (!isCount(count, buffer)) throw new FsError("EINVAL");
    if (open.pos + count > open.entry.size) throw new FsError("ERANGE");
    const start = open.entry.start + open.pos;
    buffer.set(this.disk.bytes.subarray(start, start + count), 0);
    open.pos += count;
    return count;
  }

  write(fd: number, buffer: Uint8Array, count: number): number {
    const open = this.fds.get(fd);
    if (!open) throw new FsError("EBADF");
    if (!isCount(count, buffer)) throw new FsError("EINVAL");
    const end = open.pos + count;
    if (end > this.disk.blockSize) throw new FsError("EFBIG");
    this.disk.bytes.set(buffer.subarray(0, count), open.entry.start + open.pos);
    open.pos = end;
    if (end > open.entry.size) open.entry.size = end;
    return count;
  }

  private files(): DirectoryEntry[] {
    const files: DirectoryEntry[] = [];
    for (let i = 0; i < this.disk.entryCount; i++) {
      const entry = this.disk.entry(i);
      if (!entry.name.startsWith("*")) files.push(entry);
    }
    return files;
  }

  private find(name: string): DirectoryEntry | undefined {
    return this.files().find((entry) => entry.name === name);
  }

  private add(name: string): DirectoryEntry {
    if (!NAME.test(name)) throw new FsError("EINVAL");
    if (this.find(name)) throw new FsError("EEXIST");
    for (let i = 0; i < this.disk.entryCount; i++) {
      const entry = this.disk.entry(i);
      if (entry.name.startsWith("*")) {
        entry.name = name;
        entry.start = this.disk.blockStart(i);
        entry.size = 0;
        return entry;
      }
    }
    throw new FsError("ENOSPC");
  }
}

function isCount(count: number, buffer: Uint8Array): boolean {
  return Number.isInteger(count) && count >= 0 && count <= buffer.length;
}
