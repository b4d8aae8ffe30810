import type { HandIn } from "../../../results/schema.js";
import type { Entry } from "../entry.js";

/** What a download says about one of its files. */
export interface Claim extends Partial<Pick<HandIn, "students" | "submittedAt" | "markedLate">> {
  id: string;
  /** The file's path as the student handed it in. */
  path: string;
  feedbackPrefix?: string;
  /** For the instructor, who reads it once however many files have it. */
  warning?: string;
}

export type Claimer = (path: string) => Claim | undefined;

export interface Lms {
  name: string;
  /** Reads what the download says about itself, and returns a function that tells whose each file is. */
  open: (entries: readonly Entry[]) => Claimer | Promise<Claimer>;
}
