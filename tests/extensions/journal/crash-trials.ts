import { failureOf, type CaseFailure } from "../../../engine/judge/case-failure.js";
import type { Call } from "../../../engine/judge/checker/model.js";
import { findChange } from "../../../engine/judge/compare-files.js";
import type { StoredFiles } from "../../../engine/judge/layout.js";
import type { TestDisk } from "../../../engine/judge/test-disk.js";
import { chooseCuts, spread } from "./choose-cuts.js";
import { JOURNAL_SIZE, redo, undo, type WriteLog } from "./host/write-log.js";
import { diskOver, findFiles, type Found } from "./journal-layout.js";
import { logOfCrash, recoveryLogs, writesOf } from "./machine-side.js";

/** How many cuts are looked at to find one that tears the files. */
const MOST_LOOKS = 16;

/** The power went when `landed` of the log's changes had. */
export interface Cut {
  log: WriteLog;
  landed: number;
}

/** A run of recover after a cut in a call, and perhaps one in an earlier recovery. */
export interface Trial {
  cuts: Cut[];
  /** What recover wrote, and what that left. */
  log: WriteLog;
  found: Found;
  crash?: CaseFailure;
  /** The files are as they should be. */
  isSafe: boolean;
  /** They are, and recover returned. */
  isRight: boolean;
}

/** Recovers from states that a power cut in one call could leave. The files are read here, from the bytes logged. */
export class CrashTrials {
  readonly log: WriteLog;
  /** The device as it was before the call. */
  readonly bytes: Uint8Array;
  readonly #call: Call;
  readonly #disk: TestDisk;

  constructor(call: Call) {
    this.#call = call;
    this.log = writesOf(call);
    this.bytes = call.disk.read(0, call.disk.size).slice();
    undo(this.bytes, this.log.changes);
    this.#disk = diskOver(this.bytes);
  }

  /** The files after `cuts`, with no recovery. */
  filesAfter(cuts: readonly Cut[]): Found {
    return this.#lookAfter(cuts, () => findFiles(this.#disk));
  }

  journalAfter(cuts: readonly Cut[]): Buffer {
    return this.#lookAfter(cuts, () => Buffer.from(this.bytes.subarray(-JOURNAL_SIZE)));
  }

  /** Cuts `log`, which came after the `earlier` cuts, in up to `most` places. It stops at the first crash. */
  cutAndRecover(earlier: Cut[], log: WriteLog, most: number, allowed: (landed: number) => StoredFiles[]): Trial[] {
    const counts = log.changes.length === 0 ? [0] : chooseCuts(log.changes, most);
    const isAllowed = (found: Found, landed: number): boolean => isAmong(found, allowed(landed));
    // Built-ins are put back only at the start of a batch, so it starts where something kept in one would help most.
    const torn = spread(counts, MOST_LOOKS).filter(
      (landed) => !isAllowed(this.filesAfter([...earlier, { log, landed }]), 0),
    );
    const first = torn[torn.length >> 1];
    const order = first === undefined ? counts : [first, ...counts.filter((landed) => landed !== first)];

    const trials: Trial[] = [];
    let hasFailed = false;
    while (trials.length < order.length && !trials.at(-1)?.crash) {
      const batch = this.#batch(earlier, log, order.slice(trials.length), isAllowed);
      // For the same reason, the first failure counts only once it has shown at the start of a batch.
      const failing: number = hasFailed ? -1 : batch.findIndex(({ isRight }) => !isRight);
      trials.push(...(failing > 0 ? batch.slice(0, failing) : batch));
      hasFailed ||= failing === 0;
    }
    return trials;
  }

  #lookAfter<Seen>(cuts: readonly Cut[], look: () => Seen): Seen {
    for (const { log, landed } of cuts) redo(this.bytes, log.changes, landed);
    const seen = look();
    for (const { log, landed } of cuts.toReversed()) undo(this.bytes, log.changes, landed);
    return seen;
  }

  #batch(
    earlier: Cut[],
    log: WriteLog,
    counts: number[],
    isAllowed: (found: Found, landed: number) => boolean,
  ): Trial[] {
    const lead = earlier.flatMap((cut) => cut.log.changes.slice(0, cut.landed));
    const changes = [...lead, ...log.changes].map((change) => ({ ...change, write: 0 }));
    const cutsAt = (index: number): Cut[] => [...earlier, { log, landed: counts[index] as number }];
    let logs: WriteLog[] = [];
    const crash = failureOf(() => {
      const sinceStart = counts.map((landed) => lead.length + landed);
      logs = recoveryLogs(this.#call, { writes: [{ offset: 0, length: 0 }], changes }, sinceStart);
    });
    return (crash ? [logOfCrash(this.#call)] : logs).map((recovery, index) => {
      const cuts = cutsAt(index);
      const found = this.filesAfter([...cuts, { log: recovery, landed: recovery.changes.length }]);
      const isSafe = isAllowed(found, counts[index] as number);
      return { cuts, log: recovery, found, crash, isSafe, isRight: isSafe && !crash };
    });
  }
}

export function isAmong(found: Found, allowed: readonly Found[]): boolean {
  if (typeof found === "string") return false;
  return allowed.some((files) => typeof files !== "string" && findChange(files, found, () => false) === undefined);
}

export function isWhole({ log, landed }: Cut): boolean {
  return landed === log.changes.length;
}
