import { rulesOf, type RuleIdWith } from "../../part-one/rules.js";
import { LONGEST_NAME } from "./flags-layout.js";

const FLAGS = "permissions-flags";
const HIDDEN = "permissions-hidden";
const READ_ONLY = "permissions-read-only";
const APPEND_ONLY = "permissions-append-only";
const DESCRIPTORS = "permissions-descriptors";

// prettier-ignore
export const RULES = rulesOf([
  ["PE1", "result", FLAGS, "`getFlags` returns the flags that are in the file's entry"],
  ["PE2", "result", FLAGS, "`setFlags` replaces all three flags in the file's entry"],
  ["PE3", "damage", FLAGS, "`setFlags` changes nothing on the disk but that file's flags"],
  ["PE4", "result", FLAGS, "flags are refused with `EINVAL` exactly when they are not an integer from 0 to 7"],
  ["PE5", "result", FLAGS, `a new name is refused with \`EINVAL\` exactly when it is not 1 to ${LONGEST_NAME} letters and digits`],
  ["PE6", "result", `${FLAGS} ${READ_ONLY}`, "a file that `create` makes has no flags, and a copy has those of its original"],
  ["PE7", "damage", HIDDEN, "a file keeps its flags when it is renamed or written"],
  ["PE8", "result", HIDDEN, "`list` leaves out the hidden files, and no others"],
  ["PE9", "result", HIDDEN, "`listAll` returns one line for each file, with its name, size and flags"],
  ["PE10", "result", `${READ_ONLY} ${APPEND_ONLY}`, "a call is refused with `EACCES` exactly when a flag of its file forbids it"],
  ["PE11", "damage", READ_ONLY, "a read-only file is never written, renamed or removed"],
  ["PE12", "damage", APPEND_ONLY, "an append-only file is never renamed or removed"],
  ["PE13", "damage", APPEND_ONLY, "a write to an append-only file adds its bytes at the end, as the file is at that moment"],
  ["PE14", "result", DESCRIPTORS, "an append leaves its own descriptor at the new end, and one of 0 bytes leaves it where it was"],
  ["PE15", "damage", DESCRIPTORS, "a descriptor obeys the flags that its file has at each `read` and `write`, not those at `open`"],
  ["PE16", "result", DESCRIPTORS, "`setFlags` moves no position"],
]);

export type RuleId = RuleIdWith<typeof RULES>;
