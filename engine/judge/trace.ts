import type { DiskShape } from "../host/protocol.js";
import type { ChangeableFiles } from "./layout.js";
import type { Step } from "./step.js";

/** A call through the checker, or a new file system. */
export interface CallMove {
  kind: "call";
  disk: number;
  step: Step;
  changeable?: ChangeableFiles;
}

/** A call checker begins to watch a disk. Its options mean nothing to a trace: see `attachMove` and `optionsOf`. */
export interface AttachMove {
  kind: "attach";
  disk: number;
  options: unknown;
}

/** One thing that a case did. A list of them can be played again without the case. */
export type Move =
  | CallMove
  | { kind: "add-disk"; shape: Partial<DiskShape> }
  | { kind: "write"; disk: number; offset: number; bytes: Uint8Array }
  | AttachMove
  | { kind: "note"; disk: number; text: string }
  | { kind: "drive"; step: Step };

export function isCall(move: Move): move is CallMove {
  return move.kind === "call";
}

/** The calls before the last, without the one that made the last one's file system. */
export function callsBetween(moves: readonly Move[]): CallMove[] {
  const calls = moves.filter(isCall);
  const mounting = calls.find(({ disk }) => disk === calls.at(-1)?.disk);
  return calls.slice(0, -1).filter((call) => call !== mounting);
}
