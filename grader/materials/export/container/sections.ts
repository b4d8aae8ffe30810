import { OWN_TESTS } from "../../../../engine/own-tests/limits.js";
import { maxScoreOf } from "../../../../engine/score/score-submission.js";
import type { Course } from "../../../course/course.js";
import type { PartView } from "../../../outputs/reports/student-view.js";

export const PART_ONE = "Part one";

/** A share of the points under a name that is the same for every student, whichever extension they chose. */
export interface Section {
  name: string;
  maxScore: number;
  isOptional?: boolean;
  /** Whether a part of a result belongs here. */
  holds(part: string): boolean;
}

export function sectionsOf({ weights, partTwo, ownTests }: Course): Section[] {
  const partOne = maxScoreOf({ weights, partTwo: { mode: "off", points: 0 } });
  const extension = {
    name: "Extension",
    maxScore: partTwo.points,
    isOptional: partTwo.mode === "optional",
    holds: (part: string) => part === "none" || partTwo.offered.includes(part),
  };
  return [
    { name: PART_ONE, maxScore: partOne, holds: (part) => part === "base" },
    ...(partTwo.mode === "off" ? [] : [extension]),
    ...(ownTests
      ? [{ name: "Own tests", maxScore: ownTests.points, holds: (part: string) => part === OWN_TESTS }]
      : []),
  ];
}

export function partIn(section: Section, parts: readonly PartView[]): PartView | undefined {
  return parts.find(({ name }) => section.holds(name));
}
