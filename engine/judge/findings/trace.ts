import type { DiskShape } from "../../host/protocol.js";
import type { CheckerOptions } from "../checker/call-checker.js";
import type { ChangeableFiles } from "../checker/model.js";
import type { Step } from "../step.js";

/** A call through the checker, or a new file system. */
export interface CallMove {
  kind: "call";
  disk: number;
  step: Step;
  changeable?: ChangeableFiles;
}

/** One thing that a case did. A list of them can be played again without the case. */
export type Move =
  | CallMove
  | { kind: "add-disk"; shape: Partial<DiskShape> }
  | { kind: "write"; disk: number; offset: number; bytes: Uint8Array }
  | { kind: "attach"; disk: number; options: CheckerOptions }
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
