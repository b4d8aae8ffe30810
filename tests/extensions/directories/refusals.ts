// When each operation refuses. A hint asks one thing, and quotes nothing from the case.
import type { PendingCall, Refusal } from "../../../engine/judge/checker/model.js";
import { TABLE_FULL } from "../../part-one/operations/open.js";
import { FILE_OPEN } from "../../part-one/operations/remove.js";
import { NEEDS_NO_DESCRIPTOR } from "../../part-one/refusals.js";
import { childrenOf, follow, type Place } from "./paths.js";
import type { RuleId } from "./rules.js";
import { asDirectory, parentOf, RECORDS_PER_DIRECTORY } from "./tree-format.js";

/** The topic of all that comes from following a path, which a solution does in one place. */
export const LOOK_UP = "look-up";

/** Only `list` can be called without a path. */
export const firstPath = ({ args }: Pick<PendingCall, "args">): string => String(args[0] ?? "/");
export const lastPath = ({ args }: Pick<PendingCall, "args">): string => String(args.at(-1) ?? "/");

const firstIs = (place: Place, call: PendingCall): boolean => follow(call.before, firstPath(call)) === place;
const lastIs = (place: Place, call: PendingCall): boolean => follow(call.before, lastPath(call)) === place;
const eitherIs = (place: Place, call: PendingCall): boolean => firstIs(place, call) || lastIs(place, call);

const MALFORMED: Refusal<RuleId> = {
  code: "EINVAL",
  rule: "DI1",
  // Acting on the path that was meant is the same mistake, and no worse.
  harmfulRule: "DI1",
  topic: LOOK_UP,
  when: (call) => eitherIs("malformed", call),
  missedHint: () => "which paths get through your check of the form?",
};

const WAY_MISSING: Refusal<RuleId> = {
  code: "ENOENT",
  rule: "DI2",
  topic: LOOK_UP,
  when: (call) => eitherIs("past a missing name", call),
};

const PAST_A_FILE: Refusal<RuleId> = {
  code: "ENOTDIR",
  rule: "DI3",
  topic: LOOK_UP,
  when: (call) => eitherIs("past a file", call),
  missedHint: () => "what does your code do when a name on the way is a file?",
};

const MISSING: Refusal<RuleId> = { ...WAY_MISSING, when: (call) => firstIs("new", call) };

const NOT_A_DIRECTORY: Refusal<RuleId> = {
  ...PAST_A_FILE,
  when: (call) => firstIs("file", call),
  missedHint: () => "which type of inode does this operation work on?",
};

const NOT_A_FILE: Refusal<RuleId> = { ...NOT_A_DIRECTORY, code: "EISDIR", when: (call) => firstIs("directory", call) };

const TAKEN: Refusal<RuleId> = {
  code: "EEXIST",
  rule: "N3",
  harmfulRule: "N4",
  needlessRule: "DI2",
  topic: LOOK_UP,
  when: (call) => lastIs("file", call) || lastIs("directory", call),
  missedHint: (call) => (lastIs("directory", call) ? "is a name free when a directory has it?" : undefined),
};

const NO_ROOM: Refusal<RuleId> = {
  code: "ENOSPC",
  rule: "DI4",
  when: (call) => lacksInode(call) || lacksRecord(call),
  needlessHint: (call) => {
    if (staysInDirectory(call)) return "does a move within one directory need another record?";
    const hasOneRecord = childrenOf(call.before, parentOf(lastPath(call))).length === RECORDS_PER_DIRECTORY - 1;
    return hasOneRecord ? "which free record does your search pass over?" : undefined;
  },
};

const NOT_EMPTY: Refusal<RuleId> = {
  code: "ENOTEMPTY",
  rule: "DI10",
  harmfulRule: "DI9",
  when: (call) => firstIs("directory", call) && childrenOf(call.before, asDirectory(firstPath(call))).length > 0,
  missedHint: () => "which records does your test for an empty directory pass over?",
};

const REMOVES_MASTER: Refusal<RuleId> = {
  code: "EINVAL",
  rule: "DI9",
  harmfulRule: "DI9",
  when: (call) => firstPath(call) === "/",
  missedHint: () => "where would a path start without the master directory?",
};

const MOVES_INTO_ITSELF: Refusal<RuleId> = {
  code: "EINVAL",
  rule: "DI13",
  harmfulRule: "DI13",
  needlessRule: "DI14",
  topic: "DI13",
  when: (call) => firstPath(call) === "/" || lastPath(call).startsWith(`${firstPath(call)}/`),
  missedHint: () => "which path would still lead to a directory that was moved into itself?",
  needlessHint: (call) =>
    lastPath(call).toLowerCase().includes(firstPath(call).toLowerCase())
      ? "when exactly is one path inside another?"
      : undefined,
};

const isSamePath = (call: PendingCall): boolean => firstPath(call) === lastPath(call);
const SAME_PATH: Refusal<RuleId> = { ...TAKEN, isOptional: true, when: isSamePath };
const MOVES_ONTO_ITSELF: Refusal<RuleId> = {
  ...MOVES_INTO_ITSELF,
  isOptional: true,
  when: (call) => isSamePath(call) && !firstIs("file", call),
};

const PATH = [MALFORMED, WAY_MISSING, PAST_A_FILE, NEEDS_NO_DESCRIPTOR];

/** Of two reasons with one code, a needless refusal is put down to the later. */
export const REFUSALS = {
  make: [...PATH, TAKEN, NO_ROOM],
  list: [...PATH, MISSING, NOT_A_DIRECTORY],
  open: [...PATH, MISSING, NOT_A_FILE, TABLE_FULL],
  remove: [...PATH, MISSING, NOT_A_FILE, FILE_OPEN],
  rmdir: [REMOVES_MASTER, ...PATH, MISSING, NOT_A_DIRECTORY, NOT_EMPTY],
  copy: [...PATH, MISSING, NOT_A_FILE, TAKEN, NO_ROOM],
  rename: [...PATH, MISSING, SAME_PATH, TAKEN, MOVES_ONTO_ITSELF, MOVES_INTO_ITSELF, NO_ROOM],
} satisfies Record<string, Refusal<RuleId>[]>;

function lacksInode({ operation, before, disk }: PendingCall): boolean {
  return operation !== "rename" && before.size + 1 === disk.entryCount;
}

function lacksRecord(call: PendingCall): boolean {
  if (call.before.size < RECORDS_PER_DIRECTORY || staysInDirectory(call)) return false;
  return childrenOf(call.before, parentOf(lastPath(call))).length === RECORDS_PER_DIRECTORY;
}

function staysInDirectory(call: PendingCall): boolean {
  return call.operation === "rename" && parentOf(firstPath(call)) === parentOf(lastPath(call));
}
