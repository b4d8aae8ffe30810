// The two calls that really do switch the machine off and on: recover(), and cutPower(write, byte).
import { breaks } from "../../../engine/judge/case-failure.js";
import type { Call, Operation } from "../../../engine/judge/checker/model.js";
import type { StoredFiles } from "../../../engine/judge/layout.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { isAmong } from "./crash-trials.js";
import { compareStates, describeWrite } from "./describe-crash.js";
import { landedBy, type WriteLog } from "./host/write-log.js";
import { writesOf } from "./machine-side.js";
import { scenesOfCut, scenesOfWrites } from "./scenes.js";

/** The last call on a disk, and the states that a cut in it may leave. */
interface LastCall {
  operation: string;
  log: WriteLog;
  states: Record<string, StoredFiles>;
}

const LAST_CALLS = new WeakMap<TestDisk, LastCall>();

const restart: Operation = { track: ({ descriptors }) => descriptors.closeAll(), laterRules: ["J7"] };

export const recover: Operation = { ...restart, reachRule: "J4" };

export const cutPower: Operation = {
  ...restart,
  reach: () => () => true,
  reachRule: "J3",
  checks: [{ rule: "J3", run: requireOldOrNew }],
};

export function lastWritesOn(disk: TestDisk): WriteLog | undefined {
  return LAST_CALLS.get(disk)?.log;
}

/** Takes note of a call's writes, for the viewer and for a cut that may follow. */
export function noteWrites(call: Call): void {
  const { disk, operation, step, before } = call;
  const [last, log] = [LAST_CALLS.get(disk), writesOf(call)];
  if (operation !== "cutPower") {
    step.scenes = () => scenesOfWrites(disk, operation, log);
    LAST_CALLS.set(disk, { operation, log, states: { old: before, new: call.after } });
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

function requireOldOrNew({ disk, before, after }: Call): void {
  const { operation, states = { old: before } } = LAST_CALLS.get(disk) ?? {};
  if (isAmong(after, Object.values(states))) return;
  const reason = `recover left the files neither all old nor all new\n${compareStates(states, after)}`;
  breaks(operation === "recover" ? "J5" : "J3", "wrong-file", reason);
}
