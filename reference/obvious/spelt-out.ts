// Model-written. It has few helpers, so copy repeats create, and read and write repeat their checks.
import { BaseFileSystem, FsError, MAX_NAME_LENGTH, MAX_OPEN_FILES } from "../../skeleton/base/index.js";

export class FileSystem extends BaseFileSystem {
  private handles: ({ index: number; position: number } | null)[] = [];

  format(): void {
    this.handles = [];
    for (let i = 0; i < this.disk.entryCount; i++) this.disk.entry(i).name = "*";
  }

  create(name: string): void {
    if (!this.isValid(name)) throw new FsError("EINVAL");
    let free = -1;
    for (let i = 0; i < this.disk.entryCount; i++) {
      const entry = this.disk.entry(i);
      if (entry.name === name) throw new FsError("EEXIST");
      if (free === -1 && entry.name.charAt(0) === "*") free = i;
    }
    if (free === -1) throw new FsError("ENOSPC");
    this.disk.entry(free).name = name;
    this.disk.entry(free).size = 0;
    this.disk.entry(free).start = this.disk.blockStart(free);
  }

  list(): string {
    let text = "";
    for (let i = 0; i < this.disk.entryCount; i++) {
      const entry = this.disk.entry(i);
      if (entry.name.charAt(0) !== "*") text += `${entry.name} ${entry.size}\n`;
    }
    return text;
  }

  rename(from: string, to: string): void {
    const index = this.search(from);
    if (index === undefined) throw new FsError("ENOENT");
    if (!this.isValid(to)) throw new FsError("EINVAL");
    if (this.search(to) !== undefined) throw new FsError("EEXIST");
    this.disk.entry(index).name = to;
  }

  remove(name: string): void {
    const index = this.search(name);
    if (index === undefined) throw new FsError("ENOENT");
    if (this.handles.some((handle) => handle?.index === index)) throw new FsError("EBUSY");
    this.disk.entry(index).name = "*";
  }

  copy(from: string, to: string): void {
    const index = this.search(from);
    if (index === undefined) throw new FsError("ENOENT");
    if (!this.isValid(to)) throw new FsError("EINVAL");
    if (this.search(to) !== undefined) throw new FsError("EEXIST");
    let free = 0;
    while (free < this.disk.entryCount && this.disk.entry(free).name.charAt(0) !== "*") free++;
    if (free === this.disk.entryCount) throw new FsError("ENOSPC");
    const source = this.disk.entry(index);
    const target = this.disk.entry(free);
    target.name = to;
    target.size = source.size;
    target.start = this.disk.blockStart(free);
    this.disk.bytes.copyWithin(target.start, source.start, source.start + source.size);
  }

  open(name: string): number {
    const index = this.search(name);
    if (index === undefined) throw new FsError("ENOENT");
    let fd = 0;
    while (fd < MAX_OPEN_FILES && this.handles[fd]) fd++;
    if (fd === MAX_OPEN_FILES) throw new FsError("EMFILE");
    this.handles[fd] = { index, position: 0 };
    return fd;
  }

  close(fd: number): void {
    if (!Number.isInteger(fd) || fd < 0 || fd >= MAX_OPEN_FILES || !this.handles[fd]) throw new FsError("EBADF");
    this.handles[fd] = null;
  }

  read(fd: number, buffer: Uint8Array, count: number): number {
    const handle = this.handles[fd];
    if (!handle) throw new FsError("EBADF");
    if (!Number.isInteger(count) || count < 0 || count > buffer.length) throw new FsError("EINVAL");
    const entry = this.disk.entry(handle.index);
    if (handle.position + count > entry.size) throw new FsError("ERANGE");
    for (let i = 0; i < count; i++) buffer[i] = this.disk.bytes[entry.start + handle.position + i] ?? 0;
    handle.position += count;
    return count;
  }

  write(fd: number, buffer: Uint8Array, count: number): number {
    const handle = this.handles[fd];
    if (!handle) throw new FsError("EBADF");
    if (!Number.isInteger(count) || count < 0 || count > buffer.length) throw new FsError("EINVAL");
    const entry = this.disk.entry(handle.index);
    if (handle.position + count > this.disk.blockSize) throw new FsError("EFBIG");
    for (let i = 0; i < count; i++) this.disk.bytes[entry.start + handle.position + i] = buffer[i] ?? 0;
    handle.position += count;
    if (handle.position > entry.size) entry.size = handle.position;
    return count;
  }

  private isValid(name: string): boolean {
    return /^[A-Za-z0-9]+$/.test(name) && name.length <= MAX_NAME_LENGTH;
  }

  private search(name: string): number | undefined {
    if (!this.isValid(name)) return undefined;
    for (let i = 0; i < this.disk.entryCount; i++) {
      if (this.disk.entry(i).name === name) return i;
    }
    return undefined;
  }
}
