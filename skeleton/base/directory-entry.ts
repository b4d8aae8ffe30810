export const ENTRY_SIZE = 24;
export const NAME_FIELD_SIZE = 16;
export const SIZE_OFFSET = 16;
export const START_OFFSET = 20;

/** One byte of the name field is kept for the NUL that ends the name. */
export const MAX_NAME_LENGTH = NAME_FIELD_SIZE - 1;

/** An entry whose name starts with this is free. */
export const FREE_MARK = "*";

/** A view of one entry: it reads and writes the disk's own bytes. It checks no rule for you. */
export class DirectoryEntry {
  readonly #bytes: Uint8Array;
  readonly #offset: number;

  /** Use `disk.entry(i)` to get one. */
  constructor(bytes: Uint8Array, offset: number) {
    this.#bytes = bytes;
    this.#offset = offset;
  }

  /** Reads up to the first NUL, or all 16 bytes if there is none. */
  get name(): string {
    const codes: number[] = [];
    for (let i = 0; i < NAME_FIELD_SIZE && this.#byte(i) !== 0; i++) codes.push(this.#byte(i));
    return String.fromCharCode(...codes);
  }

  /** Writes one byte a character, cut or padded with NULs to 16 bytes. */
  set name(name: string) {
    for (let i = 0; i < NAME_FIELD_SIZE; i++) {
      this.#bytes[this.#offset + i] = i < name.length ? name.charCodeAt(i) : 0;
    }
  }

  /** How many bytes the file holds. */
  get size(): number {
    return this.#readUint32(SIZE_OFFSET);
  }

  set size(size: number) {
    this.#writeUint32(SIZE_OFFSET, size);
  }

  /** The byte offset of the file's block in the disk. It is not the block's number. */
  get start(): number {
    return this.#readUint32(START_OFFSET);
  }

  set start(start: number) {
    this.#writeUint32(START_OFFSET, start);
  }

  /** What `console.log(entry)` shows. */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return { name: this.name, size: this.size, start: this.start };
  }

  #byte(index: number): number {
    return this.#bytes[this.#offset + index] ?? 0;
  }

  // Little-endian: the lowest byte comes first.
  #readUint32(field: number): number {
    let value = 0;
    for (let i = 3; i >= 0; i--) value = value * 256 + this.#byte(field + i);
    return value;
  }

  #writeUint32(field: number, value: number): void {
    for (let i = 0; i < 4; i++) this.#bytes[this.#offset + field + i] = value >>> (8 * i);
  }
}
