import type { Placement } from "../../../engine/judge/layout.js";

export const MASTER = "d0";
export const RECORD_SIZE = 20;
export const NUMBER_OFFSET = 16;
export const RECORDS_PER_DIRECTORY = 51;

/** `at` takes paths, and "/" is the master directory. */
export interface TreePlacement extends Pick<Placement, "at" | "junkAfterNames"> {
  /** Fills the disk, under "/fill/", until only this many inodes are free. */
  freeInodes?: number;
  /** By a directory's path, how many of its records stay free. Empty files take the others. */
  freeRecords?: Readonly<Record<string, number>>;
  /** The lowest inode number after the master directory's. */
  numbersFrom?: number;
  /** The record that holds the first name of each directory. */
  firstRecord?: number;
  /** Makes the disk larger by this many inodes. */
  extraInodes?: number;
}

/** Tests write a directory's path with "/" at its end. This gives the directory that holds a file or a directory. */
export function parentOf(path: string): string {
  return path.replace(/[^/]+\/?$/, "");
}

/** The last name of a path, with the "/" that marks a directory. */
export function lastNameOf(path: string): string {
  return path.slice(parentOf(path).length);
}

/** The path of a directory as tests write it. */
export function asDirectory(path: string): string {
  return path.endsWith("/") ? path : `${path}/`;
}
