/*
 * The model answer. Three ideas keep it short:
 *   1. A chain is read into an array of block numbers, so byte p of a file is in block chain[floor(p / B)].
 *   2. Only #grow takes blocks, and it finds them all before it links the first, so a refusal has nothing to undo.
 *   3. A handle remembers the entry, not a block, so it sees what other handles add.
 *
 * It calls nothing of part one, which may overwrite any block that no entry points at: the table, and most of a chain.
 */
import { FREE_MARK, FsError, MAX_NAME_LENGTH, MAX_OPEN_FILES, type DirectoryEntry, type Disk } from "../base/index.js";
import { FileSystem } from "../file-system.js";

export const SLOT_SIZE = 4;
export const FREE = 0;
export const END = -1;
export const NO_START = 0;

const VALID_NAME = new RegExp(`^[A-Za-z0-9]{1,${MAX_NAME_LENGTH}}$`);

interface Handle {
  readonly entry: DirectoryEntry;
  position: number;
}

export class FatFileSystem extends FileSystem {
  readonly #handles = new Map<number, Handle>();
  readonly #table = new DataView(this.disk.bytes.buffer, this.disk.blockStart(0));
  readonly #tableBlocks = Math.ceil((SLOT_SIZE * this.disk.entryCount) / this.disk.blockSize);

  constructor(disk: Disk) {
    super(disk);
    // A part one whose operations are fields, not methods, would hide the overrides below.
    for (const name of Object.getOwnPropertyNames(FatFileSystem.prototype)) Reflect.deleteProperty(this, name);
  }

  override format(): void {
    for (let index = 0; index < this.disk.entryCount; index++) {
      this.disk.entry(index).name = FREE_MARK;
      this.#setSlot(index, index < this.#tableBlocks ? END : FREE);
    }
    this.#handles.clear();
  }

  override create(name: string): void {
    this.#addFile(name, new Uint8Array());
  }

  freeBlocks(): number {
    return this.#findFreeBlocks(Infinity).length;
  }

