import type { Child } from "./launch.js";

const LARGEST_BATCH = 16;

const STOCKS = new Map<string, { waiting: Child[]; batch: number }>();

/**
 * A child for the command `key`, launched in a batch with its successors. After each fork, every page that the grader
 * writes to faults once more, and that costs as much as a sandbox's own start. Batches grow, so a lone job wastes none.
 */
export function takeStocked(key: string, launch: () => Child): Child {
  const stock = STOCKS.get(key) ?? { waiting: [], batch: 1 };
  STOCKS.set(key, stock);
  const child = stock.waiting.pop();
  if (child !== undefined) return child;
  stock.waiting = Array.from({ length: stock.batch - 1 }, launch);
  stock.batch = Math.min(2 * stock.batch, LARGEST_BATCH);
  return launch();
}
