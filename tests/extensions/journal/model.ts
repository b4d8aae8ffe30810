// Part one's operations on a device whose power may go.
import { failureOf } from "../../../engine/judge/case-failure.js";
import type { Call, Check, Model, Operation, Refusal } from "../../../engine/judge/checker/model.js";
import type { Blame, ShortestTrace } from "../../../engine/judge/checker/blame.js";
import { callsBetween } from "../../../engine/judge/trace.js";
import { blameEarlierCall } from "../../part-one/blame.js";
import { OPERATIONS } from "../../part-one/operations.js";
import { isAmong } from "./crash-trials.js";
import { findFiles } from "./journal-layout.js";
import { filesInMemory, writesOf } from "./machine-side.js";
import { requireSafeFromCuts, type Depth } from "./power-cuts.js";
import { blameCutCall, cutPower, noteWrites, recover } from "./restarts.js";
import type { RuleId } from "./rules.js";

export const NO_CUTS: Depth = { inCall: 0, inRecovery: 0 };
export const FEW_CUTS: Depth = { inCall: 24, inRecovery: 0 };
export const CUTS_IN_CALLS: Depth = { inCall: 96, inRecovery: 0 };
export const CUTS_IN_RECOVERY: Depth = { inCall: 64, inRecovery: 48 };
export const CUTS_AT_EVERY_BYTE: Depth = { inCall: 2400, inRecovery: 0 };

const RESTARTS = ["recover", "cutPower"];
const ONLY_IN_MEMORY = {
  rule: "J2",
  topic: "J2",
  isMisplaced: false,
  hint: "which of the bytes that changed in memory reach the device?",
};

/** The device refuses for the call, which never has a reason to let it. */
const OFF_THE_DEVICE: Refusal<RuleId> = { code: "EIO", rule: "J1", when: () => false };

/** The power is cut in each call that writes, and that `isChosen`. */
export function modelWith(depth: Depth, isChosen: (call: Call) => boolean = () => true): Model<RuleId> {
  const operations = Object.entries(OPERATIONS).map(([name, operation]) => [name, onDevice(operation)] as const);
  const cuts: Check<RuleId> = {
    rule: "G5",
    when: (call) => isChosen(call) && isWorthCutting(call),
    run: (call) => requireSafeFromCuts(call, depth),
  };
  return {
    operations: { ...Object.fromEntries(operations), recover, cutPower },
    afterEachCall: depth.inCall > 0 ? [cuts] : [],
    explainBrokenDisk: (_, call) => {
      if (call.operation === "cutPower") return blameCutCall(call);
      return isRightInMemory(call) ? ONLY_IN_MEMORY : undefined;
    },
    blame,
  };
}

/** Part one only notes a wrong file, and leaves it to the case. Here the cases leave it to the model. */
function onDevice(operation: Operation<RuleId>): Operation<RuleId> {
  const { checks = [], refusals = [], laterRules = [], changeable } = operation;
  const enforced = checks.map((check): Check<RuleId> => ({
    ...check,
    letsCaseGoOn: false,
    run: (call) => blamingMemory(check, call),
  }));
  const own: RuleId[] = changeable ? ["J1", "J2"] : [];
  return {
    ...operation,
    checks: enforced,
    refusals: [...refusals, OFF_THE_DEVICE],
    laterRules: [...laterRules, ...own],
    track(call) {
      operation.track?.(call);
      noteWrites(call);
    },
  };
}

function blamingMemory({ run }: Check<RuleId>, call: Call): void {
  const failure = failureOf(() => run(call));
  if (failure === undefined) return;
  if (!isRightInMemory(call)) throw failure;
  failure.message += "\nit is right in memory, but not on the device";
  throw failure.about(ONLY_IN_MEMORY);
}

function isRightInMemory(call: Call): boolean {
  const { checks, changeable } = (OPERATIONS as Record<string, Operation<RuleId>>)[call.operation] ?? {};
  const after = changeable && filesInMemory(call);
  if (checks === undefined || typeof after !== "object") return false;
  const inMemory = Object.create(call, { after: { value: after } }) as Call;
  return !failureOf(() => checks.forEach(({ when, run }) => (when?.(inMemory) ?? true) && run(inMemory)));
}

/** The shell may be on a disk that was never formatted. */
function isSound({ disk }: Call): boolean {
  return typeof findFiles(disk) !== "string";
}

function isWorthCutting(call: Call): boolean {
  const { operation, step } = call;
  if (RESTARTS.includes(operation) || !["returned", "refused"].includes(step.outcome?.kind ?? "")) return false;
  if (!isSound(call)) return false;
  // Files that changed with no write on record have gone round the device, and the cuts will find that out.
  return operation === "format" || writesOf(call).changes.length > 0 || !isAmong(call.after, [call.before]);
}

function blame(shortest: ShortestTrace): Blame<RuleId> | undefined {
  const { rule = "", operation, hint } = shortest.violation;
  if (operation === "cutPower" || (operation === "recover" && rule === "G5"))
    return { operation: "recover", rule: rule === "G5" ? "J8" : (rule as RuleId), hint };
  if (!rule.startsWith("J")) return blameEarlierCall(shortest);
  const needsRestart = callsBetween(shortest.moves).some(({ step }) => RESTARTS.includes(step.operation));
  if (!needsRestart || rule === "J10") return undefined;
  return { operation: "recover", rule: "J9", hint: "what does the next call find in the journal after a recovery?" };
}
