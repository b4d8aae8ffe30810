// Model-written. It looks for a block that no file has, and checks a name letter by letter.
import { BaseFileSystem, FsError, MAX_NAME_LENGTH, MAX_OPEN_FILES } from "../../skeleton/base/index.js";

export class FileSystem extends BaseFileSystem {
  private descriptors: ({ index: number; pos: number } | undefined)[] = [];

  private validName(name: string): boolean {
    if (name.length < 1 || name.length > MAX_NAME_LENGTH) return false;
    for (const c of name) {
      if (!((c >= "a" && c <= "z") || (c >= "A" && c <= "Z") || (c >= "0" && c <= "9"))) return false;
    }
    return true;
  }

  private indexOf(name: string): number {
    for (let i = 0; i < this.disk.entryCount; i++) {
      const entry = this.disk.entry(i);
      if (!entry.name.startsWith("*") && entry.name === name) return i;
    }
    return -1;
  }

  private freeEntry(): number {
    for (let i = 0; i < this.disk.entryCount; i++) {
      if (this.disk.entry(i).name.startsWith("*")) return i;
    }
    throw new FsError("ENOSPC");
  }

  private freeBlock(): number {
    const used = new Set<number>();
    for (let i = 0; i < this.disk.entryCount; i++) {
      const entry = this.disk.entry(i);
      if (!entry.name.startsWith("*")) used.add(entry.start);
    }
    for (let i = 0; i < this.disk.entryCount; i++) {
      const start = this.disk.blockStart(i);
      if (!used.has(start)) return start;
    }
    throw new FsError("ENOSPC");
  }

  format(): void {
    for (let i = 0; i < this.disk.entryCount; i++) this.disk.entry(i).name = "*";
    this.descriptors = [];
  }

  create(name: string): void {
    if (!this.validName(name)) throw new FsError("EINVAL");
    if (this.indexOf(name) !== -1) throw new FsError("EEXIST");
    const entry = this.disk.entry(this.freeEntry());
    entry.start = this.freeBlock();
    entry.size = 0;
    entry.name = name;
  }

  list(): string {
    const lines: string[] = [];
    for (let i = 0; i < this.disk.entryCount; i++) {
      const entry = this.disk.entry(i);
      if (entry.name.startsWith("*")) continue;
      lines.push(entry.name + " " + entry.size);
    }
    return lines.join("\n");
  }

  rename(from: string, to: string): void {
    if (!this.validName(to)) throw new FsError("EINVAL");
    const index = this.indexOf(from);
    if (index === -1) throw new FsError("ENOENT");
    if (this.indexOf(to) !== -1) throw new FsError("EEXIST");
    this.disk.entry(index).name = to;
  }

  remove(name: string): void {
    const index = this.indexOf(name);
    if (index === -1) throw new FsError("ENOENT");
    for (const open of this.descriptors) {
      if (open && open.index === index) throw new FsError("EBUSY");
    }
    this.disk.entry(index).name = "*";
  }

  copy(from: string, to: string): void {
    const index = this.indexOf(from);
    if (index === -1) throw new FsError("ENOENT");
    const source = this.disk.entry(index);
    this.create(to);
    const target = this.disk.entry(this.indexOf(to));
    target.size = source.size;
    this.disk.bytes.set(this.disk.bytes.slice(source.start, source.start + source.size), target.start);
  }

  open(name: string): number {
    const index = this.indexOf(name);
    if (index === -1) throw new FsError("ENOENT");
    for (let fd = 0; fd < MAX_OPEN_FILES; fd++) {
      if (this.descriptors[fd] === undefined) {
        this.descriptors[fd] = { index, pos: 0 };
        return fd;
      }
    }
    throw new FsError("EMFILE");
  }

  close(fd: number): void {
    this.descriptor(fd);
    this.descriptors[fd] = undefined;
  }

  private descriptor(fd: number): { index: number; pos: number } {
    const open = Number.isInteger(fd) ? this.descriptors[fd] : undefined;
    if (open === undefined) throw new FsError("EBADF");
    return open;
  }

  read(fd: number, buffer: Uint8Array, count: number): number {
    const open = this.descriptor(fd);
    if (!Number.isInteger(count) || count < 0 || count > buffer.length) throw new FsError("EINVAL");
    const entry = this.disk.entry(open.index);
    if (open.pos + count > entry.size) throw new FsError("ERANGE");
    const from = entry.start + open.pos;
    buffer.set(this.disk.bytes.slice(from, from + count), 0);
    open.pos += count;
    return count;
  }

  write(fd: number, buffer: Uint8Array, count: number): number {
    const open = this.descriptor(fd);
    if (!Number.isInteger(count) || count < 0 || count > buffer.length) throw new FsError("EINVAL");
    const entry = this.disk.entry(open.index);
    if (open.pos + count > this.disk.blockSize) throw new FsError("EFBIG");
    this.disk.bytes.set(buffer.slice(0, count), entry.start + open.pos);
    open.pos += count;
    if (open.pos > entry.size) entry.size = open.pos;
    return count;
  }
}
