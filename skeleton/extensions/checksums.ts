/*
 * Checksums: each file's block ends in a trailer, which shows whether a bit has flipped. Its sheet has the full rules.
 *
 *   block:  | data: size bytes | unused | length: uint32 LE | CRC: uint32 LE |
 *           0                  size     1016                1020             1024
 *
 * A file is sound when the length equals its entry's size and the CRC is that of its data. Otherwise it is damaged.
 * A bit of a block may flip between any two calls. The directory is never damaged.
 *
 * All that part one refuses is still refused, and when several refusals apply, any of them is right.
 * Override further operations if your design needs it.
 */
import { FsError } from "../base/index.js";
import { FileSystem } from "../file-system.js";

/** The most bytes that a file can hold. */
export const CAPACITY = 1016;

/** Where in a block the trailer's two fields are. */
export const LENGTH_OFFSET = 1016;
export const CRC_OFFSET = 1020;

export const POLYNOMIAL = 0xedb88320;

export class ChecksumsFileSystem extends FileSystem {
  /** Returns the CRC-32 of `data`, from 0 to 2 ** 32 - 1. That of "123456789" is 0xcbf43926. */
  crc32(data: Uint8Array): number {
    throw new Error("not implemented");
  }

  /** Returns the names of the damaged files, in any order. It changes nothing, needs no descriptor and never refuses. */
  scrub(): string[] {
    throw new Error("not implemented");
  }

  /** The new file is sound. */
  override create(name: string): void {
    throw new Error("not implemented");
  }

  /** The copy is sound. Refuses with EIO if `from` is damaged. */
  override copy(from: string, to: string): void {
    throw new Error("not implemented");
  }

  /** Refuses with EIO if the file is damaged anywhere, even when `count` is 0. */
  override read(fd: number, buffer: Uint8Array, count: number): number {
    throw new Error("not implemented");
  }

  /**
   * Leaves the file sound.
   * Refuses with EFBIG if position + count is past CAPACITY, and EIO if the file is damaged, unless the write replaces it:
   * it starts at position 0, and `count` is at least the file's size.
   */
  override write(fd: number, buffer: Uint8Array, count: number): number {
    throw new Error("not implemented");
  }
}
