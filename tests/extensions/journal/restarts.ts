// The two calls that really do switch the machine off and on: recover(), and cutPower(write, byte).
import { breaks, type Labels } from "../../../engine/judge/case-failure.js";
import type { Call, Operation } from "../../../engine/judge/checker/model.js";
import type { StoredFiles } from "../../../engine/judge/layout.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { isAmong } from "./crash-trials.js";
import { compareStates, describeWrite } from "./describe-crash.js";
import { landedBy, replacesLastCall, type WriteLog } from "./host/write-log.js";
import { findFiles } from "./journal-layout.js";
import { writesOf } from "./machine-side.js";
import { ruleOfCutIn, topicOf, type RuleId } from "./rules.js";
import { scenesOfCut, scenesOfWrites } from "./scenes.js";

/** The last call on a disk, and the states that a cut in it may leave. */
interface LastCall {
  operation: string;
  log: WriteLog;
  states: Record<string, StoredFiles>;
}

const LAST_CALLS = new WeakMap<TestDisk, LastCall>();

const restart: Operation<RuleId> = {
  track(call) {
    call.descriptors.closeAll();
    noteWrites(call);
  },
  laterRules: ["J9"],
};

export const recover: Operation<RuleId> = { ...restart, sideEffectRule: "J6" };

export const cutPower: Operation<RuleId> = {
  ...restart,
  changeable: () => () => true,
  sideEffectRule: "J3",
  checks: [{ rule: "J3", run: requireOldOrNew }],
};

export function lastWritesOn(disk: TestDisk): WriteLog | undefined {
  return LAST_CALLS.get(disk)?.log;
}

/** What goes wrong in cutPower is put down to the call that it cut. */
export function blameCutCall({ disk }: Call): Labels {
  const { operation = "recover" } = LAST_CALLS.get(disk) ?? {};
  const rule = ruleOfCutIn(operation);
  return { operation, rule, topic: topicOf(rule) };
}

/** Takes note of the writes of a call that has returned, for the viewer and for a cut that may follow. */
export function noteWrites(call: Call): void {
  const { disk, operation, step, before } = call;
  const [last, log] = [LAST_CALLS.get(disk), writesOf(call)];
  if (operation !== "cutPower") {
    step.scenes ??= () => scenesOfWrites(disk, operation, log);
    if (!replacesLastCall(operation, log)) return;
    const after = findFiles(disk);
    LAST_CALLS.set(disk, { operation, log, states: { old: before, ...(typeof after !== "string" && { new: after }) } });
    return;
  }
  const [write, byte] = call.args as [number, number];
  const isInCall = last !== undefined && write <= last.log.writes.length;
  const where = isInCall ? `during ${last.operation}, ${describeWrite(disk, last.log, write, byte)}` : "between calls";
  const lost = last?.log.changes.slice(landedBy(last.log, write, byte)) ?? [];
  step.note = `cut ${where}`;
  step.scenes = () => scenesOfCut(disk, where, lost, log);
  LAST_CALLS.set(disk, { operation: "recover", log, states: last?.states ?? { old: before } });
}

function requireOldOrNew(call: Call): void {
  const { states = { old: call.before } } = LAST_CALLS.get(call.disk) ?? {};
  if (isAmong(call.after, Object.values(states))) return;
  const reason = `recover left the files neither all old nor all new\n${compareStates(states, call.after)}`;
  breaks(blameCutCall(call), "wrong-file", reason);
}
