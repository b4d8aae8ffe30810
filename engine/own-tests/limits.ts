/** The part's name in results, and in a job. */
export const OWN_TESTS = "own-tests";

/** Where a student's tests lie, as a path from skeleton/ like those of all their files. */
export const TESTS_PATH = "../tests/";
export const HARNESS_PATH = `${TESTS_PATH}base-test.ts`;

/** "../tests/mine.test.ts" as the student knows it: "tests/mine.test.ts". */
export function inKit(path: string): string {
  return path.startsWith("../") ? path.slice("../".length) : `skeleton/${path}`;
}

/** The size of the disk that each case gets. */
export const OWN_DISK_SIZE = 16 * 2 ** 10;

export const OWN_LIMITS = {
  files: 40,
  cases: 40,
  /** Mounting a disk is a call too. */
  callsInACase: 300,
  /** In one run of every case. */
  calls: 1000,
  /** Its disks, twice each, and all that it sends to them. */
  bytesInACase: 2 * 2 ** 20,
  /** After this many files or cases had to be stopped, the rest are not run. */
  stops: 3,
};

export function bugsForFullMarks(planted: number): number {
  return Math.ceil(0.75 * planted);
}
