import type { CaseResult } from "../case-runner.js";
import type { Cause, Example } from "./cause.js";

type Words = Pick<Example, "summary" | "reason">;

/**
 * A hidden case's title says what it was written for, and a bug may trip over something else in it. So this adds the
 * edge that every wrong call was at and no right one was, such as a file in the first entry, if there is one.
 */
export function withEdge({ summary, reason }: Words, causes: readonly Cause[], results: readonly CaseResult[]): Words {
  const tasks = new Set(causes.flatMap(({ circumstances }) => circumstances?.task ?? []));
  const mastered = results.flatMap(({ rules }) => [...tasks].flatMap((task) => rules?.edgesMastered.get(task) ?? []));
  const edges = [...new Set(causes[0]?.circumstances?.edges)].filter(
    (edge) =>
      causes.every(({ circumstances }) => circumstances?.edges.includes(edge)) &&
      mastered.every((known) => !known.has(edge)),
  );
  // Of a task that never went right, any edge would seem special.
  if (edges.length === 0 || mastered.length === 0) return { summary, reason };
  const when = `only when ${edges.join(" and ")}`;
  return { summary: `${summary}, but ${when}`, reason: `${reason}\nit went wrong ${when}` };
}
