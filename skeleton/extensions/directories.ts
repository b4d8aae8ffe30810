/*
 * Directories: the entries become inodes, and names move into directories. Its sheet has the full rules.
 *
 *   inode:   | type | number in decimal, then NUL | size: uint32 LE | start: uint32 LE |     type: "*", "f" or "d"
 *            0      1                             16                20                 24
 *
 *   record:  | name: 16 bytes | inode number: uint32 LE |     free when its first byte is "*"
 *            0                16                        20
 *
 * A directory's size is always one whole block, and the block holds its records. The master directory is "d0".
 *
 * A path is "/", or one or more times "/" and a valid name. Every operation that takes a path refuses with EINVAL if
 * it has any other form, ENOENT if a directory on the way is missing, and ENOTDIR if a file is on the way.
 * A path of the wrong form is not followed, and any other is walked from the left. Beyond that, when several
 * refusals apply, any of them is right. Override `close`, `read` and `write` if your design needs it.
 */
import { FsError } from "../base/index.js";
import { FileSystem } from "../file-system.js";

export const FILE_TYPE = "f";
export const DIRECTORY_TYPE = "d";
export const MASTER_NUMBER = 0;

export const RECORD_SIZE = 20;
/** Where in a record the inode number is. */
export const NUMBER_OFFSET = 16;

export class DirectoriesFileSystem extends FileSystem {
  /** Leaves an empty master directory, frees every other inode and closes every descriptor. Never refuses. */
  override format(): void {
    throw new Error("not implemented");
  }

  /**
   * Makes an empty directory.
   * Refuses with EEXIST if the path is taken, ENOSPC if no inode is free or its parent has no free record.
   */
  mkdir(path: string): void {
    throw new Error("not implemented");
  }

  /** Makes an empty file. Refuses as `mkdir` does. */
  override create(path: string): void {
    throw new Error("not implemented");
  }

  /**
   * One line for each name in the directory: a file's name and its size, or a directory's name with "/" after it and
   * how many names it holds. Refuses with ENOENT if the directory is missing, ENOTDIR if it is a file.
   */
  override list(path: string = "/"): string {
    throw new Error("not implemented");
  }

  /** Refuses with ENOENT if the file is missing, EISDIR if it is a directory, EMFILE as in part one. */
  override open(path: string): number {
    throw new Error("not implemented");
  }

  /** Frees a file's record and inode. Refuses with ENOENT if it is missing, EISDIR if it is a directory, EBUSY if open. */
  override remove(path: string): void {
    throw new Error("not implemented");
  }

  /**
   * Frees an empty directory's record and inode.
   * Refuses with ENOENT if it is missing, ENOTDIR if it is a file, ENOTEMPTY if it holds anything, EINVAL if it is "/".
   */
  rmdir(path: string): void {
    throw new Error("not implemented");
  }

  /**
   * Makes an independent copy of a file. `to` is the copy's whole path.
   * Refuses with ENOENT if `from` is missing, EISDIR if it is a directory, and as `create` does for `to`.
   */
  override copy(from: string, to: string): void {
    throw new Error("not implemented");
  }

  /**
   * Moves a file, or a directory with all that it holds. `to` is its whole new path. Open descriptors go on working.
   * Refuses with ENOENT if `from` is missing, EEXIST if `to` is taken, EINVAL if `from` is "/" or `to` lies inside
   * `from`, ENOSPC if it moves to another directory that has no free record.
   */
  override rename(from: string, to: string): void {
    throw new Error("not implemented");
  }
}
