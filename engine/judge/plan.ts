import { DEFAULT_SIZES, LAST_ENTRY_SIZE } from "../disk-size.js";
import type { Session } from "./session.js";

const LARGEST_TINY_DISK = 128 * 2 ** 10;
export const LARGEST_USUAL_DISK = 8 * 2 ** 20;

/**
 * Which of the chosen disk sizes a case runs on.
 *   tiny        up to 128 KiB, for a case that fills the disk call by call
 *   smallest    just the smallest usual one, for a long case that the disk's size plays no part in
 *   small       the tiny ones, or else the smallest usual one
 *   usual       up to 8 MiB
 *   last-entry  the usual ones, and 5 MiB when the sizes are the default
 *   any         as last-entry, and every larger size: the case has few files and makes few look-ups
 */
export type DiskRange = "tiny" | "smallest" | "small" | "usual" | "last-entry" | "any";

export interface Case {
  readonly title: string;
  readonly on: DiskRange;
  readonly run: (session: Session) => void;
}

/** What the engine needs of a test. tests/base-test.ts has the class to derive one from. */
export interface Test {
  readonly name: string;
  readonly needs: readonly string[];
  readonly timeFactor: number;
  /** Its cases stand for ordinary use. Only `scoring: findings` runs them, so marks under the other modes stay. */
  readonly isEveryday?: boolean;
  readonly cases: readonly Case[];
}

/** One case at one disk size: the unit that a score counts. */
export interface Run {
  test: Test;
  case: Case;
  size: number;
  isHidden?: boolean;
}

export type Scoring = "findings" | "rules" | "cases";

/** The course's settings that decide which runs there are. */
export interface PlanSettings {
  /** Absent means the default sizes. */
  sizes?: readonly number[];
  scoring?: Scoring;
}

/**
 * The runs of `tests`, small disks first: that is where a failure is easiest to read, and a hang cheapest. If none of
 * their cases fits the chosen sizes, they run at the default sizes, so that no points are given or taken without a run.
 */
export function planRuns(tests: readonly Test[], { sizes, scoring }: PlanSettings = {}): Run[] {
  const runsOf = (test: Test, chosen?: readonly number[]): Run[] =>
    test.cases.flatMap((one) =>
      sizesFor(test.isEveryday ? "smallest" : one.on, chosen).map((size) => ({ test, case: one, size })),
    );
  const orDefault = (some: readonly Test[]): Run[] => {
    const runs = some.flatMap((test) => runsOf(test, sizes));
    return runs.length > 0 ? runs : some.flatMap((test) => runsOf(test));
  };
  return [
    ...orDefault(tests.filter(({ isEveryday }) => !isEveryday)),
    ...orDefault(tests.filter(({ isEveryday }) => isEveryday && scoring === "findings")),
  ].sort((a, b) => a.size - b.size);
}

function sizesFor(range: DiskRange, chosenSizes?: readonly number[]): number[] {
  const reachesLastEntry = range === "last-entry" || range === "any";
  const sizes = chosenSizes ?? [...DEFAULT_SIZES, ...(reachesLastEntry ? [LAST_ENTRY_SIZE] : [])];
  const tiny = sizes.filter((size) => size <= LARGEST_TINY_DISK);
  const usual = sizes.filter((size) => size <= LARGEST_USUAL_DISK);
  if (range === "tiny") return tiny;
  if (range === "smallest") return usual.slice(0, 1);
  if (range === "small") return tiny.length > 0 ? tiny : usual.slice(0, 1);
  return range === "any" ? [...sizes] : usual;
}
