// Model-written. A few small helpers find a name, a free entry and a descriptor.
import { BaseFileSystem, FsError, MAX_OPEN_FILES } from "../../skeleton/base/index.js";

interface Desc {
  slot: number;
  cursor: number;
}
export class FileSystem extends BaseFileSystem {
  private opened = new Map<number, Desc>();
  format(): void {
    for (let i = 0; i < this.disk.entryCount; i++) {
      this.disk.entry(i).name = "*";
    }
    this.opened.clear();
  }
  create(name: string): void {
    this.assertName(name);
    if (this.locate(name) !== -1) throw new FsError("EEXIST", name);
    const slot = this.firstFree();
    const e = this.disk.entry(slot);
    e.name = name;
    e.size = 0;
    e.start = this.disk.blockStart(slot);
  }
  list(): string {
    const out: string[] = [];
    for (let i = 0; i < this.disk.entryCount; i++) {
      const e = this.disk.entry(i);
      if (e.name[0] !== "*") out.push(`${e.name} ${e.size}`);
    }
    return out.join("\n");
  }
  rename(from: string, to: string): void {
    const slot = this.locate(from);
    if (slot === -1) throw new FsError("ENOENT", from);
    this.assertName(to);
    if (this.locate(to) !== -1) throw new FsError("EEXIST", to);
    this.disk.entry(slot).name = to;
  }
  remove(name: string): void {
    const slot = this.locate(name);
    if (slot === -1) throw new FsError("ENOENT", name);
    for (const d of this.opened.values()) if (d.slot === slot) throw new FsError("EBUSY", name);
    this.disk.entry(slot).name = "*";
  }
  copy(from: string, to: string): void {
    const slot = this.locate(from);
    if (slot === -1) throw new FsError("ENOENT", from);
    this.create(to);
    const a = this.disk.entry(slot);
    const b = this.disk.entry(this.locate(to));
    b.size = a.size;
    this.disk.bytes.copyWithin(b.start, a.start, a.start + a.size);
  }
  open(name: string): number {
    const slot = this.locate(name);
    if (slot === -1) throw new FsError("ENOENT", name);
    if (this.opened.size >= MAX_OPEN_FILES) throw new FsError("EMFILE");
    let fd = 0;
    while (this.opened.has(fd)) fd++;
    this.opened.set(fd, { slot, cursor: 0 });
    return fd;
  }
  close(fd: number): void {
    this.desc(fd);
    this.opened.delete(fd);
  }
  read(fd: number, buffer: Uint8Array, count: number): number {
    const d = this.desc(fd);
    if (!Number.isInteger(count) || count < 0 || count > buffer.length) throw new FsError("EINVAL");
    const e = this.disk.entry(d.slot);
    if (d.cursor + count > e.size) throw new FsError("ERANGE");
    buffer.set(this.disk.bytes.subarray(e.start + d.cursor, e.start + d.cursor + count));
    d.cursor += count;
    return count;
  }
  write(fd: number, buffer: Uint8Array, count: number): number {
    const d = this.desc(fd);
    if (!Number.isInteger(count) || count < 0 || count > buffer.length) throw new FsError("EINVAL");
    const e = this.disk.entry(d.slot);
    if (d.cursor + count > this.disk.blockSize) throw new FsError("EFBIG");
    this.disk.bytes.set(buffer.subarray(0, count), e.start + d.cursor);
    d.cursor += count;
    e.size = Math.max(e.size, d.cursor);
    return count;
  }
  private desc(fd: number): Desc {
    const d = this.opened.get(fd);
    if (d === undefined) throw new FsError("EBADF");
    return d;
  }
  private assertName(name: string): void {
    if (!/^[A-Za-z0-9]{1,15}$/.test(name)) throw new FsError("EINVAL", name);
  }
  private locate(name: string): number {
    for (let i = 0; i < this.disk.entryCount; i++) {
      const e = this.disk.entry(i);
      if (e.name[0] !== "*" && e.name === name) return i;
    }
    return -1;
  }
  private firstFree(): number {
    for (let i = 0; i < this.disk.entryCount; i++) if (this.disk.entry(i).name[0] === "*") return i;
    throw new FsError("ENOSPC");
  }
}
