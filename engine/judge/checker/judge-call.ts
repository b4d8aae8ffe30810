import { GENERAL_RULES } from "../../rule.js";
import { CaseFailure, fail, failureOf } from "../case-failure.js";
import { findChange, findChangedData } from "../compare-files.js";
import { sameBytes } from "../data.js";
import { requireRefusal, requireResult } from "../require-result.js";
import type { Call, Check, Model, Operation, Refusal } from "./model.js";
import type { CallResult } from "./rule-log.js";
import type { ChangeableFiles } from "../layout.js";

const { refusalCode, refusalKeepsFiles, refusalKeepsState, changesNoFile, goesAhead, limits, written } = GENERAL_RULES;

/** What the model says of a call before it is made. */
export interface Expectation {
  operation: Operation | undefined;
  changeable: ChangeableFiles;
  /** The reasons to refuse that apply. */
  due: readonly Refusal[];
  /** False on a disk that was not sound before the call. */
  knowsFiles: boolean;
}

/** Holds a call that has ended against the model. */
export function judgeCall(call: Call, expectation: Expectation, model: Model): CallResult {
  const { operation, due, knowsFiles } = expectation;
  const wentAhead = call.step.outcome?.kind === "returned";
  const harm = failureOf(() => knowsFiles && requireNoHarm(call, wentAhead ? expectation : undefined));
  if (wentAhead && harm?.topic === undefined) harm?.about(operation?.explainHarm?.(harm) ?? {});
  const wrongEnd = operation && wrongEnding(call, expectation, harm);
  if (wrongEnd) wrongEnd.mismatch ??= harm?.mismatch;
  const own = wentAhead ? (operation?.checks ?? []) : [LEAVES_BUFFERS];

  let [violation, failure] = [wrongEnd ?? harm, harm];
  const checks = [...own, ...(model.afterEachCall ?? [])].sort((a, b) => Number(!!a.comesLast) - Number(!!b.comesLast));
  for (const check of checks) {
    if (failure !== undefined || (violation !== undefined && check.letsCaseGoOn)) continue;
    const found = failureOf(
      () => (check.when?.(call) ?? true) && call.session.log.check(check.rule, () => check.run(call)),
    );
    violation ??= found;
    if (!check.letsCaseGoOn) failure = found;
  }
  if (violation?.kind === "broken-disk") {
    if (wentAhead) violation.about(model.explainBrokenDisk?.(violation, call) ?? {});
    else violation.about({ topic: due[0] && topicOf(due[0]), hint: CHECK_FIRST });
  }
  if (wrongEnd) {
    const missed = due.flatMap(({ rule, isOptional }) => (isOptional ? [] : rule));
    wrongEnd.alsoBreaks = missed.concat(harm?.rule ?? []);
  }
  // A `create` that refuses a taken name with the wrong code has still noticed that the name is taken.
  if (harm === undefined && (wrongEnd === undefined || wrongEnd.rule === refusalCode)) noteKeptRules(call, expectation);
  // `showsWork` looks at every file, so it runs only when a failed case is played again, judged by rules.
  const { log } = call.session;
  const proven = log.judgeBy === "rules" && !violation ? operation?.provesWorkOf?.(call) : undefined;
  if (proven !== undefined) log.working.add(proven);
  if (log.judgeBy === "rules" && !violation && showsWork(call, operation)) log.working.add(call.operation);
  return { violation, failure };
}

function noteKeptRules({ step, session }: Call, { operation, due }: Expectation): void {
  const { kept } = session.log;
  if (step.outcome?.kind === "returned") {
    kept.add(goesAhead).add(limits).add(written);
    for (const rule of operation?.laterRules ?? []) kept.add(rule);
    for (const rule of operation?.layoutRules ?? []) kept.add(rule);
  } else kept.add(refusalCode);
  for (const { rule, harmfulRule = rule, needlessRule = rule } of due)
    kept.add(rule).add(harmfulRule).add(needlessRule);
}

/** A `create` that added a file shows work. Code that does nothing, or always refuses, could not have done that. */
function showsWork(call: Call, operation: Operation | undefined): boolean {
  const { step, session, args } = call;
  if (operation === undefined || session.log.working.has(call.operation)) return false;
  if (step.outcome?.kind === "returned") {
    return operation.changeable ? findChange(call.before, call.after, () => false) !== undefined : changesBuffer(call);
  }
  // `close` changes no file and no buffer. It shows work by going ahead in one call and rightly refusing in another.
  const isUnseen = operation.changeable === undefined && !args.some((arg) => arg instanceof Uint8Array);
  return isUnseen && session.steps.some((it) => it.operation === call.operation && it.outcome?.kind === "returned");
}

export function changesBuffer({ args, argsAfter }: Call): boolean {
  return argsAfter.some((arg, index) => arg instanceof Uint8Array && !sameBytes(arg, args[index] as Uint8Array));
}

