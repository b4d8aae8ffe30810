import type { Course } from "../course/course.js";
import type { HandIn } from "../results/schema.js";
import { UserError } from "../support/user-error.js";
import type { BundleStep } from "./intake/bundle.js";
import { findRules } from "./policy/find-rules.js";
import { findLateness } from "./policy/lateness.js";

export type CommitChoice = "last" | "before-due";

/** The step that picks each repository's commit. `identify` lets the course file name its student by any id. */
export function commitRule(
  choice: CommitChoice,
  course: Course,
  identify: (handIns: HandIn[]) => HandIn[],
): BundleStep {
  if (choice === "before-due" && course.due === undefined) {
    throw new UserError("--commit before-due needs a deadline. Set due and timeZone in course.yaml.");
  }
  return async (bundles, warnings) => {
    const { useCommits } = await import("./intake/repository/use-commits.js");
    const { rules } = findRules(identify(bundles.map(({ handIn }) => handIn)), course.students);
    const isOnTime = (handIn: HandIn): boolean =>
      findLateness(handIn, { extraDays: rules.get(handIn.id)?.extraDays }, course).days === 0;
    return useCommits(bundles, { timeZone: course.timeZone, ...(choice === "before-due" && { isOnTime }) }, warnings);
  };
}
