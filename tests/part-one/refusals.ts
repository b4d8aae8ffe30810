// Reasons to refuse that several operations share. A hint asks one thing, and quotes nothing from the case.
import { MAX_NAME_LENGTH } from "../../skeleton/base/index.js";
import type { Reason, Situation } from "./record.js";

const oldName = ({ args }: Situation): string => String(args[0]);
const newName = ({ args }: Situation): string => String(args.at(-1));
const isOdd = (name: string): boolean => /^$|[\W_]/.test(name) || name.length > MAX_NAME_LENGTH;

export const NO_SUCH_FILE: Reason = {
  code: "ENOENT",
  rule: "N2",
  harmfulRule: "N5",
  when: (call) => !call.before.has(oldName(call)),
  missedHint: (call) =>
    /^(\*|$)/.test(oldName(call))
      ? "can your look-up take a free entry for a file?"
      : "what happens when no file has exactly this name?",
};

export const ODD_OLD_NAME: Reason = {
  code: "EINVAL",
  rule: "N2",
  isOptional: true,
  when: (call) => isOdd(oldName(call)),
};

export const BAD_NEW_NAME: Reason = {
  code: "EINVAL",
  rule: "N1",
  // Such a name breaks the format as soon as it is stored, which is the same mistake and no worse.
  harmfulRule: "N1",
  when: (call) => isOdd(newName(call)),
  missedHint(call) {
    if (newName(call).length > MAX_NAME_LENGTH) return "how long may a name be?";
    return newName(call) === "" ? "how short may a name be?" : "which characters get through your check of a new name?";
  },
  needlessHint(call) {
    if (newName(call).length === MAX_NAME_LENGTH) return "how long may a name be?";
    return newName(call).length === 1 ? "how short may a name be?" : undefined;
  },
};

export const NAME_TAKEN: Reason = {
  code: "EEXIST",
  rule: "N3",
  harmfulRule: "N4",
  needlessRule: "N2",
  when: (call) => call.before.has(newName(call)),
  missedHint: ({ args }) => (args[0] === args[1] ? "is a file's own name free, or taken?" : undefined),
  needlessHint: () => "which entry does your code take for this name?",
};

export const SAME_NAME: Reason = {
  code: "EEXIST",
  rule: "N3",
  isOptional: true,
  when: ({ args }) => args[0] === args[1],
};

export const NO_FREE_ENTRY: Reason = {
  code: "ENOSPC",
  rule: "S1",
  when: ({ before, disk }) => before.size === disk.entryCount,
  missedHint: () => "what happens when the search for a free entry finds none?",
  needlessHint: () => "which free entry does your search pass over?",
};

export const NEEDS_NO_DESCRIPTOR: Reason = { code: "EMFILE", rule: "O4", when: () => false };

export const NOT_OPEN: Reason = {
  code: "EBADF",
  rule: "D1",
  // A write through a number that passes for a descriptor does only what its caller asked for.
  harmfulRule: "D1",
  when: ({ args, descriptors }) => !descriptors.files.has(args[0] as number),
  missedHint: ({ args }) => (args[2] === 0 ? "is the descriptor checked even when the count is 0?" : undefined),
  needlessHint: ({ args }) => (args[0] === 0 ? "can 0 be a descriptor?" : undefined),
};

export const BAD_COUNT: Reason = {
  code: "EINVAL",
  rule: "T1",
  when: ({ args: [, buffer, count] }) =>
    buffer instanceof Uint8Array && buffer.subarray(0, Number(count)).length !== count,
  missedHint({ args: [, , count] }) {
    if (!Number.isInteger(count)) return "what does your check make of a count that is not an integer?";
    return Number(count) < 0 ? "may a count be negative?" : "how many bytes does this buffer have?";
  },
  needlessHint({ args: [, buffer, count] }) {
    if (count === 0) return "is 0 a good count?";
    return count === (buffer as Uint8Array).length ? "may a count be the buffer's whole length?" : undefined;
  },
};
