import { Subject } from "../../part-one/subject.js";
import type { Cut } from "./crash-trials.js";
import { positionOf } from "./describe-crash.js";
import { undo } from "./host/write-log.js";
import { journalStart } from "./journal-layout.js";
import { lastWritesOn } from "./restarts.js";

/** Places in a call that every design has: by the bytes that it changes in the directory and the blocks. */
export const PLACES = ["early", "halfway", "late"] as const;
export type Place = (typeof PLACES)[number];

/** A file system whose power goes. After a cut there is a new one, with nothing open and nothing in memory. */
export class JournalSubject extends Subject {
  /** The power goes between two calls, and comes back. */
  recover(): void {
    this.call("recover", []);
  }

  /** It turns out that the power went in the last call, after `byte` bytes of that write. Writes count from 1. */
  cutPower(write: number, byte: number): void {
    this.call("cutPower", [write, byte]);
  }

  /** As `cutPower`: on the way to the first change of the files, halfway through those, or just before the end. */
  cutPowerAt(place: Place): void {
    this.cutPower(...positionOf(this.#cutAt(place)));
  }

  /** The device's bytes, had the power gone there in the last call. It changes nothing. */
  bytesCutAt(place: Place): Uint8Array {
    const { log, landed } = this.#cutAt(place);
    const bytes = this.disk.read(0, this.disk.size).slice();
    undo(bytes, log.changes.slice(landed));
    return bytes;
  }

  #cutAt(place: Place): Cut {
    const log = lastWritesOn(this.disk) ?? { writes: [], changes: [] };
    const inFiles = log.changes.flatMap(({ offset }, index) => (offset < journalStart(this.disk) ? [index] : []));
    const landed = {
      early: (inFiles[0] ?? 0) >> 1,
      halfway: inFiles[inFiles.length >> 1] ?? 0,
      late: Math.max(log.changes.length - 1, 0),
    }[place];
    return { log, landed };
  }
}
