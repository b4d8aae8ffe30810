import type { Course } from "../../course/course.js";
import type { SubmissionResult } from "../../results/schema.js";
import { listSome } from "../../support/list-some.js";
import type { Lateness } from "./lateness.js";

interface Outcome {
  result: SubmissionResult;
  lateness: Lateness;
}

/** Fewer than this may well all be late. */
const SMALLEST_CLASS = 5;

/** Says wherever lateness was assumed or could not be told, so that no guess is silent. */
export function lateWarnings(outcomes: Outcome[], { due, late }: Course): string[] {
  if (late.percentPerDay === 0) return [];
  const idsOf = (source: Lateness["source"]): string[] =>
    outcomes.filter(({ lateness }) => lateness.source === source).map(({ result }) => result.id);
  const assumed = idsOf("assumed");
  const unknown = idsOf("unknown");
  const warnings = [];
  if (assumed.length > 0) {
    warnings.push(
      `Marked late with no time, so counted as late.daysIfTimeUnknown (${late.daysIfTimeUnknown}) says: ` +
        `${listSome(assumed)}. To correct one, give it a daysLate under students in course.yaml.`,
    );
  }
  if (unknown.length > 0) {
    const [cause, fix] = due
      ? ["the download gives no hand-in time", "Give late work a daysLate or handedIn under students in course.yaml."]
      : ["course.yaml has no due date", "Set due and timeZone."];
    const hasFolders = outcomes.some(
      ({ result, lateness }) => lateness.source === "unknown" && result.origin.lms === "folder",
    );
    const hint =
      due && hasFolders ? " For cloned repositories, --commit last takes the time from the last commit." : "";
    warnings.push(`No late penalty was considered for ${listSome(unknown)}, because ${cause}. ${fix}${hint}`);
  }
  if (outcomes.length >= SMALLEST_CLASS && outcomes.every(({ lateness }) => lateness.days > 0)) {
    warnings.push("Every submission is late. Check due and timeZone in course.yaml.");
  }
  return warnings;
}
