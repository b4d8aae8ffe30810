/*
 * Permissions: every file has three flags, kept in the last byte of its name field. Its sheet has the full rules.
 *
 *   entry:  | name: 15 bytes | flags | size: uint32 LE | start: uint32 LE |
 *           0                15      16                20                 24
 *
 * All that part one refuses is still refused, and when several refusals apply, any of them is right. Flags count as
 * they are at the moment of the call, also for a descriptor that was opened before they were set.
 * Override further operations if your design needs it.
 */
import { FsError } from "../base/index.js";
import { FileSystem } from "../file-system.js";

export const HIDDEN = 1;
export const READ_ONLY = 2;
export const APPEND_ONLY = 4;

/** Where in an entry the flags are. */
export const FLAGS_OFFSET = 15;

/** The flags cost a name one character: its NUL has to come before them. */
export const LONGEST_NAME = 14;

export class PermissionsFileSystem extends FileSystem {
  /** Returns the sum of the file's flags. Refuses with ENOENT if the file is missing. */
  getFlags(name: string): number {
    throw new Error("not implemented");
  }

  /**
   * Replaces all three flags, whatever they are now and whether or not the file is open.
   * Refuses with ENOENT if the file is missing, EINVAL unless `flags` is an integer from 0 to 7.
   */
  setFlags(name: string, flags: number): void {
    throw new Error("not implemented");
  }

  /** The new file has no flags. Refuses with EINVAL if the name is longer than LONGEST_NAME. */
  override create(name: string): void {
    throw new Error("not implemented");
  }

  /** Leaves hidden files out. */
  override list(): string {
    throw new Error("not implemented");
  }

  /** One line for every file, hidden or not: its name, its size, and its flags as in "hra", "-r-" or "---". */
  listAll(): string {
    throw new Error("not implemented");
  }

  /**
   * The file keeps its flags.
   * Refuses with EACCES if it is read-only or append-only, EINVAL if `to` is longer than LONGEST_NAME.
   */
  override rename(from: string, to: string): void {
    throw new Error("not implemented");
  }

  /** Refuses with EACCES if the file is read-only or append-only. */
  override remove(name: string): void {
    throw new Error("not implemented");
  }

  /**
   * The copy gets the flags of the original.
   * Refuses with EACCES if `from` is append-only, EINVAL if `to` is longer than LONGEST_NAME.
   */
  override copy(from: string, to: string): void {
    throw new Error("not implemented");
  }

  /** Refuses with EACCES if the file is append-only, even when `count` is 0. */
  override read(fd: number, buffer: Uint8Array, count: number): number {
    throw new Error("not implemented");
  }

  /**
   * If the file is append-only, the bytes go to its end, and the position follows them. Writing 0 bytes moves nothing.
   * Refuses with EACCES if the file is read-only, even when `count` is 0, and EFBIG if the bytes do not fit where they go.
   */
  override write(fd: number, buffer: Uint8Array, count: number): number {
    throw new Error("not implemented");
  }
}
