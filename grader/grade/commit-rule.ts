import type { Course } from "../course/course.js";
import type { HandIn } from "../results/schema.js";
import { UserError } from "../support/user-error.js";
import type { BundleStep } from "./intake/bundle.js";
import { findRules } from "./policy/find-rules.js";
import { isOnTime } from "./policy/lateness.js";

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
    const deadlineOf = (handIn: HandIn) => (time: string) => isOnTime(time, rules.get(handIn.id) ?? {}, course);
    return useCommits(bundles, { course, isBeforeDue: choice === "before-due", deadlineOf }, warnings);
  };
}
