import type { Facts } from "../../../handouts/facts.js";
import type { Rubric } from "../../course/rubric-schema.js";
import { signed } from "../../outputs/reports/labels.js";
import { roundPoints } from "../../support/round-points.js";

export function rubricFacts(rubric: Rubric | undefined, testPoints: number): Facts["rubric"] {
  const parts = Object.entries(rubric ?? {}).map(([name, { points, start, items }]) => ({
    name,
    points,
    startsFull: start === "full",
    items: Object.values(items).map((item) => ({ points: signed(item.points), text: item.text })),
  }));
  return { parts, totalPoints: parts.reduce((sum, { points }) => roundPoints(sum + points), testPoints) };
}
