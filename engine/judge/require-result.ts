import type { Misbehaviour, Value } from "../host/protocol.js";
import { GENERAL_RULES } from "../rule.js";
import { CaseFailure } from "./case-failure.js";
import { show } from "./show.js";
import type { Step } from "./step.js";

export const VIEW_HINT = "where does a buffer begin and end when it is a view into a larger one?";

const MISBEHAVIOUR_HINTS: Partial<Record<Misbehaviour, string>> = {
  promise: "is the method marked async?",
  flood: "is there a console.log in a loop that never ends?",
  recursion: "does a method call itself with no way out?",
  overrun: VIEW_HINT,
  load: "what runs at the top level of your file, outside the class?",
};

/** What the call returned. Fails the case if it did anything else. */
export function requireResult(step: Step): Value {
  const { outcome, operation } = step;
  if (outcome?.kind === "returned") return outcome.value;
  if (outcome?.kind !== "refused") throw crashOf(step);
  const reason = `expected ${operation} to go ahead, but it refused with ${outcome.code}: ${outcome.message}`;
  throw new CaseFailure("needless-refusal", reason, undefined, outcome.position);
}

/** Fails the case unless the call refused with one of `codes`. */
export function requireRefusal(step: Step, codes: readonly string[]): void {
  const { outcome, operation } = step;
  if (outcome?.kind === "refused" && codes.includes(outcome.code)) return;
  const expected = `expected ${operation} to refuse with ${codes.join(" or ")}`;
  if (outcome?.kind === "returned") {
    const instead = outcome.value === undefined ? "went ahead" : `returned ${show(outcome.value)}`;
    throw new CaseFailure("missing-refusal", `${expected}, but it ${instead}`);
  }
  if (outcome?.kind !== "refused") throw crashOf(step, expected);
  throw new CaseFailure("wrong-refusal", `${expected}, but the code was ${outcome.code}`, undefined, outcome.position);
}

function crashOf({ outcome, operation }: Step, expected?: string): CaseFailure {
  if (outcome?.kind === "misbehaved") {
    const reason = `${outcome.how === "load" ? "the code failed to load:" : operation} ${outcome.message}`;
    const failure = new CaseFailure(outcome.how, reason, MISBEHAVIOUR_HINTS[outcome.how], outcome.position);
    const isOverLimit = ["promise", "flood", "memory"].includes(outcome.how);
    return failure.about({ rule: isOverLimit ? GENERAL_RULES.limits : undefined });
  }
  if (outcome?.kind !== "threw") throw new Error(`${operation} did not crash`);
  if (/not implemented/i.test(outcome.message)) {
    const failure = new CaseFailure(
      "not-implemented",
      `${operation} is not implemented yet`,
      undefined,
      outcome.position,
    );
    return failure.about({ rule: GENERAL_RULES.written });
  }
  const reason = `${expected ? `${expected}, but it` : operation} threw ${outcome.message}`;
  return new CaseFailure("crash", reason, hintForCrash(outcome.message, expected !== undefined), outcome.position);
}

function hintForCrash(message: string, shouldHaveRefused: boolean): string | undefined {
  if (/index must be .* it is (-1|undefined|null)/.test(message))
    return "what does your search give when it finds nothing?";
  if (/index must be/.test(message)) return "which is the last index on this disk?";
  if (!shouldHaveRefused) return undefined;
  if (/^(Type|Range)Error/.test(message)) return "do you check the arguments before you use them?";
  return "is what you throw an FsError?";
}
