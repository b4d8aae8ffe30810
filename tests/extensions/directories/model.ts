// What the operations must do to a tree.
import { failureOf, type CaseFailure, type Labels } from "../../../engine/judge/case-failure.js";
import { checkListing } from "../../part-one/check-listing.js";
import type { Call, Model, Operation, PendingCall } from "../../../engine/judge/checker/model.js";
import { requireFile, requireNoFile } from "../../../engine/judge/compare-files.js";
import { readEntries } from "../../part-one/flat/read-entries.js";
import { underRule } from "../../part-one/model.js";
import { OPERATIONS } from "../../part-one/operations.js";
import { requireText } from "../../part-one/operations/list.js";
import { blame } from "./blame.js";
import type { Flaw } from "./inspect-tree.js";
import { childrenOf, isWithin, movedPath } from "./paths.js";
import { firstPath, lastPath, REFUSALS } from "./refusals.js";
import type { RuleId } from "./rules.js";
import { asDirectory, lastNameOf } from "./tree-format.js";

const EMPTY = new Uint8Array();

const directoryOf = (call: PendingCall): string => asDirectory(firstPath(call));

const making = (pathOf: (call: PendingCall) => string): Operation<RuleId> => ({
  ...OPERATIONS.create,
  changeable: (call) => [pathOf(call)],
  sideEffectRule: "DI6",
  refusals: REFUSALS.make,
  checks: [{ rule: "DI6", run: (call) => requireFile(call.after, pathOf(call), EMPTY) }],
});

const removing = (pathOf: (call: PendingCall) => string): Operation<RuleId> => ({
  ...OPERATIONS.remove,
  changeable: (call) => [pathOf(call)],
  sideEffectRule: "DI9",
  checks: [{ rule: "DI8", run: (call) => requireNoFile(call.after, pathOf(call)) }],
});

const list: Operation<RuleId> = {
  refusals: REFUSALS.list,
  checks: [
    { rule: "DI7", run: requireText },
    { rule: "DI7", run: requireListing, letsCaseGoOn: true },
  ],
};

const copy: Operation<RuleId> = {
  ...OPERATIONS.copy,
  sideEffectRule: "DI11",
  refusals: REFUSALS.copy,
  checks: [
    {
      rule: "DI11",
      run: (call) => requireFile(call.after, lastPath(call), call.before.get(firstPath(call))?.data ?? EMPTY),
    },
  ],
};

const rename: Operation<RuleId> = {
  ...OPERATIONS.rename,
  changeable: (call) => movedBy(call).flatMap((path) => [path, pathAfter(call, path)]),
  sideEffectRule: "DI12",
  refusals: REFUSALS.rename,
  checks: [{ rule: "DI12", run: requireMoved }],
  track: (call) => call.descriptors.moveFiles((path) => pathAfter(call, path)),
};

export const MODEL: Model<RuleId> = {
  operations: {
    ...OPERATIONS,
    format: underRule("DI5", OPERATIONS.format),
    mkdir: making(directoryOf),
    create: making(firstPath),
    list,
    open: { ...OPERATIONS.open, refusals: REFUSALS.open },
    remove: { ...removing(firstPath), refusals: REFUSALS.remove },
    rmdir: { ...removing(directoryOf), refusals: REFUSALS.rmdir },
    copy,
    rename,
  },
  explainBrokenDisk,
  blame,
};

const NEW_NUMBER = "how do you know that no inode, of either type, has the number that you pick?";
const DIRECTORY_SIZE = "what is a directory's size, whatever it holds?";
const OLD_RECORD = "what becomes of the old record?";

/** A flaw suggests a question only after an operation that has to get that very thing right. */
const HINTS: Readonly<Record<string, Partial<Record<Flaw, string>>>> = {
  format: { master: "what does a formatted disk hold?", record: "what marks a record as free?", size: DIRECTORY_SIZE },
  mkdir: { number: NEW_NUMBER, size: DIRECTORY_SIZE, "two records": "what does a new directory's block hold?" },
  create: { number: NEW_NUMBER },
  copy: { number: NEW_NUMBER, "two records": "which inode should the copy's record name?" },
  rename: { "two records": OLD_RECORD },
  remove: { "no inode": OLD_RECORD },
  rmdir: { "no inode": OLD_RECORD },
};

function explainBrokenDisk({ topic, hint }: CaseFailure, { operation, before, disk }: Call): Labels {
  const isLeak = topic === "lost" && ["remove", "rmdir"].includes(operation) && readEntries(disk).length > before.size;
  if (isLeak) return { rule: "DI8", hint: "what does a name leave behind when only its record is freed?" };
  return { hint: HINTS[operation]?.[topic as Flaw] ?? hint };
}

function movedBy(call: PendingCall): string[] {
  return [...call.before.keys()].filter((path) => isWithin(path, firstPath(call)));
}

function pathAfter(call: PendingCall, path: string): string {
  return movedPath(path, firstPath(call), lastPath(call));
}

function requireMoved(call: Call): void {
  for (const path of movedBy(call)) {
    requireFile(call.after, pathAfter(call, path), call.before.get(path)?.data ?? EMPTY);
    requireNoFile(call.after, path);
  }
}

function requireListing(call: Call): void {
  const { before, result } = call;
  const sizeOf = (path: string): number =>
    (path.endsWith("/") ? childrenOf(before, path) : (before.get(path)?.data ?? EMPTY)).length;
  const due = new Map(childrenOf(before, directoryOf(call)).map((path) => [lastNameOf(path), sizeOf(path)]));
  const failure = failureOf(() => checkListing(result as string, due));
  if (failure === undefined) return;
  const words = (result as string).split(/\s+/);
  let { hint } = failure;
  if (words.some((word) => due.has(`${word}/`))) hint = "what sets a directory's line apart from a file's?";
  if (words.some((word) => word.endsWith("/") && due.has(word.slice(0, -1)))) hint = "what makes an inode a directory?";
  throw failure.about({ rule: failure.rule === "L1" ? "DI7" : failure.rule, hint });
}
