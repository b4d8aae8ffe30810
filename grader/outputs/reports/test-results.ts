// How every report lays out a test's results: cases passed by disk size, and the others in groups that ended alike.
import type { Failure, TestResult } from "../../results/schema.js";
import { type Group, groupBy } from "../../support/lists.js";

export type Standing = "full" | "some" | "none";

export const MARKS: Record<Standing, string> = { full: "✓", some: "✗", none: "✗" };

export function standingOf(earned: number, possible: number): Standing {
  return earned >= possible ? "full" : earned > 0 ? "some" : "none";
}

/** Every disk size that any of the tests ran on, smallest first. */
export function sizesOf(tests: readonly TestResult[]): number[] {
  return [...new Set(tests.flatMap(({ sizes }) => sizes.map(({ size }) => size)))].sort((a, b) => a - b);
}

/** How a test went at one size, or undefined if it has no case there. */
export function cellAt(
  test: TestResult,
  size: number,
): { passed: number; total: number; standing: Standing } | undefined {
  const tally = test.sizes.find((it) => it.size === size && it.total > 0);
  return tally && { passed: tally.passed, total: tally.total, standing: standingOf(tally.passed, tally.total) };
}

/** Twenty cases that crash on one line make one group. What failed comes before what was not checked. */
export function groupAlike<Item extends Failure>(verdicts: readonly Item[]): Group<Item>[] {
  const groups = groupBy(verdicts, likenessOf);
  return [...groups.filter(([it]) => it.state === "failed"), ...groups.filter(([it]) => it.state !== "failed")];
}

/** The surest sign of one bug is a broken rule, then a hint, then a line of code, then the very same words. */
function likenessOf({ state, summary, hint, location, reason, steps, rule, operation }: Failure): string {
  if (state === "not-checked") return `${state}\n${summary}`;
  if (rule !== undefined) return `${state}\n${summary}\n${rule} ${operation}\n${hint}`;
  // With no calls to tell them apart, as in a stub, verdicts of one kind are alike.
  return `${state}\n${summary}\n${hint ?? (steps.length > 0 ? (location ?? reason) : "")}`;
}
