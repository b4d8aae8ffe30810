import type { Child } from "./launch.js";

const LARGEST_BATCH = 16;

const SPARES = new Map<string, { waiting: Child[]; batch: number }>();

/**
 * A child for the command `key`, launched in a batch with its successors. After each fork, every page that the grader
 * writes to faults once more, and that costs as much as a sandbox's own start. Batches grow, so a lone job wastes none.
 */
export function takeSpare(key: string, launch: () => Child): Child {
  const spares = SPARES.get(key) ?? { waiting: [], batch: 1 };
  SPARES.set(key, spares);
  const child = spares.waiting.pop();
  if (child !== undefined) return child;
  spares.waiting = Array.from({ length: spares.batch - 1 }, launch);
  spares.batch = Math.min(2 * spares.batch, LARGEST_BATCH);
  return launch();
}
