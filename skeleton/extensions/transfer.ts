/*
 * Transfer: files go from the host, the computer that runs your code, onto the disk and back. Its sheet has the
 * full rules, and lists the functions of node:fs that you may use.
 *
 * For both transfers:
 *   - A refusal is an FsError, never Node's own error. When the host fails with ENOENT, ENOTDIR, EISDIR, EEXIST, EACCES
 *     or ENOSPC, refuse with the same code. When it fails in any other way, refuse with EIO.
 *   - A refusal leaves no half-made file, on the disk or on the host.
 *   - However it ends, a transfer leaves nothing open on either side, and moves no position.
 *   - While MAX_OPEN_FILES descriptors are open, a transfer may refuse with EMFILE.
 *
 * The block size is now a setting of the disk, so this file and your part one must both go by `this.disk.blockSize`.
 */
import * as host from "node:fs";
import { FsError } from "../base/index.js";
import { FileSystem } from "../file-system.js";

/** Where the bytes of the blocks have gone. The last three add up to entryCount × blockSize. */
export interface Usage {
  /** How many files there are. */
  files: number;
  /** The bytes that the files hold. */
  dataBytes: number;
  /** The rest of the files' blocks. */
  wastedBytes: number;
  /** The bytes of the blocks that no file has. */
  freeBytes: number;
}

export class TransferFileSystem extends FileSystem {
  /**
   * Makes a new file `name` with exactly the bytes of the host's file, which stays as it is.
   * Refuses as `create` does for `name`, with EFBIG if the bytes do not fit a block, and when the host fails.
   */
  importFile(hostPath: string, name: string): void {
    throw new Error("not implemented");
  }

  /**
   * Makes a new file on the host with exactly the bytes of `name`. It never replaces one.
   * Refuses with ENOENT if `name` is missing, EEXIST if `hostPath` is taken, and when the host fails.
   */
  exportFile(name: string, hostPath: string): void {
    throw new Error("not implemented");
  }

  /** Measures the disk as it is now. Never refuses. */
  usage(): Usage {
    throw new Error("not implemented");
  }
}
