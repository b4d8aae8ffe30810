// Part one's operations, with chains in place of single blocks.
import { fail, type CaseFailure, type Labels } from "../../../engine/judge/case-failure.js";
import { judgeCall } from "../../../engine/judge/checker/judge-call.js";
import {
  NO_MODEL,
  type Call,
  type Model,
  type Operation,
  type PendingCall,
  type Refusal,
} from "../../../engine/judge/checker/model.js";
import { blameEarlierCall } from "../../part-one/blame.js";
import { underRule } from "../../part-one/model.js";
import { OPERATIONS } from "../../part-one/operations.js";
import { BAD_COUNT, NO_FREE_ENTRY, NOT_OPEN } from "../../part-one/refusals.js";
import { show } from "../../../engine/judge/show.js";
import { GENERAL_RULES } from "../../../engine/rule.js";
import { checkTable, type Flaw } from "./check-table.js";
import { countFree } from "./fat-format.js";
import { readFiles } from "./fat-layout.js";
import type { RuleId } from "./rules.js";

const NO_SPACE: Refusal<RuleId> = {
  code: "ENOSPC",
  rule: "FA7",
  when(call) {
    const needed = blocksNeeded(call);
    const needsEntry = call.operation !== "write";
    return (needsEntry && NO_FREE_ENTRY.when(call)) || (needed > 0 && needed > countFree(call.disk));
  },
  needlessHint: (call) => (blocksNeeded(call) > 0 ? undefined : "how many new blocks does this call need?"),
};

const NO_SIZE_LIMIT: Refusal<RuleId> = {
  code: "EFBIG",
  rule: "FA7",
  when: () => false,
  needlessHint: () => "what limits the size of a file on this disk?",
};

const withBlocks = ({ refusals = [] }: Operation<RuleId>): Refusal<RuleId>[] =>
  refusals.map((refusal) => (refusal.code === "ENOSPC" ? NO_SPACE : refusal));

const freeBlocks: Operation<RuleId> = { checks: [{ rule: "FA6", run: requireFreeCount }] };

export const MODEL: Model<RuleId> = {
  operations: {
    ...OPERATIONS,
    format: underRule("FA1", OPERATIONS.format),
    create: { ...underRule("FA2", OPERATIONS.create), refusals: withBlocks(OPERATIONS.create) },
    copy: { ...underRule("FA4", OPERATIONS.copy), refusals: withBlocks(OPERATIONS.copy) },
    write: {
      ...OPERATIONS.write,
      sideEffectRule: "FA3",
      refusals: [NOT_OPEN, BAD_COUNT, NO_SPACE, NO_SIZE_LIMIT],
    },
    remove: { ...OPERATIONS.remove, layoutRules: ["FA5"] },
    freeBlocks,
  },
  explainBrokenDisk,
  blame: blameEarlierCall,
};

const LAST_SLOT = "what does the slot of a file's last block hold?";
const EMPTY_START = "what does the start of an empty file say?";
const SLOT_VALUE = "what does the number in a slot stand for?";

/** A flaw suggests a question only after an operation that has to get that very thing right. */
const HINTS: Readonly<Record<string, Partial<Record<Flaw, string>>>> = {
  format: { table: "which blocks does the table itself take?", leak: "which slots should be free on an empty disk?" },
  create: { start: EMPTY_START, leak: "how many blocks does an empty file have?" },
  write: { "no end": LAST_SLOT, "no block": SLOT_VALUE },
  copy: {
    start: EMPTY_START,
    "no end": LAST_SLOT,
    "no block": SLOT_VALUE,
    shared: "where does the copy get its blocks from?",
  },
  remove: { leak: "which blocks of the chain does your remove reach?" },
};

/** A chain that does not fit its size follows from a wrong size, if the operation gives one elsewhere. */
function explainBrokenDisk({ rule, topic, hint }: CaseFailure, call: Call): Labels {
  const otherTopic = topic === "length" ? "size" : undefined;
  const operation = MODEL.operations[call.operation];
  if (rule === "FA5" && operation && spoilsFile(call, operation)) {
    return { rule: operation.sideEffectRule ?? GENERAL_RULES.changesNoFile, otherTopic };
  }
  return { hint: HINTS[call.operation]?.[topic as Flaw] ?? hint, otherTopic };
}

/** Wasted blocks harm no file, unless they are what is left of one. So the call is judged again without regard to them. */
function spoilsFile(call: Call, operation: Operation<RuleId>): boolean {
  const after = readFiles(call.disk, checkTable(call.disk, { mayWaste: true }));
  const expectation = { operation, changeable: operation.changeable?.(call) ?? [], due: [], knowsFiles: true };
  const { violation } = judgeCall({ ...call, after }, expectation, NO_MODEL);
  return violation?.kind === "wrong-file" || violation?.kind === "side-effect";
}

/** How many blocks the call has to add. */
function blocksNeeded({ operation, args: [first, , count], before, descriptors, disk }: PendingCall): number {
  const blocksOf = (name = ""): number => Math.ceil((before.get(name)?.data.length ?? 0) / disk.blockSize);
  if (operation !== "write") return operation === "copy" ? blocksOf(String(first)) : 0;
  const end = (descriptors.positions.get(first as number) ?? NaN) + Number(count);
  return Math.ceil(end / disk.blockSize) - blocksOf(descriptors.files.get(first as number));
}

function requireFreeCount({ result, disk }: Call): void {
  const expected = countFree(disk);
  if (result === expected) return;
  fail("wrong-result", `expected freeBlocks to return ${expected}, but it returned ${show(result)}`);
}
