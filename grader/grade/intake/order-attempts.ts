import { DateTime } from "luxon";
import type { Attempt } from "./attempt.js";
import { isFromLms } from "./bundle.js";

/**
 * One student's attempts, oldest first. One that bears no time comes after all that arrived before it. So does a
 * clone that is read again, even at an older commit, since the instructor has chosen that one.
 */
export function orderAttempts(arrived: readonly Attempt[], timeZone?: string): Attempt[] {
  let latest = -Number.MAX_VALUE;
  const placed = arrived.map((attempt, at) => {
    const before = arrived.slice(0, at);
    const isReread = attempt.contents.clone && before.some((it) => it.run < attempt.run) && !before.some(isFromLms);
    const moment = Math.max(momentOf(attempt, timeZone) ?? latest, isReread ? latest : -Infinity);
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
export function momentOf(attempt: Attempt, zone = "utc"): number | undefined {
  const { submittedAt } = attempt.handIn;
  if (submittedAt !== undefined) return DateTime.fromISO(submittedAt, { zone }).toMillis() || undefined;
  return Number(newestAttachment([attempt])?.number) || undefined;
}

/**
 * Of all the files that Canvas holds for these attempts, the last to be uploaded. Canvas ignores feedback that is named
 * after a file of an earlier attempt, even if that attempt is the one that counts.
 */
export function newestAttachment(attempts: readonly Attempt[]): { number: string; prefix: string } | undefined {
  const attachments = attempts.flatMap(({ handIn: { id, origin }, contents }) => {
    const student = origin.lms === "canvas" ? /^(.*_)\d+_$/.exec(origin.feedbackPrefix ?? "")?.[1] : undefined;
    // A text entry has no attachment, so its prefix ends with the student's own number.
    if (student === undefined || (origin.feedbackPrefix === `${student}${id}_` && !student.endsWith(`_${id}_`)))
      return [];
    return [origin.path, ...contents.names.values()].flatMap((name) => {
      const number =
        name.includes(student) && /^\d+(?=_)/.exec(name.slice(name.indexOf(student) + student.length))?.[0];
      return number ? { number, prefix: `${student}${number}_` } : [];
    });
  });
  return attachments.sort((a, b) => a.number.localeCompare(b.number, "en", { numeric: true })).at(-1);
}
