// What the tests ask of the driver. All that comes back is checked, since the student's code could have made it up.
import type { Value } from "../../../engine/host/protocol.js";
import { CaseFailure, fail } from "../../../engine/judge/case-failure.js";
import type { Call } from "../../../engine/judge/checker/model.js";
import type { Step } from "../../../engine/judge/step.js";
import { decodeLog, encodeLog, type WriteLog } from "./host/write-log.js";
import { diskOver, findFiles, type Found } from "./journal-layout.js";

type Place = Pick<Call, "session" | "disk">;

/** The writes of each call that has ended. */
export const WRITES = new WeakMap<Step, WriteLog>();

export function writesOf(call: Call): WriteLog {
  const log = WRITES.get(call.step) ?? requireLog(call, ask(call, "lastWrites"));
  WRITES.set(call.step, log);
  return log;
}

export function filesInMemory(place: Place): Found {
  const bytes = ask(place, "memory");
  return bytes instanceof Uint8Array ? findFiles(diskOver(bytes, 0)) : "there is no disk in memory";
}

/** What recover writes after each count of `changes`, for at least the first. It fails if that one throws. */
export function recoveryLogs(place: Place, lead: WriteLog, counts: number[]): WriteLog[] {
  const logs = ask(place, "recover", encodeLog(lead), counts);
  if (!Array.isArray(logs) || logs.length === 0 || logs.length > counts.length) failOnLog();
  return logs.map((log) => requireLog(place, log));
}

/** What recover had written when it threw. */
export function logOfCrash(place: Place): WriteLog {
  return requireLog(place, ask(place, "triedWrites"));
}

export function failOnLog(): never {
  return fail("died", "the device's log of writes no longer fits its bytes");
}

function requireLog({ disk }: Place, value: Value): WriteLog {
  return decodeLog(value, disk.size) ?? failOnLog();
}

/** These calls are no part of the story that a failure tells, unless one never comes back. */
function ask({ session, disk }: Place, method: string, ...args: Value[]): Value {
  const [stepCount, moveCount] = [session.steps.length, session.trace?.length];
  let cameBack = true;
  try {
    return session.drive(method, disk.id, ...args);
  } catch (error) {
    cameBack = error instanceof CaseFailure;
    throw error;
  } finally {
    Object.assign(session.steps[stepCount] ?? {}, {
      args: [],
      quiet: cameBack,
      note: "after a power cut in that call",
    });
    if (cameBack) session.steps.length = stepCount;
    // A replay asks for itself.
    session.trace?.splice(moveCount ?? 0);
  }
}
