/*
 * The model answer. Three ideas keep it short:
 *   1. Entry i always owns block i, so finding a free entry also finds a free block.
 *   2. A handle remembers the entry, not the name or the size, so it follows renames and sees other handles' writes.
 *   3. Every operation makes all its checks before its first change, so a refusal has nothing to undo.
 */
import { BaseFileSystem, FREE_MARK, FsError, MAX_NAME_LENGTH, MAX_OPEN_FILES } from "./base/index.js";

const FREE_NAME = FREE_MARK.repeat(MAX_NAME_LENGTH);
const VALID_NAME = new RegExp(`^[A-Za-z0-9]{1,${MAX_NAME_LENGTH}}$`);

/** What a descriptor stands for: which entry, and how far into its file. */
interface Handle {
  readonly index: number;
  position: number;
}

export class FileSystem extends BaseFileSystem {
  readonly #handles = new Map<number, Handle>();

  format(): void {
    for (let index = 0; index < this.disk.entryCount; index++) {
      this.disk.entry(index).name = FREE_NAME;
    }
    this.#handles.clear();
  }

  create(name: string): void {
    this.#addFile(name, new Uint8Array());
  }

  list(): string {
    let listing = "";
    for (let index = 0; index < this.disk.entryCount; index++) {
      const entry = this.disk.entry(index);
      if (!this.#isFree(index)) listing += `${entry.name} ${entry.size}\n`;
    }
    return listing;
  }

  rename(from: string, to: string): void {
    const index = this.#requireFile(from);
    this.#requireNewName(to);
    this.disk.entry(index).name = to;
  }

  remove(name: string): void {
    const index = this.#requireFile(name);
    if (this.#isOpen(index)) throw new FsError("EBUSY", `"${name}" is open`);
    this.disk.entry(index).name = FREE_NAME;
  }

  copy(from: string, to: string): void {
    const { start, size } = this.disk.entry(this.#requireFile(from));
    this.#addFile(to, this.disk.bytes.subarray(start, start + size));
  }

  open(name: string): number {
    const index = this.#requireFile(name);
    if (this.#handles.size >= MAX_OPEN_FILES) throw new FsError("EMFILE");
    let fd = 0;
    while (this.#handles.has(fd)) fd++;
    this.#handles.set(fd, { index, position: 0 });
    return fd;
  }

  close(fd: number): void {
    this.#requireHandle(fd);
    this.#handles.delete(fd);
  }

  read(fd: number, buffer: Uint8Array, count: number): number {
    const handle = this.#requireHandle(fd);
    requireCount(count, buffer);
    const entry = this.disk.entry(handle.index);
    const end = handle.position + count;
    if (end > entry.size) throw new FsError("ERANGE");

    buffer.set(this.disk.bytes.subarray(entry.start + handle.position, entry.start + end));
    handle.position = end;
    return count;
  }

  write(fd: number, buffer: Uint8Array, count: number): number {
    const handle = this.#requireHandle(fd);
    requireCount(count, buffer);
    const entry = this.disk.entry(handle.index);
    const end = handle.position + count;
    if (end > this.disk.blockSize) throw new FsError("EFBIG");

    this.disk.bytes.set(buffer.subarray(0, count), entry.start + handle.position);
    entry.size = Math.max(entry.size, end);
    handle.position = end;
    return count;
  }

  // The directory.

  /** Sets all three fields, because a free entry's size and start are left-overs. */
  #addFile(name: string, data: Uint8Array): void {
    this.#requireNewName(name);
    const index = this.#requireFreeEntry();
    const entry = this.disk.entry(index);
    entry.name = name;
    entry.size = data.length;
    entry.start = this.disk.blockStart(index);
    this.disk.bytes.set(data, entry.start);
  }

  #isFree(index: number): boolean {
    return this.disk.entry(index).name.startsWith(FREE_MARK);
  }

  /** A free entry's name is never valid, so checking the name first keeps free entries from being found. */
  #findFile(name: string): number | undefined {
    if (!VALID_NAME.test(name)) return undefined;
    for (let index = 0; index < this.disk.entryCount; index++) {
      if (this.disk.entry(index).name === name) return index;
    }
    return undefined;
  }

  #requireFile(name: string): number {
    const index = this.#findFile(name);
    if (index === undefined) throw new FsError("ENOENT", `there is no file "${name}"`);
    return index;
  }

  #requireNewName(name: string): void {
    if (!VALID_NAME.test(name)) throw new FsError("EINVAL", `"${name}" is not a valid name`);
    if (this.#findFile(name) !== undefined) throw new FsError("EEXIST", `"${name}" exists`);
  }

  #requireFreeEntry(): number {
    for (let index = 0; index < this.disk.entryCount; index++) {
      if (this.#isFree(index)) return index;
    }
    throw new FsError("ENOSPC");
  }

  // The table of handles.

  #isOpen(index: number): boolean {
    return [...this.#handles.values()].some((handle) => handle.index === index);
  }

  #requireHandle(fd: number): Handle {
    const handle = this.#handles.get(fd);
    if (handle === undefined) throw new FsError("EBADF", `descriptor ${fd} is not open`);
    return handle;
  }
}

function requireCount(count: number, buffer: Uint8Array): void {
  if (!Number.isInteger(count) || count < 0 || count > buffer.length) {
    throw new FsError("EINVAL", `the count must be a whole number from 0 to ${buffer.length}`);
  }
}
