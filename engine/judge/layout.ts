import type { Data } from "./data.js";
import type { TestDisk } from "./test-disk.js";

/** A file as it stands on the disk. */
export interface StoredFile {
  /** A copy, which later calls do not change. */
  readonly data: Uint8Array;
  /** Whatever else an extension's format says about the file, in words. */
  readonly attributes?: string;
}

export type StoredFiles = ReadonlyMap<string, StoredFile>;

/** The files that a call may change: a list of names, or a test of a name. */
export type ChangeableFiles = readonly (string | undefined)[] | ((name: string) => boolean);

/** Files to put on a disk, by name. */
export type Files = Readonly<Record<string, Data>>;

/** Where a prepared disk has its files. Unless told otherwise, they take the first entries. */
export interface Placement {
  /** The entry for a file. -1 is the last entry, -2 the one before it. */
  at?: Readonly<Record<string, number>>;
  /** Fills every entry with some file, except these. `[]` makes a full disk. */
  onlyFree?: readonly number[];
  /** Puts junk after the NUL that ends each name. */
  junkAfterNames?: boolean;
}

/** A disk format, as the tests see it: the base project has one, and an extension may bring its own. */
export interface Layout<Options extends Placement = Placement> {
  /** How many bytes at the end of a disk it keeps out of the directory and the blocks. */
  readonly reserved?: number;
  /** Makes `disk` a formatted disk that holds `files`. */
  prepare(disk: TestDisk, files: Files, options: Options): void;
  /** Every file on the disk. Fails the case as "broken-disk" if the bytes break the format. */
  inspect(disk: TestDisk): StoredFiles;
}
