/*
 * Your file system. Fill in the ten operations from top to bottom, and run `npm test` as you go.
 * base/disk.ts draws the disk. You may add fields, methods, and files beside this one.
 *
 * For every operation:
 *   - To refuse, throw an FsError, such as `new FsError("ENOENT")`. A refusal changes no file, position or buffer.
 *     When several refusals apply, any of them is right.
 *   - A valid name is 1 to MAX_NAME_LENGTH characters of A-Z a-z 0-9, and case matters. Looking up any other name
 *     never finds a file: refuse with ENOENT or EINVAL.
 *   - Everything about files lives on the disk, so a new FileSystem over the same disk sees the same files. Only the
 *     table of open descriptors lives in this object, and it is yours to design.
 */
import { BaseFileSystem, FREE_MARK, FsError, MAX_NAME_LENGTH, MAX_OPEN_FILES } from "./base/index.js";

export class FileSystem extends BaseFileSystem {
  /**
   * Frees every entry, by writing "*" over its name, and closes every descriptor.
   * The disk may hold any bytes beforehand. Never refuses.
   */
  format(): void {
    throw new Error("not implemented");
  }

  /**
   * Makes an empty file, in any free entry and with any block that no other file has.
   * Refuses with EINVAL if the name is not valid, EEXIST if it is taken, ENOSPC if no entry is free.
   */
  create(name: string): void {
    throw new Error("not implemented");
  }

  /**
   * Returns one line for each file, in any order: its name, blanks or tabs, and its size in decimal.
   * With no files there are no lines. Never refuses.
   */
  list(): string {
    throw new Error("not implemented");
  }

  /**
   * Changes a file's name. Its data stays, its open descriptors go on working, and a full disk is no obstacle.
   * Refuses with ENOENT if `from` is missing, EINVAL if `to` is not valid, EEXIST if `to` is taken (even by `from`).
   */
  rename(from: string, to: string): void {
    throw new Error("not implemented");
  }

  /**
   * Frees a file's entry. Its data need not be erased.
   * Refuses with ENOENT if the file is missing, EBUSY if it is open (come back to this once `open` works).
   */
  remove(name: string): void {
    throw new Error("not implemented");
  }

  /**
   * Makes a new, independent file with the same bytes. It needs no free descriptor and moves no position.
   * Refuses with ENOENT if `from` is missing, EINVAL if `to` is not valid, EEXIST if `to` is taken, ENOSPC if no entry
   * is free.
   */
  copy(from: string, to: string): void {
    throw new Error("not implemented");
  }

  /**
   * Returns a descriptor at position 0: any non-negative integer that is not open now.
   * A file may be open several times, each time with its own position.
   * Refuses with ENOENT if the file is missing, EMFILE if MAX_OPEN_FILES descriptors are open.
   */
  open(name: string): number {
    throw new Error("not implemented");
  }

  /**
   * Frees a descriptor.
   * Refuses with EBADF if `fd` is not open. It may be any number, such as -1, 1.5 or NaN.
   */
  close(fd: number): void {
    throw new Error("not implemented");
  }

  /**
   * Copies `count` bytes from the position to the start of `buffer`, advances the position and returns `count`.
   * The rest of `buffer` stays as it is. Unlike POSIX, it is all or nothing: there are no short reads.
   * Refuses with EBADF if `fd` is not open, EINVAL unless `count` is an integer from 0 to `buffer.length`, ERANGE if
   * position + count is past the file's size.
   */
  read(fd: number, buffer: Uint8Array, count: number): number {
    throw new Error("not implemented");
  }

  /**
   * Copies the first `count` bytes of `buffer` to the position, advances the position and returns `count`.
   * The file grows if the write went past its end, and other descriptors see that at once. It is all or nothing.
   * Refuses with EBADF if `fd` is not open, EINVAL unless `count` is an integer from 0 to `buffer.length`, EFBIG if
   * position + count is past the end of the block.
   */
  write(fd: number, buffer: Uint8Array, count: number): number {
    throw new Error("not implemented");
  }
}
