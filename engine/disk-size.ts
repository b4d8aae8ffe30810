const UNITS = [
  ["GiB", 2 ** 30],
  ["MiB", 2 ** 20],
  ["KiB", 2 ** 10],
] as const;

export const DEFAULT_SIZES: readonly number[] = [16 * 2 ** 10, 100_000, 4 * 2 ** 20];

/** Joins the default sizes for cases that reach the last entry: a hard-coded 4002 can hide on any smaller disk. */
export const LAST_ENTRY_SIZE = 5 * 2 ** 20;

/** The largest disk of a run at the chosen sizes, or at the default ones. */
export function largestSize(chosenSizes?: readonly number[]): number {
  return Math.max(...(chosenSizes ?? [LAST_ENTRY_SIZE]));
}

/** "16 KiB", or "100,000 bytes" when no unit divides the size. */
export function formatSize(size: number): string {
  const unit = UNITS.find(([, bytes]) => size > 0 && size % bytes === 0);
  return unit ? `${size / unit[1]} ${unit[0]}` : `${size.toLocaleString("en-US")} bytes`;
}

/** The bytes in "100000", "16KiB" or "4m". */
export function parseSize(word: string): number | undefined {
  const [, digits, unit = ""] = /^(\d+)(?:([kmg])(?:i?b)?|b)?$/.exec(word.toLowerCase().replace(/[,_]/g, "")) ?? [];
  return digits === undefined ? undefined : Number(digits) * 1024 ** ["", "k", "m", "g"].indexOf(unit);
}
