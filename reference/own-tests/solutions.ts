import { Contrary } from "../../tests/own-tests/free-choices.js";
import type { BaseFileSystem, Disk } from "../../skeleton/base/index.js";
import { FileSystem as LastFirst } from "../calibration/base/correct/last-first.js";
import { FileSystem as Restless } from "../calibration/base/correct/restless.js";
import { FileSystem as Scribbling } from "../calibration/base/correct/scribbling.js";
import { FileSystem as SortedDirectory } from "../calibration/base/correct/sorted-directory.js";
import { FileSystem as Reference } from "../solution/file-system.js";

export type Solution = (disk: Disk) => BaseFileSystem;

/**
 * A student's case is valid when it passes on all of these. They run in the grader's own process, on disks that the
 * case has prepared. So each must end on any disk, and may use no chance and no state outside its own object.
 */
export const CORRECT_SOLUTIONS: readonly [Solution, ...Solution[]] = [
  (disk) => new Reference(disk),
  (disk) => new LastFirst(disk),
  (disk) => new Restless(disk),
  (disk) => new Contrary(new Scribbling(disk)),
  (disk) => new SortedDirectory(disk),
];
