import type { Course, StudentRule } from "../../course/course.js";
import type { HandIn, SubmissionResult } from "../../results/schema.js";
import { roundPoints } from "../../support/round-points.js";
import { findLateness, latePenalty } from "./lateness.js";

export interface Choice {
  result: SubmissionResult;
  warnings: string[];
}

/**
 * Weighs a late `latest` against the `earlier` attempts that are less late. `test` is called only for those, so a
 * class that is on time has only its latest attempts run. `better` is one that surely earns more, and does not count.
 */
export async function weighLateAttempt<Earlier extends HandIn>(
  latest: SubmissionResult,
  earlier: readonly Earlier[],
  test: (attempt: Earlier) => Promise<SubmissionResult>,
  rule: StudentRule,
  course: Course,
): Promise<Choice & { better?: SubmissionResult }> {
  const lateness = findLateness(latest, rule, course);
  const isUndecided = lateness.source === "undecided";
  if (!isUndecided && earned(latest, rule, course) === latest.testScore) return { result: latest, warnings: [] };

  // With no times, daysLate may have been written for the latest attempt alone.
  const isUndated = (handIn: HandIn): boolean => findLateness(handIn, {}, course).source === "unknown";
  const ruleFor = (handIn: HandIn): StudentRule => (isUndated(handIn) ? {} : rule);
  const lessLate = earlier.filter((handIn) => {
    const { days, source } = findLateness(handIn, ruleFor(handIn), course);
    return source !== "undecided" && (isUndecided ? days === 0 : days < lateness.days);
  });
  const tested = await Promise.all(lessLate.map(test));
  const fault = tested.find(({ graderFault }) => graderFault);
  if (fault) return { result: fault, warnings: [] };

  const share = (result: SubmissionResult, own = ruleFor(result)): number =>
    earned(result, own, course) / result.maxScore;
  const [best] = tested
    .filter(({ testScore }) => testScore !== null)
    .reverse()
    .sort((a, b) => share(b) - share(a));
  if (best === undefined) return { result: latest, warnings: [] };
  // An undecided penalty is yet to come off.
  const isBetter = isUndecided ? share(best) >= share(latest, rule) : share(best) > share(latest, rule);
  if (!isBetter && !isUndecided) return { result: latest, warnings: [] };

  const number = best.attempt?.number;
  const scores =
    `Attempt ${number} earns ${earned(best, ruleFor(best), course)}/${best.maxScore}${isUndated(best) ? " if it was on time" : ""}, ` +
    `and the latest ${earned(latest, rule, course)}/${latest.maxScore} ${isUndecided ? "before" : "after"} its late penalty.`;
  if (isBetter && course.late.attempt === "best" && !isUndated(best)) {
    const notices = [...(best.notices ?? []), `${scores} The better one counts.`];
    return {
      result: { ...best, notices },
      warnings: [`${latest.id}: ${scores} Attempt ${number} counts, as late.attempt says.`],
    };
  }
  const own = `give ${JSON.stringify(latest.id)} attempt: ${number} under students in course.yaml`;
  const fix = isUndated(best)
    ? `${own} and remove its lateness`
    : course.late.attempt === "best"
      ? own
      : `${own}, or set late.attempt: best`;
  const warning = `${latest.id}: ${scores} The latest counts. To count the earlier one, ${fix}.`;
  return { result: latest, warnings: [warning], better: isBetter && !isUndated(best) ? best : undefined };
}

function earned(result: SubmissionResult, rule: StudentRule, course: Course): number {
  const { days } = findLateness(result, rule, course);
  return roundPoints((result.testScore ?? 0) - latePenalty(days, result, course.late));
}
