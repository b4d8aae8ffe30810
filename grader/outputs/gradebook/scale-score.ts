import { roundPoints } from "../../support/round-points.js";

/** The score out of `columnMax`, to two decimals. Only a full score gives the maximum. */
export function scaleScore(score: number, maxScore: number, columnMax: number): number {
  if (score === maxScore) return columnMax;
  const scaled = roundPoints((score * columnMax) / maxScore);
  if (score > maxScore) return Math.max(scaled, columnMax);
  return scaled < columnMax ? scaled : roundPoints(Math.ceil(roundPoints(columnMax * 100)) / 100 - 0.01);
}
