import type { Course } from "../course/course.js";
import type { HandIn } from "../results/schema.js";
import { UserError } from "../support/user-error.js";
import type { CommitRule } from "./intake/repository/use-commits.js";
import { findRules } from "./policy/find-rules.js";
import { findLateness } from "./policy/lateness.js";

export type CommitChoice = "last" | "before-due";

/** Which commit of a repository counts. `identify` lets the course file name its student by any id. */
export function commitRule(
  choice: CommitChoice,
  course: Course,
  identify: (handIns: HandIn[]) => HandIn[],
): CommitRule {
  const { due, timeZone } = course;
  if (choice === "last") return { timeZone };
  if (due === undefined)
    throw new UserError("--commit before-due needs a deadline. Set due and timeZone in course.yaml.");
  return {
    timeZone,
    deadlines(handIns) {
      const { rules } = findRules(identify(handIns), course.students);
      return (handIn) => findLateness(handIn, { extraDays: rules.get(handIn.id)?.extraDays }, course).days === 0;
    },
  };
}