const LEAVES_BUFFERS: Check = {
  rule: refusalKeepsState,
  run(call) {
    if (!changesBuffer(call)) return;
    fail("wrong-buffer", "expected a refusal to leave the buffer alone, but it changed", CHECK_FIRST);
  },
};

const CHECK_FIRST = "do you make every check before the first change?";

/** Fails if the call changed a file that it may not. A call that refused has no `expectation`, and may change none. */
function requireNoHarm(call: Call, expectation: Expectation | undefined): void {
  const changeable = expectation?.changeable ?? [];
  const rule = expectation ? (expectation.operation?.sideEffectRule ?? changesNoFile) : refusalKeepsFiles;
  call.session.log.check(rule, () => {
    const mayChange = (name: string): boolean => isAmong(changeable, name);
    const change = findChange(call.before, call.after, mayChange);
    if (change === undefined) return;
    const mismatch = findChangedData(call.before, call.after, mayChange);
    const expected = (what: string, hint?: string): CaseFailure =>
      new CaseFailure("side-effect", `expected ${what}, but ${change}`, hint).about({ mismatch });
    if (expectation === undefined) throw expected("a refusal to change nothing", CHECK_FIRST);
    if (typeof changeable === "function" || changeable.length > 0)
      throw expected(`${call.operation} to leave other files alone`);
    throw expected(`${call.operation} to change no file`, "has this operation any reason to write to the disk?");
  });
}

/**
 * The failure of a call that went ahead, refused or crashed when it should not have. If it did `harm` too, it breaks a
 * graver rule.
 */
function wrongEnding(call: Call, expectation: Expectation, harm: CaseFailure | undefined): CaseFailure | undefined {
  const { step } = call;
  const { operation, due } = expectation;
  const code = step.outcome?.kind === "refused" ? step.outcome.code : undefined;
  const reason = due.find(({ isOptional }) => !isOptional);
  const codes = [...new Set(due.map((refusal) => refusal.code))];
  const mayRefuse = reason !== undefined || (code !== undefined && codes.includes(code));
  const failure = failureOf(() => (mayRefuse ? requireRefusal(step, codes) : requireResult(step)));
  if (failure === undefined || failure.rule !== undefined) return failure;
  if (failure.kind === "missing-refusal" && reason) return missedRefusal(call, expectation, reason, failure);

  // EINVAL where EEXIST is due: either the check for EEXIST is wrong, or the one for EINVAL refuses too much.
  const given = operation?.refusals?.findLast((refusal) => refusal.code === code);
  const givenRule = given?.needlessRule ?? given?.rule ?? goesAhead;
  failure.rule = reason ? refusalCode : givenRule;
  failure.topic = reason ? topicOf(reason) : (given?.topic ?? failure.rule);
  if (reason) failure.otherTopic = given?.topic ?? givenRule;
  else failure.hint ??= given?.needlessHint?.(call);
  if (harm === undefined) return failure;
  // A `write` that crashes halfway has changed only its own file. That counts as a crash, and not as damage too.
  if (!reason && !code && !failureOf(() => requireNoHarm(call, expectation))) return failure;
  failure.rule = reason || code ? refusalKeepsFiles : (operation?.sideEffectRule ?? changesNoFile);
  failure.message += `, and ${findDamage(call, () => false)}`;
  return failure;
}

function missedRefusal(call: Call, { changeable }: Expectation, reason: Refusal, failure: CaseFailure): CaseFailure {
  const worse = failureOf(() => reason.afterMissing?.(call));
  if (worse?.rule !== undefined) return failure.about({ rule: worse.rule, hint: worse.hint });
  // A `write` that should have refused changes its own file, and that is no further damage. A reason that has a
  // `harmfulRule` is there to protect that very file, so then the change counts.
  const mayChange = (name: string): boolean =>
    !call.before.has(name) || (!reason.harmfulRule && isAmong(changeable, name));
  const damage = findDamage(call, mayChange);
  failure.rule = damage === undefined ? reason.rule : (reason.harmfulRule ?? refusalKeepsFiles);
  failure.topic = topicOf(reason);
  failure.hint = reason.missedHint?.(call);
  if (damage !== undefined) failure.message += `, and ${damage}`;
  return failure;
}

/** In words: how the call broke the disk's format, or else its first change to a file that it may not change. */
function findDamage(call: Call, mayChange: (name: string) => boolean): string | undefined {
  return failureOf(() => call.after)?.message ?? findChange(call.before, call.after, mayChange);
}

function topicOf({ topic, rule }: Refusal): string {
  return topic ?? rule;
}

function isAmong(changeable: ChangeableFiles, name: string): boolean {
  return typeof changeable === "function" ? changeable(name) : changeable.includes(name);
}
