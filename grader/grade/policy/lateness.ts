import { DateTime } from "luxon";
import type { Course, StudentRule } from "../../course/course.js";
import type { HandIn } from "../../results/schema.js";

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
  const days = rule.daysLate ?? startedDays(rule.handedIn ?? handIn.submittedAt, course);
  if (days !== undefined) return { days: afterExtraDays(days), source: "known" };
  if (!handIn.markedLate) return { days: 0, source: handIn.origin.lms === "canvas" ? "known" : "unknown" };

  const { daysIfTimeUnknown, percentPerDay, maxPercent } = course.late;
  if (daysIfTimeUnknown !== undefined) return { days: afterExtraDays(daysIfTimeUnknown), source: "assumed" };
  return { days: 0, source: percentPerDay > 0 && maxPercent > 0 ? "undecided" : "unknown" };
}

/** A day ends at the deadline's time on the clock, so one may last 23 or 25 hours. */
function startedDays(time: string | undefined, { due, timeZone: zone, late }: Course): number | undefined {
  if (time === undefined || due === undefined) return undefined;
  const handedIn = DateTime.fromISO(time, { zone }).minus({ minutes: late.graceMinutes }).set({ millisecond: 0 });
  if (!handedIn.isValid) return undefined;
  return Math.max(0, Math.ceil(handedIn.diff(DateTime.fromISO(due, { zone }), "days").days));
}
