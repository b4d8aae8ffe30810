import type { PartOutcome } from "../../engine/judge/part-outcome.js";
import type { BaseTest } from "../../tests/base-test.js";

/** These use every operation, so any bug may cost in them. */
const TESTS_OF_EVERYTHING = ["lifecycle", "capacity"];

/** Where a bug cost marks, held against where it is. */
export interface Blame {
  lost: string[];
  isCaughtInPublic: boolean;
  /** Tests that should have lost marks, and did not. */
  spared: string[];
  /** Tests that lost marks, and have nothing to do with the bug. */
  unrelated: string[];
}

export function findBlame(blames: readonly string[], outcome: PartOutcome, tests: readonly BaseTest[]): Blame {
  const failed = outcome.tests.filter(({ failures }) => failures.length > 0);
  const lost = failed.map(({ name }) => name);
  const needing = tests.filter(({ needs }) => needs.some((operation) => blames.includes(operation)));
  const related = [...blames, ...needing.map(({ name }) => name), ...TESTS_OF_EVERYTHING];
  return {
    lost,
    isCaughtInPublic: failed.some(({ failures }) => failures.some(({ hidden }) => !hidden)),
    spared: blames.filter((name) => !lost.includes(name)),
    unrelated: lost.filter((name) => !related.includes(name)),
  };
}
