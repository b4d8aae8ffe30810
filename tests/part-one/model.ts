// What the call checker holds part one's calls against, and an extension starts from.
import type { Model, Operation } from "../../engine/judge/checker/model.js";
import { blameEarlierCall } from "./blame.js";
import { blameFreeMark } from "./free-mark.js";
import { OPERATIONS } from "./operations.js";
import type { RuleId } from "./rules.js";

export const PART_ONE: Model<RuleId> = {
  operations: OPERATIONS,
  blame: (shortest) => blameFreeMark(shortest) ?? blameEarlierCall(shortest),
};

/** For an extension that words an operation's own rule in its own way. */
export function underRule<Id extends string>(rule: Id, operation: Operation<RuleId>): Operation<Id | RuleId> {
  const checks = operation.checks?.map((check) =>
    check.rule === operation.sideEffectRule ? { ...check, rule } : check,
  );
  return { ...operation, sideEffectRule: rule, checks };
}
