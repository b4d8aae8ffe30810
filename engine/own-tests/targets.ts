import type { Connection } from "../host/protocol.js";
import type { WrapperClass } from "./wrapper.js";

/** One misconception, which can be planted in any solution. */
export interface Bug {
  /** What it does wrong. */
  text: string;
  /** A question that points to it, and does not give it away. */
  nudge: string;
  Wrapper: WrapperClass;
}

/** Gives a line to one correct solution, for one run of one case. */
export type Connect = (wrapper?: WrapperClass) => Connection;

/** What a student's tests are run on. */
export interface Targets {
  solutions: readonly [Connect, ...Connect[]];
  bugs: readonly Bug[];
}
