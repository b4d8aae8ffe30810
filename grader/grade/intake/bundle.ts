import type { HandIn } from "../../results/schema.js";
import type { Entry } from "./entry.js";
import { withoutEnding } from "./names.js";
import type { Clone } from "./unpacked.js";

/** The files of one hand-in, not yet read. */
export interface Bundle {
  handIn: HandIn;
  entries: Entry[];
  /** Why it needs review, whatever its files hold. */
  doubt?: string;
  /** For a cloned repository: where its history is, and what has been read of it. */
  gitFolder?: string;
  clone?: Clone;
}

/** Changes hand-ins before their files are read, and may add to the warnings. */
export type BundleStep = <T extends Bundle>(bundles: T[], warnings: string[]) => Promise<T[]>;

export const NO_LMS = "folder";

/** A hand-in that only its folder's, archive's or file's name identifies. */
export function namedBundle(name: string, entries: Entry[]): Bundle {
  const origin = { lms: NO_LMS, path: name };
  return { handIn: { id: withoutEnding(name), students: [], origin, markedLate: false, notes: [] }, entries };
}

export function isFromLms({ handIn }: Pick<Bundle, "handIn">): boolean {
  return handIn.origin.lms !== NO_LMS;
}

/** Joins the files of each attempt, which an LMS lists one by one, and may spread over the pieces of a download. */
export function joinAttempts<Piece extends Bundle>(bundles: readonly Piece[]): Piece[] {
  const attempts = new Map<unknown, Piece>();
  for (const bundle of bundles) {
    const { id, students, origin, submittedAt, markedLate } = bundle.handIn;
    // Canvas's names can be misread, so two that give one id stay apart, and go to review.
    const name = origin.lms === "canvas" ? students[0]?.name : undefined;
    const key = isFromLms(bundle) ? JSON.stringify([origin.lms, id, name, submittedAt, markedLate]) : bundle;
    const attempt: Piece = attempts.get(key) ?? { ...bundle, entries: [] };
    for (const entry of bundle.entries) attempt.entries.push(entry);
    attempts.set(key, attempt);
  }
  return [...attempts.values()];
}

export function belongsToNobody(name: string): string {
  return `${name} belongs to no submission, and was left out.`;
}
