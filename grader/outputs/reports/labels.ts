import { countOf } from "../../../engine/judge/show.js";
import type { Results, SubmissionResult, TestResult } from "../../results/schema.js";
import { roundPoints } from "../../support/round-points.js";

/** The student's name, a team's names, or the id when the download names nobody. */
export function nameOf({ id, students }: Pick<SubmissionResult, "id" | "students">): string {
  return students.flatMap((it) => it.name || it.username || it.email || it.sid || []).join(" & ") || id;
}

/** An extension's test may share its name with one of the twelve. */
export function testLabel({ part, name }: Pick<TestResult, "part" | "name">): string {
  return part === "base" || name.startsWith(part) ? name : `${part}: ${name}`;
}

export function courseLine({ name, assignment, term }: Results["course"]): string {
  return [name, term, assignment].filter(Boolean).join(" · ");
}

/** "+2" or "−1.5". */
export function signed(points: number): string {
  return `${points < 0 ? "−" : points > 0 ? "+" : ""}${Math.abs(roundPoints(points))}`;
}

/** What lies between the tests' score and the final one. */
export function scoreChanges({
  late,
  adjustments,
}: Pick<SubmissionResult, "late" | "adjustments">): { label: string; points: number }[] {
  return [
    ...(late ? [{ label: `${countOf(late.days, "day")} late`, points: -late.penalty }] : []),
    ...adjustments.map(({ points, reason }) => ({ label: `Adjustment: ${reason}`, points })),
  ];
}
