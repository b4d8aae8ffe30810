import type { SubmissionResult } from "../../results/schema.js";
import { digestOf } from "../../support/digest.js";
import { groupBy } from "../../support/lists.js";
import { nameOf } from "./labels.js";

// Four bytes for each character, and a suffix, still fit in a 255-byte name.
const NAME_LENGTH = 30;
const ID_LENGTH = 20;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/**
 * A file name for each submission that is safe on every system, and unique even where case is ignored.
 * Names that clash all get a suffix from their own id, so that no student inherits another's file on a rerun.
 */
export function fileNames(submissions: SubmissionResult[]): Map<SubmissionResult, string> {
  const names = new Map<SubmissionResult, string>();
  for (const alike of groupBy(submissions, (it) => stemOf(it).toUpperCase())) {
    for (const twins of groupBy(alike, fingerprint)) {
      twins.forEach((submission, index) => {
        const suffix = alike.length === 1 ? "" : `_${fingerprint(submission)}${index === 0 ? "" : `_${index + 1}`}`;
        names.set(submission, `${stemOf(submission)}${suffix}.html`);
      });
    }
  }
  return names;
}

function stemOf(submission: SubmissionResult): string {
  const name = nameOf(submission);
  const words =
    name === submission.id
      ? [slug(name, NAME_LENGTH + ID_LENGTH)]
      : [slug(name, NAME_LENGTH), slug(submission.id, ID_LENGTH)];
  const stem = [...new Set(words)].filter(Boolean).join("-") || "submission";
  return WINDOWS_DEVICE.test(stem) ? `${stem}-report` : stem;
}

function slug(text: string, length: number): string {
  const dashed = text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, "-");
  return [...dashed].slice(0, length).join("").replace(/^-|-$/g, "").normalize();
}

function fingerprint({ id, origin }: SubmissionResult): string {
  return digestOf(`${id}\n${origin.path}`, 6);
}
