// Scores are worked out in exact fractions and rounded once, to hundredths.

/** How one test went. */
export interface Tally {
  weight: number;
  passed: number;
  total: number;
}

/** A sum of tests, each scaled so that together they are worth `points`. Without it they are worth their weights. */
export interface Group {
  tallies: readonly Tally[];
  points?: number;
}

export interface Score {
  score: number;
  maxScore: number;
}

type Fraction = readonly [top: bigint, bottom: bigint];

const MILLIONTHS = 1_000_000;

/** The score for all of `groups`, or for just one of their tallies. Any failed case keeps it below the maximum. */
export function scoreOf(groups: readonly Group[], only?: Tally): Score {
  let [earned, possible]: [Fraction, Fraction] = [
    [0n, 1n],
    [0n, 1n],
  ];
  for (const { tallies, points } of groups) {
    const weights = tallies.reduce((sum, { weight }) => sum + exact(weight), 0n);
    const scale: Fraction = points === undefined || weights === 0n ? [1n, 1n] : [exact(points), weights];
    for (const tally of tallies.filter((tally) => only === undefined || tally === only)) {
      const [top, bottom] = [exact(tally.weight) * scale[0], BigInt(MILLIONTHS) * scale[1]];
      possible = add(possible, [top, bottom]);
      if (tally.total > 0) earned = add(earned, [top * BigInt(tally.passed), bottom * BigInt(tally.total)]);
    }
  }
  const most = hundredths(possible);
  const isShort = earned[0] * possible[1] < possible[0] * earned[1];
  const score = isShort ? Math.min(hundredths(earned), Math.max(most - 1, 0)) : most;
  return { score: score / 100, maxScore: most / 100 };
}

export function sumOf(numbers: Iterable<number>): number {
  return [...numbers].reduce((sum, number) => sum + number, 0);
}

function exact(decimal: number): bigint {
  return BigInt(Math.round(decimal * MILLIONTHS));
}

function add([a, b]: Fraction, [c, d]: Fraction): Fraction {
  return [a * d + c * b, b * d];
}

function hundredths([top, bottom]: Fraction): number {
  return Number((top * 200n + bottom) / (bottom * 2n));
}
