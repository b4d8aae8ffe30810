import type { Placement } from "../../engine/judge/layout.js";

/** Bytes that `noise` can make again, which keeps a printed test short. */
export interface Noise {
  length: number;
  seed: number;
}

/** A count, said in terms of the room that is left, so that it stays on its boundary when other moves are dropped. */
export type Amount = "all" | "one too many" | "past the buffer" | { upTo: number } | { bad: number };

/** Descriptors are kept in numbered slots. A move on a slot that was never filled is skipped. */
export type Move =
  | { operation: "format" | "list" | "remount" }
  | { operation: "create" | "remove"; name: string }
  | { operation: "rename" | "copy"; from: string; to: string }
  | { operation: "open"; name: string; slot: number }
  | { operation: "close"; slot: number }
  | { operation: "read" | "write"; slot: number; amount: Amount; seed: number };

export type Operation = Move["operation"];

/** A disk to start from, and moves to make on it. It means the same at every disk size. */
export interface Scenario {
  files: Record<string, Noise>;
  placement: Placement;
  moves: Move[];
}
