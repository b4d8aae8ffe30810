import type { SourceFiles } from "../../../engine/source-files.js";

export interface Solution {
  status: "ready";
  files: SourceFiles;
  /** Their own tests and what those import, by the same kind of path. */
  tests?: SourceFiles;
  /** For the instructor. */
  notes: string[];
  /** For the student too. */
  notices?: string[];
  /** Which of the files come from an earlier attempt. */
  borrowed?: string[];
  /** What is imported and was found nowhere. */
  missing?: string[];
  /** When no extension was found: the files that may hold one all the same. */
  mayHoldExtension?: string[];
  /** The files that were changed in base/ or added to it. */
  changedBase?: string[];
}

/** The source to grade, or why a person has to look. */
export type Picked = Solution | Review;

export interface Review {
  status: "needs-review";
  reason: string;
  /** The reason without a request that only an instructor can act on, if it has one. */
  forStudent?: string;
}

export function review(reason: string): Review {
  return { status: "needs-review", reason };
}

export function askStudentFor(what: string, cause: string): Review {
  return { ...review(`${cause} Ask the student for ${what}.`), forStudent: cause };
}

export function cannotRead(name: string, why: string): Review {
  return review(`${name} cannot be read: ${why}. Replace it with the plain source files, or a zip of them.`);
}
