// What the ten operations must do, in terms of names, sizes, data and descriptors. tests/part-one/rules.ts has the rules' words.
import { breaks, fail, failureOf, type CaseFailure, type Labels } from "../../engine/judge/case-failure.js";
import { checkListing } from "./check-listing.js";
import type { Call, Check, Model, Operation } from "../../engine/judge/checker/model.js";
import { requireFile, requireNoFile } from "../../engine/judge/compare-files.js";
import { sameBytes } from "../../engine/judge/data.js";
import { countOf, show } from "../../engine/judge/show.js";
import { blameEarlierCall } from "./blame.js";
import { hintForBytes, ONE_BYTE_TOO_MANY, symptomOf } from "./data-hints.js";
import { edgesOfBothNames, edgesOfNewName, edgesOfOldName } from "./edges.js";
import { REFUSALS } from "./refusals.js";
import { read, write } from "./transfers.js";

const EMPTY = new Uint8Array();

const namesOf = ({ args }: Pick<Call, "args">): [first: string, second: string] => args as [string, string];
const originalOf = (call: Call): Uint8Array => call.before.get(namesOf(call)[0])?.data ?? EMPTY;
const noted = (rule: string, run: Check["run"]): Check => ({ rule, run, isOnlyNoted: true });

const format: Operation = {
  takesAnyDisk: true,
  reach: () => () => true,
  reachRule: "F1",
  checks: [{ rule: "F1", run: requireNoFiles }],
  track: ({ descriptors }) => descriptors.closeAll(),
  laterRules: ["F2", "H3"],
};

const create: Operation = {
  reach: namesOf,
  reachRule: "C1",
  refusals: REFUSALS.create,
  edgesOf: edgesOfNewName,
  checks: [
    noted("C1", (call) =>
      requireFile(call.after, namesOf(call)[0], EMPTY, call.before, () => "what sets the size of a new file?"),
    ),
  ],
  laterRules: ["H1", "H2", "O4"],
};

const list: Operation = {
  checks: [
    { rule: "L1", run: requireText },
    noted("L2", ({ result, before }) => {
      const sizes = new Map<string, number>();
      for (const [name, { data }] of before) sizes.set(name, data.length);
      checkListing(result as string, sizes);
    }),
  ],
};

const rename: Operation = {
  reach: namesOf,
  reachRule: "M1",
  refusals: REFUSALS.rename,
  edgesOf: edgesOfBothNames,
  checks: [
    noted("M1", (call) => {
      const [from, to] = namesOf(call);
      requireFile(call.after, to, originalOf(call), undefined, () => "what besides the name does your rename change?");
      requireNoFile(call.after, from);
    }),
  ],
  track(call) {
    const [from, to] = namesOf(call);
    call.descriptors.moveFiles((name) => (name === from ? to : name));
  },
  laterRules: ["M2"],
};

const remove: Operation = {
  reach: namesOf,
  reachRule: "X2",
  // A mark that misses its entry leaves the file there, and may land in another.
  explainHarm: () => ({ topic: "X1" }),
  refusals: REFUSALS.remove,
  edgesOf: edgesOfOldName,
  checks: [noted("X1", requireRemoved)],
  laterRules: ["S2"],
};

const copy: Operation = {
  reach: (call) => [namesOf(call)[1]],
  reachRule: "P1",
  refusals: REFUSALS.copy,
  edgesOf: edgesOfBothNames,
  explainHarm: explainSpill,
  checks: [noted("P1", requireCopied)],
};

const open: Operation = {
  refusals: REFUSALS.open,
  edgesOf: edgesOfOldName,
  checks: [{ rule: "O1", run: requireNewDescriptor }],
  track({ result, args, descriptors, step }) {
    if (typeof result !== "number") return;
    descriptors.add(result, String(args[0]));
    step.result = descriptors.variable(result);
  },
  laterRules: ["O2", "O5"],
  vouchesFor({ session }) {
    const [full, closing, reopening] = session.steps.slice(-3);
    const wasFull = full?.outcome?.kind === "refused" && full.outcome.code === "EMFILE";
    return wasFull && closing?.operation === "close" && reopening?.outcome?.kind === "returned" ? "close" : undefined;
  },
};

const close: Operation = {
  refusals: REFUSALS.close,
  track: ({ args, descriptors }) => descriptors.close(args[0] as number),
  laterRules: ["D2"],
};

export const OPERATIONS = { format, create, list, rename, remove, copy, open, close, read, write };

export const PART_ONE: Model = { operations: OPERATIONS, blame: blameEarlierCall };

/** For an extension that words an operation's own rule in its own way. */
export function underRule(rule: string, operation: Operation): Operation {
  const checks = operation.checks?.map((check) => (check.rule === operation.reachRule ? { ...check, rule } : check));
  return { ...operation, reachRule: rule, checks };
}

function requireNoFiles({ after }: Call): void {
  const [left] = after.keys();
  if (left === undefined) return;
  const reason = `expected every entry to be free, but ${countOf(after.size, "file")} remained: ${show(left)}`;
  fail("wrong-file", reason + (after.size > 1 ? ", …" : ""), "which entries does your loop leave out?");
}

export function requireText({ result }: Call): void {
  if (typeof result === "string") return;
  const hint = result === undefined ? "do you return the listing?" : undefined;
  fail("wrong-result", `expected list to return a string, but it returned ${show(result)}`, hint);
}

function requireRemoved(call: Call): void {
  const [name] = namesOf(call);
  const left = call.after.get(name)?.data;
  if (left !== undefined && !sameBytes(left, originalOf(call))) {
    breaks(
      { rule: "X2", topic: "X1" },
      "wrong-file",
      `expected ${show(name)} to be gone, but it is there with other data`,
    );
  }
  requireNoFile(call.after, name);
}

function requireCopied(call: Call): void {
  const [original, name] = [originalOf(call), namesOf(call)[1]];
  const failure = failureOf(() => requireFile(call.after, name, original));
  if (failure === undefined) return;
  const actual = call.after.get(name)?.data;
  if (actual?.length !== original.length) throw failure;
  throw failure.about({ hint: hintForBytes(original, actual), symptom: symptomOf(original, actual, actual.length) });
}

/** A byte too many in a copy shows only when the block is full: as the first byte of the next file. */
function explainSpill({ mismatch }: CaseFailure): Labels {
  const isSpill = mismatch && symptomOf(mismatch.expected, mismatch.actual, 0) === ONE_BYTE_TOO_MANY;
  return isSpill ? { symptom: ONE_BYTE_TOO_MANY } : {};
}

function requireNewDescriptor({ result: fd, descriptors }: Call): void {
  if (typeof fd !== "number" || !Number.isInteger(fd) || fd < 0) {
    fail("wrong-result", `expected open to return a non-negative integer, but it returned ${show(fd)}`);
  }
  if (!descriptors.files.has(fd)) return;
  const reason = `expected open to return a descriptor that is not open, but ${fd} is (as ${descriptors.variable(fd)})`;
  fail("wrong-result", reason, "how do you know that the number which you pick is not in use?");
}
