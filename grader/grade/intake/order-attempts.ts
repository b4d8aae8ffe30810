import { DateTime } from "luxon";
import type { Attempt } from "./attempt.js";

/** One student's attempts, oldest first. One that bears no time comes after all that arrived before it. */
export function orderAttempts(arrived: readonly Attempt[], timeZone?: string): Attempt[] {
  let latest = -Number.MAX_VALUE;
  const placed = arrived.map((attempt) => {
    const moment = momentOf(attempt, timeZone) ?? latest;
    latest = Math.max(latest, moment);
    return { attempt, moment };
  });
  return placed.sort((a, b) => a.moment - b.moment).map(({ attempt }) => attempt);
}

/** Whether nothing but the order of the paths in one command says which of these two is newer. */
export function isOrderGuessed(a: Attempt, b: Attempt): boolean {
  const [first, second] = [momentOf(a), momentOf(b)];
  return a.run === b.run && (first === undefined || second === undefined);
}

/** A number that is larger for a later attempt. Canvas gives no time, but numbers files as they are uploaded. */
export function momentOf({ handIn: { origin, submittedAt }, contents }: Attempt, zone = "utc"): number | undefined {
  if (submittedAt !== undefined) return DateTime.fromISO(submittedAt, { zone }).toMillis() || undefined;
  const student = origin.lms === "canvas" ? /^(.*_)\d+_$/.exec(origin.feedbackPrefix ?? "")?.[1] : undefined;
  if (student === undefined) return undefined;
  const numbers = [origin.path, ...contents.names.values()].map((name) =>
    name.includes(student) ? parseInt(name.slice(name.indexOf(student) + student.length)) || 0 : 0,
  );
  return numbers.reduce((most, number) => Math.max(most, number)) || undefined;
}
