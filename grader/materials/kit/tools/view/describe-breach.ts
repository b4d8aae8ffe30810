import type { CaseFailure } from "../../../../../engine/judge/case-failure.js";
import { CONSTRUCTOR } from "../../../../../engine/judge/checker/call-checker.js";
import type { Step } from "../../../../../engine/judge/step.js";
import type { Locate } from "../../../../../engine/judge/verdict.js";
import { ruleOf, type Part } from "../../../../../engine/part.js";
import { findingTitle } from "../../../../../engine/report/format-finding.js";
import type { Breach } from "./page-data.js";

/** How `step` broke a rule, in the words of a finding. */
export function describeBreach(part: Part, failure: CaseFailure, step: Step | undefined, locate: Locate): Breach {
  const { rule, operation = step?.operation, message, hint, position } = failure;
  return {
    title: breachTitle(part, { rule, operation }),
    reason: message,
    hint,
    location: position && locate(position),
  };
}

export function breachTitle(
  part: Part,
  { rule, operation }: { rule?: string; operation?: string },
): string | undefined {
  const { id, text } = ruleOf(part, rule) ?? {};
  if (id === undefined || text === undefined || operation === undefined) return undefined;
  return findingTitle({ operation: operation === CONSTRUCTOR ? "constructor" : operation, rule: id, text });
}
