import type { HandIn } from "../../results/schema.js";
import { whereIs, type Attempt } from "./attempt.js";
import { isFromLms } from "./bundle.js";
import { pickSource, sameWorkKey } from "./pick-source.js";
import { review, type Picked } from "./picked.js";

/** What intake makes of a student's or team's work as it stood after one attempt: the source, or why a person has to look. */
export type Submission = HandIn &
  Picked & {
    /** The earlier attempt with the same source, whose time this one has taken. */
    sameAs?: number;
  };

/** An attempt, with what it lacks taken from the `earlier` ones, which are given oldest first. */
export function submissionOf(attempt: Attempt, earlier: readonly Attempt[] = []): Submission {
  const { handIn, contents, doubt } = attempt;
  const picked = doubt ? review(doubt) : pickSource(contents, earlier.map((it) => it.contents).reverse());
  if (picked.status !== "ready") return { ...handIn, ...picked };
  return { ...handIn, ...picked, notes: [...handIn.notes, ...picked.notes] };
}

/** A student's work after each of their `attempts`, oldest first. Unless they `addUp`, each stands alone. */
export function submissionsOf(attempts: readonly Attempt[], addUp = true): Submission[] {
  if (attempts.length === 1) return attempts.map((attempt) => submissionOf(attempt));
  const firstSent = new Map<string, Submission>();
  const submissions: Submission[] = [];
  for (const [index, attempt] of attempts.entries()) {
    const handIn = {
      ...placeAmong(attempts, index, submissions.at(-1)),
      attempt: { number: index + 1, of: attempts.length },
    };
    const submission = submissionOf({ ...attempt, handIn }, addUp ? attempts.slice(0, index) : []);
    const key = submission.status === "ready" ? sameWorkKey(submission) : undefined;
    const first = key === undefined ? undefined : firstSent.get(key);
    const dated = first ? datedAs(first, submission) : submission;
    if (key !== undefined) firstSent.set(key, { ...dated, attempt: first?.attempt ?? dated.attempt });
    submissions.push(dated);
  }
  return submissions;
}

/** What came by email has no time and no way back to the student, so it takes those of the work in the LMS. */
function placeAmong(attempts: readonly Attempt[], index: number, previous: HandIn | undefined): HandIn {
  const attempt = attempts[index] as Attempt;
  const list = attempts.map((it, at) => `${at + 1}: ${whereIs(it)}`).join("; ");
  const notes = [...attempt.handIn.notes, `This is attempt ${index + 1} of ${attempts.length} (${list}).`];
  const inLms = isFromLms(attempt) ? undefined : attempts.findLast(isFromLms)?.handIn;
  if (inLms === undefined) return { ...attempt.handIn, notes };
  const { submittedAt, markedLate } = attempt.handIn.submittedAt ? attempt.handIn : (previous ?? attempt.handIn);
  return { ...inLms, origin: { ...inLms.origin, path: attempt.handIn.origin.path }, submittedAt, markedLate, notes };
}

/** Sending the same source again does not make it later. */
function datedAs(first: Submission, again: Submission): Submission {
  // A clone that is read again may show the same source in an older commit.
  const isOlder = Date.parse(again.submittedAt ?? "") < Date.parse(first.submittedAt ?? "");
  const submittedAt = again.submittedAt && ((!isOlder && first.submittedAt) || again.submittedAt);
  const markedLate = first.markedLate && again.markedLate;
  if (submittedAt === again.submittedAt && markedLate === again.markedLate) return again;
  const sameAs = first.attempt?.number;
  const notice = `This is the same source as attempt ${sameAs}, so it counts as handed in then.`;
  return { ...again, submittedAt, markedLate, sameAs, notices: [...(again.notices ?? []), notice] };
}
