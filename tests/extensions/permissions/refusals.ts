// When each operation refuses: part one's reasons, with shorter names, and the flags that forbid it.
import type { PendingCall, Refusal } from "../../../engine/judge/checker/model.js";
import { TABLE_FULL } from "../../part-one/operations/open.js";
import { PAST_THE_FILE } from "../../part-one/operations/read.js";
import { FILE_OPEN } from "../../part-one/operations/remove.js";
import { PAST_THE_BLOCK as WRITE_PAST_THE_BLOCK } from "../../part-one/operations/write.js";
import * as base from "../../part-one/refusals.js";
import { APPEND_ONLY, flagsIn, LETTERS, LONGEST_NAME, NAME_HINT, READ_ONLY } from "./flags-layout.js";
import type { RuleId } from "./rules.js";

const { BAD_COUNT, NAME_TAKEN, NEEDS_NO_DESCRIPTOR, NO_FREE_ENTRY, NOT_OPEN, SAME_NAME } = base;

const newName = ({ args }: Pick<PendingCall, "args">): string => String(args.at(-1));

/** The file that a call's first argument stands for, be that a name or a descriptor. */
export function fileOf({ args: [first], descriptors }: Pick<PendingCall, "args" | "descriptors">): string {
  return typeof first === "number" ? (descriptors.files.get(first) ?? "") : String(first);
}

export const flagsBefore = (call: PendingCall): number => flagsIn(call.before, fileOf(call));
export const isAppend = (call: PendingCall): boolean => (flagsBefore(call) & APPEND_ONLY) !== 0;
export const sizeBefore = (call: PendingCall): number => call.before.get(fileOf(call))?.data.length ?? 0;

const NOT_FOUND: Refusal<RuleId>[] = [
  base.NO_SUCH_FILE,
  { ...base.ODD_OLD_NAME, when: (call) => base.ODD_OLD_NAME.when(call) || fileOf(call).length > LONGEST_NAME },
];

const BAD_NEW_NAME: Refusal<RuleId> = {
  code: "EINVAL",
  rule: "PE5",
  harmfulRule: "PE5",
  when: (call) => base.BAD_NEW_NAME.when(call) || newName(call).length > LONGEST_NAME,
  missedHint: (call) => (base.BAD_NEW_NAME.when(call) ? base.BAD_NEW_NAME.missedHint?.(call) : NAME_HINT),
  needlessHint: (call) => (newName(call).length === LONGEST_NAME ? NAME_HINT : base.BAD_NEW_NAME.needlessHint?.(call)),
};

const BAD_FLAGS: Refusal<RuleId> = {
  code: "EINVAL",
  rule: "PE4",
  // Such flags break the format as soon as they are stored, which is the same mistake and no worse.
  harmfulRule: "PE4",
  when: ({ args: [, flags] }) => typeof flags !== "number" || LETTERS[flags] === undefined,
  missedHint: ({ args: [, flags] }) =>
    Number.isInteger(flags) ? "which numbers are sums of the three flags?" : "is every number an integer?",
};

const endOfAppend = (call: PendingCall): number => sizeBefore(call) + Number(call.args[2]);

const PAST_THE_BLOCK: Refusal<RuleId> = {
  ...WRITE_PAST_THE_BLOCK,
  when: (call) => (isAppend(call) ? endOfAppend(call) > call.disk.blockSize : WRITE_PAST_THE_BLOCK.when(call)),
  missedHint: (call) => (isAppend(call) ? "where does this append end?" : WRITE_PAST_THE_BLOCK.missedHint?.(call)),
  needlessHint: (call) => (isAppend(call) ? "where does this append end?" : WRITE_PAST_THE_BLOCK.needlessHint?.(call)),
};

/** The name is taken, so the call fails either way. */
const ONTO_GUARDED_FILE: Refusal<RuleId> = {
  code: "EACCES",
  rule: "PE10",
  isOptional: true,
  when: (call) => (flagsIn(call.before, newName(call)) & (READ_ONLY | APPEND_ONLY)) !== 0,
};

const NOTHING_FORBIDS: Refusal<RuleId> = {
  code: "EACCES",
  rule: "PE10",
  when: () => false,
  needlessHint: askWhichFlags,
};
const UNCHANGEABLE = [forbiddenBy(READ_ONLY, "PE11"), forbiddenBy(APPEND_ONLY, "PE12")];

/** Of two reasons with one code, a needless refusal is put down to the later. */
export const REFUSALS = {
  getFlags: [...NOT_FOUND, NOTHING_FORBIDS, NEEDS_NO_DESCRIPTOR],
  setFlags: [...NOT_FOUND, BAD_FLAGS, NOTHING_FORBIDS, NEEDS_NO_DESCRIPTOR],
  listAll: [NEEDS_NO_DESCRIPTOR],
  create: [BAD_NEW_NAME, NAME_TAKEN, NO_FREE_ENTRY, NOTHING_FORBIDS, NEEDS_NO_DESCRIPTOR],
  rename: [...NOT_FOUND, SAME_NAME, ONTO_GUARDED_FILE, ...UNCHANGEABLE, BAD_NEW_NAME, NAME_TAKEN],
  remove: [...NOT_FOUND, ...UNCHANGEABLE, FILE_OPEN],
  copy: [...NOT_FOUND, forbiddenBy(APPEND_ONLY), BAD_NEW_NAME, NAME_TAKEN, NO_FREE_ENTRY, NEEDS_NO_DESCRIPTOR],
  open: [...NOT_FOUND, NOTHING_FORBIDS, TABLE_FULL],
  read: [NOT_OPEN, forbiddenBy(APPEND_ONLY), BAD_COUNT, PAST_THE_FILE],
  write: [NOT_OPEN, forbiddenBy(READ_ONLY, "PE11"), BAD_COUNT, PAST_THE_BLOCK, NEEDS_NO_DESCRIPTOR],
} satisfies Record<string, Refusal<RuleId>[]>;

function forbiddenBy(flag: number, harmfulRule?: RuleId): Refusal<RuleId> {
  return {
    code: "EACCES",
    rule: "PE10",
    harmfulRule,
    when: (call) => (flagsBefore(call) & flag) !== 0,
    missedHint: (call) =>
      call.args[2] === 0 ? "are the flags checked even when the count is 0?" : askWhichFlags(call),
    needlessHint: askWhichFlags,
  };
}

function askWhichFlags(call: PendingCall): string | undefined {
  if (flagsBefore(call) === 0) return undefined;
  return "which flags forbid this operation, alone or beside others?";
}
