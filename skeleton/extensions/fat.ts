/*
 * A file allocation table: a file is a chain of blocks, in any order. Its sheet has the full rules.
 *
 *   | N entries | blocks 0 … T-1: the table | blocks T … N-1: files | spare |      T = ceil(4·N / B)
 *
 * The table has one slot for each block, an int32 LE: FREE, END, or the number of the file's next block.
 *
 * Between operations, all of this holds:
 *   - Slots 0 to T-1 hold END.
 *   - `start` is the byte offset of a file's first block. An empty file has no block, and its `start` is NO_START.
 *   - A chain has exactly ceil(size / B) blocks, and no block is in two chains, or twice in one.
 *   - Every other slot holds FREE.
 *
 * All that part one refuses is still refused, except that there is no EFBIG. Override further operations if your design
 * needs it.
 */
import { FsError } from "../base/index.js";
import { FileSystem } from "../file-system.js";

export const SLOT_SIZE = 4;
export const FREE = 0;
export const END = -1;

/** The `start` of an empty file. */
export const NO_START = 0;

export class FatFileSystem extends FileSystem {
  /** Also writes an empty table. */
  override format(): void {
    throw new Error("not implemented");
  }

  /** Takes an entry, and no block. */
  override create(name: string): void {
    throw new Error("not implemented");
  }

  /** Returns how many blocks are free. Never refuses. */
  freeBlocks(): number {
    throw new Error("not implemented");
  }

  /** The bytes may lie in any number of blocks. */
  override read(fd: number, buffer: Uint8Array, count: number): number {
    throw new Error("not implemented");
  }

  /** The file gets more blocks if it needs them. Refuses with ENOSPC if too few are free, and then changes nothing. */
  override write(fd: number, buffer: Uint8Array, count: number): number {
    throw new Error("not implemented");
  }

  /** Also frees the file's blocks. */
  override remove(name: string): void {
    throw new Error("not implemented");
  }

  /** The copy has blocks of its own. Refuses with ENOSPC if no entry or too few blocks are free. */
  override copy(from: string, to: string): void {
    throw new Error("not implemented");
  }
}
