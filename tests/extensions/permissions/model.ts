// What each operation must do when files have flags. rules.ts has the rules' words.
import { fail, failureOf } from "../../../engine/judge/case-failure.js";
import type { Call, Check, Model, Operation } from "../../../engine/judge/checker/model.js";
import { requireFile } from "../../../engine/judge/compare-files.js";
import { join } from "../../../engine/judge/data.js";
import { OPERATIONS } from "../../part-one/operations.js";
import { isWrittenElsewhere } from "../../part-one/data-hints.js";
import { transferOf } from "../../part-one/transfers.js";
import { show } from "../../../engine/judge/show.js";
import { blameWithFlags } from "./blame.js";
import { flagsIn, requireFlags } from "./flags-layout.js";
import { requireFullListing, requireListing } from "./listings.js";
import { fileOf, flagsBefore, isAppend, REFUSALS, sizeBefore } from "./refusals.js";
import type { RuleId } from "./rules.js";

const getFlags: Operation<RuleId> = {
  refusals: REFUSALS.getFlags,
  checks: [{ rule: "PE1", run: requireFlagsReturned, letsCaseGoOn: true }],
};

const setFlags: Operation<RuleId> = {
  changeable: (call) => [fileOf(call)],
  sideEffectRule: "PE3",
  refusals: REFUSALS.setFlags,
  checks: [
    { rule: "PE3", run: requireSameData },
    { rule: "PE2", run: requireFlagsSet },
  ],
  laterRules: ["PE15", "PE16"],
};

const listAll: Operation<RuleId> = {
  refusals: REFUSALS.listAll,
  checks: [{ rule: "PE9", run: requireFullListing, letsCaseGoOn: true }],
};

const list: Operation<RuleId> = {
  checks: [
    ...(OPERATIONS.list.checks ?? []).filter(({ rule }) => rule !== "L2"),
    { rule: "PE8", run: requireListing, letsCaseGoOn: true },
  ],
};

const create = extend("create", {
  rule: "PE6",
  run: (call) => requireFlags(call.after, fileOf(call), 0, "what is left in the flags byte of an entry that was free?"),
});

const rename = extend("rename", {
  rule: "PE7",
  run: (call) =>
    requireFlags(call.after, String(call.args[1]), flagsBefore(call), "which bytes does a new name overwrite?"),
});

const copy = extend("copy", {
  rule: "PE6",
  run: (call) => requireFlags(call.after, String(call.args[1]), flagsBefore(call), "which flags does a copy get?"),
});

const write: Operation<RuleId> = {
  ...OPERATIONS.write,
  refusals: REFUSALS.write,
  checks: [
    { rule: "PE13", when: isAppend, run: requireAppended, letsCaseGoOn: true },
    ...(OPERATIONS.write.checks ?? []).map(leaveAppendsOut),
    { rule: "PE7", run: (call) => requireFlags(call.after, fileOf(call), flagsBefore(call)) },
  ],
  track(call) {
    const [fd, , count] = call.args as [number, Uint8Array, number];
    if (isAppend(call) && count > 0) call.descriptors.positions.set(fd, sizeBefore(call));
    OPERATIONS.write.track?.(call);
  },
  laterRules: [...(OPERATIONS.write.laterRules ?? []), "PE14"],
};

export const MODEL: Model<RuleId> = {
  operations: {
    ...OPERATIONS,
    ...{ getFlags, setFlags, listAll, list, create, rename, copy, write },
    ...{ remove: extend("remove"), open: extend("open"), read: extend("read") },
  },
  blame: blameWithFlags,
};

function extend(name: keyof typeof OPERATIONS & keyof typeof REFUSALS, ...checks: Check<RuleId>[]): Operation<RuleId> {
  const operation = OPERATIONS[name];
  return { ...operation, refusals: REFUSALS[name], checks: [...(operation.checks ?? []), ...checks] };
}

/** Part one's checks of the bytes that were written go by the position. */
function leaveAppendsOut(check: Check<RuleId>): Check<RuleId> {
  const { when } = check;
  return when ? { ...check, when: (call) => !isAppend(call) && when(call) } : check;
}

function requireFlagsReturned(call: Call): void {
  if (call.result === flagsBefore(call)) return;
  fail("wrong-result", `expected getFlags to return ${flagsBefore(call)}, but it returned ${show(call.result)}`);
}

function requireFlagsSet(call: Call): void {
  const [name, flags] = call.args as [string, number];
  const isSum = flagsIn(call.after, name) === (flags | flagsBefore(call));
  requireFlags(call.after, name, flags, isSum ? "what becomes of the flags that the file had?" : undefined);
}

function requireAppended(call: Call): void {
  const transfer = { ...transferOf(call), position: sizeBefore(call) };
  const { name, old, buffer, count } = transfer;
  const failure = failureOf(() => requireFile(call.after, name, join(old, buffer.subarray(0, count)), call.before));
  if (failure === undefined) return;
  const isMisplaced = isWrittenElsewhere(transfer, call.after.get(name)?.data ?? old);
  throw failure.about({ hint: isMisplaced ? "where is the end of the file at this moment?" : undefined });
}

function requireSameData(call: Call): void {
  const data = call.before.get(fileOf(call))?.data;
  if (data !== undefined) requireFile(call.after, fileOf(call), data, call.before);
}
