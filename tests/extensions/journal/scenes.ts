// What the viewer shows on the way through a call: its writes one by one, a power cut, and the recovery.
import type { Span } from "../../../engine/host/disk-bytes.js";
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

/** The writes that a scene is about, and how far they have got. */
export interface Progress {
  operation: string;
  log: WriteLog;
  /** How many writes have begun, and how many bytes of the last one have landed. */
  made: number;
  byte: number;
}

export const PROGRESS = new WeakMap<Scene, Progress>();

export function scenesOfWrites(disk: TestDisk, operation: string, log: WriteLog, landed = log.changes.length): Scene[] {
  const { writes, changes } = log;
  const [made, byte] = isWhole({ log, landed }) ? [writes.length, Infinity] : positionOf({ log, landed });
  const atOnce = Math.ceil(made / MOST_SCENES);
  const scenes: Scene[] = [];
  for (let from = 0; from < made; from += atOnce) {
    const to = Math.min(from + atOnce, made);
    const some = writes.slice(from, to);
    const [{ offset = 0, length = 0 } = {}] = some;
    const isTorn = to === made && byte < (some.at(-1)?.length ?? 0);
    const size = isTorn ? `only ${byte} of ${length} bytes` : countOf(length, "byte");
    const places = [...new Set(some.map((write) => placeOf(disk, write.offset)))].join(", ");
    const which = `${some.length > 1 ? `writes ${from + 1} to` : "write"} ${to} of ${writes.length}`;
    const scene = {
      title: `${operation}: ${which}${isTorn ? ", torn" : ""}`,
      result: some.length > 1 ? `to ${places}` : `${size} at ${offset}, to ${places}`,
      changes: changes
        .slice(0, landed)
        .flatMap((it) => (it.write >= from && it.write < to ? spanOf(it.offset, it.value) : [])),
    };
    PROGRESS.set(scene, { operation, log, made: to, byte: isTorn ? byte : Infinity });
    scenes.push(scene);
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
  const scenes = [
    ...trial.cuts.flatMap(upToCut),
    ...scenesOfWrites(disk, "recover", trial.log),
    { title: trial.crash ? "recover throws" : "recover returns", result: "", changes: [], showsBreach: true },
  ];
  // A scene with no write of its own goes on showing those that led to it.
  let progress: Progress | undefined;
  for (const scene of scenes) if ((progress = PROGRESS.get(scene) ?? progress)) PROGRESS.set(scene, progress);
  return [...scenes, { title: "Without the power cut", result: `${operation} makes all its writes`, changes: back }];
}

function spanOf(offset: number, value: number): Span {
  return { offset, bytes: Uint8Array.of(value) };
}