  override list(): string {
    const files = [...this.#entries()].filter(({ name }) => !name.startsWith(FREE_MARK));
    return files.map(({ name, size }) => `${name} ${size}\n`).join("");
  }

  override rename(from: string, to: string): void {
    const entry = this.#requireFile(from);
    this.#requireNewName(to);
    entry.name = to;
  }

  override remove(name: string): void {
    const entry = this.#requireFile(name);
    if ([...this.#handles.values()].some((handle) => handle.entry.name === name)) throw new FsError("EBUSY");
    for (const block of this.#chainOf(entry)) this.#setSlot(block, FREE);
    entry.name = FREE_MARK;
  }

  override copy(from: string, to: string): void {
    const original = this.#requireFile(from);
    const data = new Uint8Array(original.size);
    this.#load(original, 0, data);
    this.#addFile(to, data);
  }

  override open(name: string): number {
    const entry = this.#requireFile(name);
    if (this.#handles.size >= MAX_OPEN_FILES) throw new FsError("EMFILE");
    let fd = 0;
    while (this.#handles.has(fd)) fd++;
    this.#handles.set(fd, { entry, position: 0 });
    return fd;
  }

  override close(fd: number): void {
    if (!this.#handles.delete(fd)) throw new FsError("EBADF");
  }

  override read(fd: number, buffer: Uint8Array, count: number): number {
    const handle = this.#requireTransfer(fd, buffer, count);
    if (handle.position + count > handle.entry.size) throw new FsError("ERANGE");
    this.#load(handle.entry, handle.position, buffer.subarray(0, count));
    handle.position += count;
    return count;
  }

  override write(fd: number, buffer: Uint8Array, count: number): number {
    const handle = this.#requireTransfer(fd, buffer, count);
    this.#store(handle.entry, handle.position, buffer.subarray(0, count));
    handle.position += count;
    return count;
  }

  // The bytes of a file.

  #load(entry: DirectoryEntry, position: number, target: Uint8Array): void {
    for (const [piece, done] of this.#pieces(entry, position, target.length)) target.set(piece, done);
  }

  #store(entry: DirectoryEntry, position: number, data: Uint8Array): void {
    if (position + data.length > entry.size) this.#grow(entry, position + data.length);
    for (const [piece, done] of this.#pieces(entry, position, data.length)) {
      piece.set(data.subarray(done, done + piece.length));
    }
  }

  /** Cuts a transfer at the block edges. Each piece is a view of the disk, with how many bytes come before it. */
  *#pieces(entry: DirectoryEntry, position: number, count: number): Generator<[Uint8Array, number]> {
    const { blockSize, bytes } = this.disk;
    let offset = position % blockSize;
    let done = 0;
    for (const block of this.#chainOf(entry).slice(Math.floor(position / blockSize))) {
      if (done === count) return;
      const start = this.disk.blockStart(block) + offset;
      const length = Math.min(blockSize - offset, count - done);
      yield [bytes.subarray(start, start + length), done];
      done += length;
      offset = 0;
    }
  }

  // Chains.

  #chainOf({ start }: DirectoryEntry): number[] {
    const chain: number[] = [];
    const first = start === NO_START ? END : (start - this.disk.blockStart(0)) / this.disk.blockSize;
    for (let block = first; block !== END; block = this.#slot(block)) chain.push(block);
    return chain;
  }

  #grow(entry: DirectoryEntry, size: number): void {
    const chain = this.#chainOf(entry);
    const needed = Math.ceil(size / this.disk.blockSize) - chain.length;
    const added = this.#findFreeBlocks(needed);
    if (added.length < needed) throw new FsError("ENOSPC");

    let last = chain.at(-1);
    for (const block of added) {
      if (last === undefined) entry.start = this.disk.blockStart(block);
      else this.#setSlot(last, block);
      this.#setSlot(block, END);
      last = block;
    }
    entry.size = size;
  }

  // The table.

  #findFreeBlocks(most: number): number[] {
    const found: number[] = [];
    for (let block = this.#tableBlocks; block < this.disk.entryCount && found.length < most; block++) {
      if (this.#slot(block) === FREE) found.push(block);
    }
    return found;
  }

  #slot(block: number): number {
    return this.#table.getInt32(SLOT_SIZE * block, true);
  }

  #setSlot(block: number, value: number): void {
    this.#table.setInt32(SLOT_SIZE * block, value, true);
  }

  // The directory and the handles.

  /** The name comes last: until then the entry is free, so running out of blocks leaves no file behind. */
  #addFile(name: string, data: Uint8Array): void {
    this.#requireNewName(name);
    const entry = this.#findEntry((found) => found.startsWith(FREE_MARK));
    if (entry === undefined) throw new FsError("ENOSPC", "no entry is free");
    entry.size = 0;
    entry.start = NO_START;
    this.#store(entry, 0, data);
    entry.name = name;
  }

  *#entries(): Generator<DirectoryEntry> {
    for (let index = 0; index < this.disk.entryCount; index++) yield this.disk.entry(index);
  }

  #findEntry(matches: (name: string) => boolean): DirectoryEntry | undefined {
    for (const entry of this.#entries()) if (matches(entry.name)) return entry;
    return undefined;
  }

  #requireFile(name: string): DirectoryEntry {
    const entry = this.#findEntry((found) => found === name);
    if (entry === undefined || !VALID_NAME.test(name)) throw new FsError("ENOENT");
    return entry;
  }

  #requireNewName(name: string): void {
    if (!VALID_NAME.test(name)) throw new FsError("EINVAL");
    if (this.#findEntry((found) => found === name)) throw new FsError("EEXIST");
  }

  #requireTransfer(fd: number, buffer: Uint8Array, count: number): Handle {
    const handle = this.#handles.get(fd);
    if (handle === undefined) throw new FsError("EBADF");
    if (!Number.isInteger(count) || count < 0 || count > buffer.length) throw new FsError("EINVAL");
    return handle;
  }
}
