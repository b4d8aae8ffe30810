import type { TestResult } from "../../results/schema.js";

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
