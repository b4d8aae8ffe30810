// What must hold on both sides after a transfer. A hint asks one thing, and only where the evidence fits it.
import { breaks, CaseFailure, fail } from "../../../engine/judge/case-failure.js";
import type { Call, Check } from "../../../engine/judge/checker/model.js";
import { findChange } from "../../../engine/judge/compare-files.js";
import { sameBytes } from "../../../engine/judge/data.js";
import type { StoredFile, StoredFiles } from "../../../engine/judge/layout.js";
import { countOf, show, showDifference } from "../../../engine/judge/show.js";
import { hostState, requireNoneOpen } from "./host-side.js";
import { isTransfer, planOf } from "./plan.js";
import type { RuleId } from "./rules.js";

const EMPTY_HINT = "what does your code do differently for an empty file?";

const isImport = ({ operation }: Call): boolean => operation === "importFile";
const isExport = ({ operation }: Call): boolean => operation === "exportFile";
const wentAhead = ({ step }: Call): boolean => step.outcome?.kind === "returned";

/** The worst harm comes first. */
export const HOST_CHECKS: Check<RuleId>[] = [
  { rule: "TR3", when: isImport, run: (call) => requireHostKept(call, () => false) },
  { rule: "TR5", when: isExport, run: requireOldFilesKept },
  { rule: "TR7", when: (call) => isExport(call) && !wentAhead(call), run: requireNoHalfFile },
  { rule: "TR8", when: isExport, run: (call) => requireHostKept(call, (path) => path === planOf(call).path) },
  { rule: "TR9", when: isTransfer, run: requireAllClosed },
];

export function requireMade(call: Call): void {
  const { copy, where } = targetOf(call);
  // The call checker cannot see what happens on the host.
  if (copy !== undefined) return void call.session.log.effects.set(call.operation, true);
  const hint = planOf(call).source?.data.length === 0 ? EMPTY_HINT : undefined;
  fail("wrong-file", `expected a file ${where}, but there is none`, hint);
}

export function requireSameBytes(call: Call): void {
  const [{ source }, { copy, where }] = [planOf(call), targetOf(call)];
  if (source === undefined || copy === undefined || sameBytes(source.data, copy.data)) return;
  const reason =
    source.data.length === copy.data.length
      ? `the data of ${where} is not as expected, ${showDifference(source.data, copy.data)}`
      : `expected ${where} to hold ${countOf(source.data.length, "byte")}, but it holds ${copy.data.length}`;
  const hint = hintForCopy(Buffer.from(source.data), Buffer.from(copy.data));
  const mismatch = {
    file: isExport(call) ? planOf(call).path : planOf(call).name,
    expected: source.data,
    actual: copy.data,
  };
  throw new CaseFailure("wrong-file", reason, hint).about({ mismatch });
}

/** For a transfer that went ahead where it had to refuse: it may have replaced a file, or passed off a part as whole. */
export function requireNoLoss(call: Call): void {
  const { host, name, path } = planOf(call);
  const { log } = call.session;
  if (isExport(call)) log.check("TR5", () => requireOldFilesKept(call));
  const old = isImport(call) ? call.before.get(name) : host.files.get(path);
  if (old === undefined) log.check(isImport(call) ? "TR1" : "TR4", () => requireSameBytes(call));
  // An empty file that replaces an empty one looks the same as no transfer at all.
  if (old?.data.length !== 0) requireNotPassedOver(call);
}

/** For a transfer that went ahead where it had to refuse: with an empty file, it may have returned before any check. */
export function requireNotPassedOver(call: Call): void {
  const { host, source } = planOf(call);
  const isUnchanged = (before: StoredFiles, after: StoredFiles): boolean => !findChange(before, after, () => false);
  if (source?.data.length !== 0 || !isUnchanged(call.before, call.after)) return;
  if (isUnchanged(host.files, hostState(call.session).files))
    breaks("TR12", "wrong-file", "no file was made", EMPTY_HINT);
}

export function requireUsage({ disk: { blockSize, entryCount }, before, result }: Call): void {
  const files = before.size;
  const dataBytes = [...before.values()].reduce((sum, { data }) => sum + data.length, 0);
  const due = {
    files,
    dataBytes,
    wastedBytes: files * blockSize - dataBytes,
    freeBytes: (entryCount - files) * blockSize,
  };
  const actual = Object(result) as Record<string, unknown>;
  if (Object.entries(due).every(([field, value]) => actual[field] === value)) return;
  const filled = [...before.values()].filter(({ data }) => data.length > 0).length;
  const hint = filled < files && actual.files === filled ? "does an empty file have a block?" : undefined;
  fail("wrong-result", `expected usage to return ${show(due)}, but it returned ${show(result)}`, hint);
}

function requireOldFilesKept(call: Call): void {
  const { files } = planOf(call).host;
  requireHostKept(
    call,
    (path) => !files.has(path),
    "how do you know that a file on the host is one that this call made?",
  );
}

function requireHostKept(call: Call, mayChange: (path: string) => boolean, hint?: string): void {
  const change = findChange(planOf(call).host.files, hostState(call.session).files, mayChange);
  if (change === undefined) return;
  const due = wentAhead(call)
    ? `${call.operation} to leave the host's other files alone`
    : "a refusal to change nothing";
  fail("side-effect", `expected ${due}, but on the host ${change}`, hint);
}

function requireNoHalfFile(call: Call): void {
  requireHostKept(call, (path) => path !== planOf(call).path, "what is left of the new file when a later step fails?");
}

function requireAllClosed(call: Call): void {
  const hint = wentAhead(call) ? undefined : "does closeSync still run when something before it throws?";
  requireNoneOpen(hostState(call.session).openCount - planOf(call).host.openCount, hint);
}

function targetOf(call: Call): { copy: StoredFile | undefined; where: string } {
  const { name, path } = planOf(call);
  if (isImport(call)) return { copy: call.after.get(name), where: `${show(name)} on the disk` };
  return { copy: hostState(call.session).files.get(path), where: `${show(path)} on the host` };
}

function hintForCopy(source: Buffer, copy: Buffer): string | undefined {
  const asText = [source.toString(), new TextDecoder().decode(source), source.toString("latin1")];
  if (asText.some((text) => copy.equals(Buffer.from(text)))) return "is a file's data always text?";
  if (source.length > 0 && copy.indexOf(source) > 0)
    return "where does a buffer begin, when it is a view into a larger one?";
  return undefined;
}
