import { ERROR_MEANINGS } from "../../skeleton/base/index.js";
import type { Model, Operation } from "../../engine/judge/checker/model.js";

const ANY_REFUSAL = Object.keys(ERROR_MEANINGS).map((code) => ({ code, rule: "", isOptional: true, when: () => true }));

/**
 * Makes `model` accept whatever a call does, so that a test cannot have the call checker find bugs for it. It still
 * follows descriptors, and still knows what `expectListing` expects. The change is in place, since a test can reach
 * the original.
 */
export function forgetRules(model: Model): void {
  for (const [name, operation] of Object.entries(model.operations)) {
    const checks = name === "list" ? operation.checks : [];
    Object.assign(operation, { changeable: () => () => true, refusals: ANY_REFUSAL, checks } satisfies Operation);
  }
}
