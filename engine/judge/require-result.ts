import type { Value } from "../host/protocol.js";
import { hintForCrash, hintForMisbehaviour, hintForNeedlessRefusal, hintForRefusal } from "./call-hints.js";
import { CaseFailure } from "./case-failure.js";
import { show } from "./show.js";
import type { Step } from "./step.js";

/** What the call returned. Fails the case if it did anything else. */
export function requireResult(step: Step): Value {
  const { outcome, operation } = step;
  if (outcome?.kind === "returned") return outcome.value;
  if (outcome?.kind !== "refused") throw crashOf(step);
  const reason = `expected ${operation} to go ahead, but it refused with ${outcome.code}: ${outcome.message}`;
  throw new CaseFailure("needless-refusal", reason, hintForNeedlessRefusal(step, outcome.code), outcome.position);
}

/** Fails the case unless the call refused with one of `codes`. */
export function requireRefusal(step: Step, codes: readonly string[]): void {
  const { outcome, operation } = step;
  const expected = `expected ${operation} to refuse with ${codes.join(" or ")}`;
  if (outcome?.kind === "returned") {
    const instead = outcome.value === undefined ? "went ahead" : `returned ${show(outcome.value)}`;
    throw new CaseFailure("missing-refusal", `${expected}, but it ${instead}`, hintForRefusal(step, codes));
  }
  if (outcome?.kind !== "refused") throw crashOf(step, expected);
  if (!codes.includes(outcome.code)) {
    const reason = `${expected}, but the code was ${outcome.code}`;
    throw new CaseFailure("wrong-refusal", reason, hintForRefusal(step, codes), outcome.position);
  }
}

function crashOf({ outcome, operation }: Step, expected?: string): CaseFailure {
  if (outcome?.kind === "misbehaved") {
    const reason = `${outcome.how === "load" ? "the code failed to load:" : operation} ${outcome.message}`;
    return new CaseFailure(outcome.how, reason, hintForMisbehaviour(outcome.how), outcome.position);
  }
  if (outcome?.kind !== "threw") throw new Error(`${operation} did not crash`);
  if (/not implemented/i.test(outcome.message)) {
    return new CaseFailure("not-implemented", `${operation} is not implemented yet`, undefined, outcome.position);
  }
  const reason = `${expected ? `${expected}, but it` : operation} threw ${outcome.message}`;
  return new CaseFailure("crash", reason, hintForCrash(outcome.message, expected !== undefined), outcome.position);
}
