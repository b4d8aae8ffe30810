// Model-written. It is written as it would be in C, with short names and a fixed table.
import { BaseFileSystem, FsError, MAX_NAME_LENGTH, MAX_OPEN_FILES } from "../../skeleton/base/index.js";

function ok(n: string): boolean {
  return n.length > 0 && n.length <= MAX_NAME_LENGTH && /^[a-zA-Z0-9]*$/.test(n);
}
export class FileSystem extends BaseFileSystem {
  fdt: ({ idx: number; off: number } | undefined)[] = Array<undefined>(MAX_OPEN_FILES).fill(undefined);
  free(i: number): boolean {
    return this.disk.entry(i).name[0] === "*";
  }
  find(n: string): number {
    for (let i = 0; i < this.disk.entryCount; i++) {
      if (!this.free(i) && this.disk.entry(i).name === n) return i;
    }
    return -1;
  }
  findFree(): number {
    for (let i = 0; i < this.disk.entryCount; i++) {
      if (this.free(i)) return i;
    }
    return -1;
  }
  format(): void {
    for (let i = 0; i < this.disk.entryCount; i++) {
      this.disk.entry(i).name = "*";
    }
    this.fdt.fill(undefined);
  }
  create(name: string): void {
    if (!ok(name)) throw new FsError("EINVAL");
    if (this.find(name) !== -1) throw new FsError("EEXIST");
    const i = this.findFree();
    if (i === -1) throw new FsError("ENOSPC");
    const e = this.disk.entry(i);
    e.name = name;
    e.size = 0;
    e.start = this.disk.blockStart(i);
  }
  list(): string {
    let s = "";
    for (let i = 0; i < this.disk.entryCount; i++) {
      if (!this.free(i)) {
        const e = this.disk.entry(i);
        s += e.name + " " + e.size + "\n";
      }
    }
    return s;
  }
  rename(from: string, to: string): void {
    const i = this.find(from);
    if (i === -1) throw new FsError("ENOENT");
    if (!ok(to)) throw new FsError("EINVAL");
    if (this.find(to) !== -1) throw new FsError("EEXIST");
    this.disk.entry(i).name = to;
  }
  remove(name: string): void {
    const i = this.find(name);
    if (i === -1) throw new FsError("ENOENT");
    if (this.fdt.some((f) => f && f.idx === i)) throw new FsError("EBUSY");
    this.disk.entry(i).name = "*";
  }
  copy(from: string, to: string): void {
    const i = this.find(from);
    if (i === -1) throw new FsError("ENOENT");
    if (!ok(to)) throw new FsError("EINVAL");
    if (this.find(to) !== -1) throw new FsError("EEXIST");
    const j = this.findFree();
    if (j === -1) throw new FsError("ENOSPC");
    const s = this.disk.entry(i),
      d = this.disk.entry(j);
    d.name = to;
    d.size = s.size;
    d.start = this.disk.blockStart(j);
    for (let k = 0; k < s.size; k++) this.disk.bytes[d.start + k] = this.disk.bytes[s.start + k] as number;
  }
  open(name: string): number {
    const i = this.find(name);
    if (i === -1) throw new FsError("ENOENT");
    const fd = this.fdt.findIndex((f) => f === undefined);
    if (fd === -1) throw new FsError("EMFILE");
    this.fdt[fd] = { idx: i, off: 0 };
    return fd;
  }
  close(fd: number): void {
    if (!this.fdt[fd]) throw new FsError("EBADF");
    this.fdt[fd] = undefined;
  }
  read(fd: number, buffer: Uint8Array, count: number): number {
    const f = this.fdt[fd];
    if (!f) throw new FsError("EBADF");
    if (!Number.isInteger(count) || count < 0 || count > buffer.length) throw new FsError("EINVAL");
    const e = this.disk.entry(f.idx);
    if (f.off + count > e.size) throw new FsError("ERANGE");
    for (let k = 0; k < count; k++) buffer[k] = this.disk.bytes[e.start + f.off + k] as number;
    f.off += count;
    return count;
  }
  write(fd: number, buffer: Uint8Array, count: number): number {
    const f = this.fdt[fd];
    if (!f) throw new FsError("EBADF");
    if (!Number.isInteger(count) || count < 0 || count > buffer.length) throw new FsError("EINVAL");
    const e = this.disk.entry(f.idx);
    if (f.off + count > this.disk.blockSize) throw new FsError("EFBIG");
    for (let k = 0; k < count; k++) this.disk.bytes[e.start + f.off + k] = buffer[k] as number;
    f.off += count;
    if (f.off > e.size) e.size = f.off;
    return count;
  }
}
