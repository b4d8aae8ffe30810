// What the viewer shows on the way through a call: its writes one by one, a power cut, and the recovery.
import type { Span } from "../../../engine/host/span.js";
import type { Call } from "../../../engine/judge/checker/model.js";
import { countOf } from "../../../engine/judge/show.js";
import type { Scene } from "../../../engine/judge/step.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { isWhole, type CrashTrials, type Cut, type Trial } from "./crash-trials.js";
import { describeCut, positionOf } from "./describe-crash.js";
import type { Change, WriteLog } from "./host/write-log.js";
import { placeOf } from "./journal-layout.js";

/** More writes than this are shown several at a time. */
const MOST_SCENES = 24;

export function scenesOfWrites(disk: TestDisk, operation: string, log: WriteLog, landed = log.changes.length): Scene[] {
  const { writes, changes } = log;
  const [made, byte] = isWhole({ log, landed }) ? [writes.length, Infinity] : positionOf({ log, landed });
  const atOnce = Math.ceil(made / MOST_SCENES);
  const scenes: Scene[] = [];
  for (let from = 0; from < made; from += atOnce) {
    const to = Math.min(from + atOnce, made);
    const some = writes.slice(from, to);
    const [{ offset = 0, length = 0 } = {}] = some;
    const size = to === made && byte < length ? `only ${byte} of ${length} bytes` : countOf(length, "byte");
    const places = [...new Set(some.map((write) => placeOf(disk, write.offset)))].join(", ");
    scenes.push({
      title: `${operation}: ${some.length > 1 ? `writes ${from + 1} to` : "write"} ${to} of ${writes.length}`,
      result: some.length > 1 ? `to ${places}` : `${size} at ${offset}, to ${places}`,
      changes: changes
        .slice(0, landed)
        .flatMap((it) => (it.write >= from && it.write < to ? spanOf(it.offset, it.value) : [])),
    });
  }
  return scenes;
}

export function scenesOfCut(disk: TestDisk, where: string, lost: readonly Change[], recovery: WriteLog): Scene[] {
  const changes = lost.toReversed().map(({ offset, old }) => spanOf(offset, old));
  return [{ title: "The power goes", result: where, changes }, ...scenesOfWrites(disk, "recover", recovery)];
}

/** The cut that went wrong, and then the way back to the call as it really ended. */
export function scenesOfTrial({ disk, operation }: Call, { log, bytes }: CrashTrials, trial: Trial): Scene[] {
  const upToCut = (cut: Cut, index: number): Scene[] => {
    const during = index === 0 ? operation : "recover";
    const power = { title: "The power goes", result: describeCut(disk, cut, during), changes: [] };
    return [...scenesOfWrites(disk, during, cut.log, cut.landed), power];
  };
  const touched = [...trial.cuts.map((cut) => cut.log), trial.log].flatMap(({ changes }) => changes);
  const back = [
    ...touched.map(({ offset }) => spanOf(offset, bytes[offset] ?? 0)),
    ...log.changes.map(({ offset, value }) => spanOf(offset, value)),
  ];
  return [
    ...trial.cuts.flatMap(upToCut),
    ...scenesOfWrites(disk, "recover", trial.log),
    { title: "recover()", result: trial.crash ? "did not return" : "returned", changes: [], showsBreach: true },
    { title: "Without the power cut", result: `${operation} makes all its writes`, changes: back },
  ];
}

function spanOf(offset: number, value: number): Span {
  return { offset, bytes: Uint8Array.of(value) };
}
