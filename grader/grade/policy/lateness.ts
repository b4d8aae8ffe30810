import { DateTime } from "luxon";
import type { Course, LateRule, StudentRule } from "../../course/course.js";
import type { HandIn, SubmissionResult } from "../../results/schema.js";
import { roundPoints } from "../../support/round-points.js";

export interface Lateness {
  /** Started days past the student's own deadline. */
  days: number;
  /**
   * - "known": from a time, from the instructor, or from Canvas, which marks all late work.
   * - "assumed": marked late with no time, and counted as the course file says.
   * - "undecided": marked late with no time, where that would cost points and the course file is silent.
   * - "unknown": nothing says whether it was late.
   */
  source: "known" | "assumed" | "undecided" | "unknown";
}

export function findLateness(handIn: HandIn, rule: StudentRule, course: Course): Lateness {
  const afterExtraDays = (days: number): number => Math.max(0, days - (rule.extraDays ?? 0));
  const stated = rule.daysLate ?? startedDays(rule.handedIn, course);
  // What the instructor states is about the latest attempt, so it cannot make an earlier one later than it was.
  const isEarlier = handIn.attempt !== undefined && handIn.attempt.number < handIn.attempt.of;
  const own = isEarlier && stated !== undefined ? findLateness(handIn, {}, course) : undefined;
  const days =
    own?.source === "known" ? Math.min(own.days, stated ?? 0) : (stated ?? startedDays(handIn.submittedAt, course));
  if (days !== undefined) return { days: afterExtraDays(days), source: "known" };
  if (!handIn.markedLate) return { days: 0, source: handIn.origin.lms === "canvas" ? "known" : "unknown" };

  const { daysIfTimeUnknown, percentPerDay, maxPercent } = course.late;
  if (daysIfTimeUnknown !== undefined) return { days: afterExtraDays(daysIfTimeUnknown), source: "assumed" };
  return { days: 0, source: percentPerDay > 0 && maxPercent > 0 ? "undecided" : "unknown" };
}

/** Whether work that was handed in at `time` is within the student's own deadline. */
export function isOnTime(time: string, { extraDays = 0 }: StudentRule, course: Course): boolean {
  return (startedDays(time, course) ?? 0) <= extraDays;
}

/** The points that `days` of lateness cost. */
export function latePenalty(
  days: number,
  { testScore, maxScore }: Pick<SubmissionResult, "testScore" | "maxScore">,
  late: LateRule,
): number {
  const earned = testScore ?? 0;
  const percent = Math.min(days * late.percentPerDay, late.maxPercent);
  return Math.min(roundPoints((percent * (late.percentOf === "score" ? earned : maxScore)) / 100), earned);
}

/** A day ends at the deadline's time on the clock, so one may last 23 or 25 hours. */
function startedDays(time: string | undefined, { due, timeZone: zone, late }: Course): number | undefined {
  if (time === undefined || due === undefined) return undefined;
  const handedIn = DateTime.fromISO(time, { zone }).minus({ minutes: late.graceMinutes }).set({ millisecond: 0 });
  if (!handedIn.isValid) return undefined;
  return Math.max(0, Math.ceil(handedIn.diff(DateTime.fromISO(due, { zone }), "days").days));
}
