// What the three new operations must do. rules.ts has the rules' words.
import type { Model, Operation, Refusal } from "../../../engine/judge/checker/model.js";
import type { Blame, ShortestTrace } from "../../../engine/judge/checker/blame.js";
import { blameEarlierCall } from "../../part-one/blame.js";
import { OPERATIONS } from "../../part-one/operations.js";
import { TABLE_FULL } from "../../part-one/operations/open.js";
import * as base from "../../part-one/refusals.js";
import { BLOCK_SIZE } from "../../../skeleton/base/index.js";
import {
  HOST_CHECKS,
  requireMade,
  requireNoLoss,
  requireNotPassedOver,
  requireSameBytes,
  requireUsage,
} from "./checks.js";
import { isTransfer, PASSED_ON, planOf } from "./plan.js";
import type { RuleId } from "./rules.js";

const HOST_REFUSALS = [...PASSED_ON, "EIO"].map((code): Refusal<RuleId> => ({
  code,
  rule: "TR6",
  when: (call) => planOf(call).codes.includes(code),
  afterMissing: requireNoLoss,
}));

const TOO_BIG: Refusal<RuleId> = {
  code: "EFBIG",
  rule: "TR2",
  when: (call) => (planOf(call).source?.data.length ?? 0) > call.disk.blockSize,
  afterMissing: requireNoLoss,
  needlessHint: ({ disk }) =>
    disk.blockSize === BLOCK_SIZE ? undefined : "how many bytes does a block of this disk hold?",
};

const AS_CREATE = [base.BAD_NEW_NAME, base.NAME_TAKEN, base.NO_FREE_ENTRY].map((refusal): Refusal<RuleId> => ({
  ...refusal,
  afterMissing: requireNotPassedOver,
}));

const NO_DESCRIPTOR: Refusal<RuleId> = { code: "EMFILE", rule: "TR10", isOptional: true, when: TABLE_FULL.when };

// Of two reasons with one code, a needless refusal is put down to the later: the side where the code is more at home.
const importFile: Operation<RuleId> = {
  changeable: ({ args }) => [String(args[1])],
  sideEffectRule: "TR1",
  refusals: [...HOST_REFUSALS, TOO_BIG, ...AS_CREATE, NO_DESCRIPTOR],
  checks: [
    { rule: "TR12", run: requireMade },
    { rule: "TR1", run: requireSameBytes },
  ],
  laterRules: ["TR10"],
};

const exportFile: Operation<RuleId> = {
  sideEffectRule: "TR4",
  refusals: [...HOST_REFUSALS, base.NO_SUCH_FILE, base.ODD_OLD_NAME, NO_DESCRIPTOR],
  checks: [
    { rule: "TR12", run: requireMade },
    { rule: "TR4", run: requireSameBytes },
  ],
  laterRules: ["TR10"],
};

const usage: Operation<RuleId> = { checks: [{ rule: "TR11", run: requireUsage, letsCaseGoOn: true }] };

export const MODEL: Model<RuleId> = {
  operations: { ...OPERATIONS, importFile, exportFile, usage },
  beforeEachCall: (call) => void (isTransfer(call) && planOf(call)),
  afterEachCall: HOST_CHECKS,
  blame: blameTransfer,
};

/** A descriptor that a transfer leaves open shows when a later call finds the table full, or the file busy. */
function blameTransfer(shortest: ShortestTrace): Blame<RuleId> | undefined {
  const { kind, rule = "" } = shortest.violation;
  // A transfer has to give the source's bytes whatever came before it.
  if (rule === "TR1" || rule === "TR4") return undefined;
  const blame = blameEarlierCall(shortest);
  const showsLeak = kind === "needless-refusal" && ["O3", "X4", "TR10"].includes(rule);
  if (blame === undefined || !showsLeak || !isTransfer(blame)) return blame;
  return { operation: blame.operation, rule: "TR10", hint: "is the descriptor closed on every way out?" };
}
