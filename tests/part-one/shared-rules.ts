import type { Harm } from "../../engine/rule.js";
import { MAX_NAME_LENGTH } from "../../skeleton/base/index.js";

/** Without `tests`, a rule costs in the tests of the operations that it applies to. */
export type RuleRow = readonly [harm: Harm, text: string, tests?: readonly string[]];

/** The rules that belong to no one operation. The others are in the operations' records. */
// prettier-ignore
export const SHARED_RULES = {
  G1: ["convention", "a refusal is an `FsError` with the code for its reason"],
  G2: ["damage", "a call that should be refused changes no file, and nor does one that is refused"],
  G3: ["result", "a refused call leaves every buffer, position and descriptor as it was"],
  G4: ["damage", "`list`, `open`, `close`, `read` and the constructor change no file"],
  G5: ["result", "a call with no reason to be refused goes ahead, and throws nothing"],
  G6: ["result", "a call finishes before it returns, within the limits on time, memory and output"],
  G7: ["result", "every operation is implemented"],

  N1: ["result", `a new name is refused with \`EINVAL\` exactly when it is not 1 to ${MAX_NAME_LENGTH} letters and digits`],
  N2: ["result", "a name finds the file with exactly that name, in any entry, and nothing else", ["create", "rename", "copy", "remove", "open"]],
  N3: ["result", "a name that is taken is refused with `EEXIST`"],
  N4: ["damage", "a file is never replaced or doubled by another of the same name"],
  N5: ["damage", "a call never changes a file by mistaking its name"],
  S1: ["result", "a new file is refused with `ENOSPC` exactly when no entry is free"],
  S2: ["result", "an entry that has been freed can be used again", ["capacity"]],

  O4: ["result", "no operation but `open` needs a free descriptor", ["capacity"]],
  D1: ["result", "a number is refused with `EBADF` exactly when it is not an open descriptor"],
  T1: ["result", "a count is refused with `EINVAL` exactly when it is not an integer from 0 to the buffer's length"],
  T2: ["convention", "`read` and `write` return the count"],
  T3: ["result", "`read` changes only the first `count` bytes of the buffer, and `write` changes none"],

  H1: ["result", "later calls see all that a call did, and find every other position and descriptor as it was", ["lifecycle"]],
  H2: ["damage", "what a call leaves in memory never makes a later call harm a file", ["lifecycle"]],
  H3: ["result", "a new file system has nothing open, and shares nothing with any other", ["lifecycle"]],
} as const satisfies Record<string, RuleRow>;

export type SharedRuleId = keyof typeof SHARED_RULES;
