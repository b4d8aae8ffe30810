import type { CaseFailure } from "../../../../../engine/judge/case-failure.js";
import { CONSTRUCTOR } from "../../../../../engine/judge/checker/call-checker.js";
import type { Step } from "../../../../../engine/judge/step.js";
import type { Locate } from "../../../../../engine/judge/verdict.js";
import { ruleOf, type Part } from "../../../../../engine/part.js";
import { findingTitle } from "../../../../../engine/report/format-finding.js";
import type { ShownViolation } from "./page-data.js";
import { wrongBytesOf } from "./wrong-bytes.js";

/** How `step` broke a rule, in the words of a finding. */
export function describeViolation(
  part: Part,
  failure: CaseFailure,
  step: Step | undefined,
  locate: Locate,
): ShownViolation {
  const { rule, operation = step?.operation, message, hint, position, mismatch } = failure;
  return {
    title: violationTitle(part, { rule, operation }),
    reason: step ? inStudentsTerms(part, step, message) : message,
    wrongBytes: mismatch && wrongBytesOf(mismatch),
    hint,
    location: position && locate(position),
  };
}

export function violationTitle(
  part: Part,
  { rule, operation }: { rule?: string; operation?: string },
): string | undefined {
  const { id, text } = ruleOf(part, rule) ?? {};
  if (id === undefined || text === undefined || operation === undefined) return undefined;
  const method = operation === CONSTRUCTOR ? "constructor" : methodOf(part, operation);
  return findingTitle({ operation: method, rule: id, text });
}

/** What of the student's a call runs. In `journal`, cutPower runs recover, and a mount runs `new JournalFileSystem`. */
export function methodOf({ className, view }: Part, operation: string): string {
  if (operation === CONSTRUCTOR) return `new ${className}`;
  return new Map(Object.entries(view?.methodBehind ?? {})).get(operation) ?? operation;
}

/** A call that did not return is told as the student's own method: "recover threw", and not "cutPower threw". */
export function inStudentsTerms(part: Part, { operation, outcome }: Step, reason: string): string {
  return outcome?.kind === "returned" ? reason : reason.replace(operation, () => methodOf(part, operation));
}
