import type { Points } from "./class-summary.js";

const STEP = 10;

export interface Bin {
  /** The lowest percentage in it. */
  from: number;
  count: number;
}

/** Graded submissions in steps of ten per cent. Full marks, and more, have the last bin to themselves. */
export function histogram(submissions: Points[]): Bin[] {
  const bins = Array.from({ length: 100 / STEP + 1 }, (_, index) => ({ from: index * STEP, count: 0 }));
  for (const { score, maxScore } of submissions) {
    if (score === null) continue;
    // In whole hundredths, so that 8.1 of 9 is exactly 90%.
    const bin = bins.findLast(({ from }) => Math.round(score * 100) * 100 >= from * Math.round(maxScore * 100));
    if (bin) bin.count++;
  }
  return bins;
}
