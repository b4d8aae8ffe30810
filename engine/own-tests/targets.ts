import type { BaseFileSystem } from "../../skeleton/base/index.js";
import type { Connection } from "../host/protocol.js";
import type { IsOperation } from "./anonymous-reply.js";

/** Passes calls on to another file system, and changes something on the way. */
export type WrapperClass = new (inner: BaseFileSystem) => BaseFileSystem;

/** One misconception, which can be planted in any solution. */
export interface Bug {
  /** What it does wrong. */
  text: string;
  /** A question that points to it, and does not give it away. */
  nudge: string;
  Wrapper: WrapperClass;
}

/** Keeps a solution correct, and changes one thing that the rules leave free. */
export interface FreeChoice {
  /** What a case assumes if it fails only under this wrapper. */
  assumption: string;
  Wrapper: WrapperClass;
}

/** Gives a line to one correct solution, for one run of one case. */
export type Connect = (wrapper?: WrapperClass) => Connection;

/** What a student's tests are run on. */
export interface Targets {
  solutions: readonly [Connect, ...Connect[]];
  bugs: readonly Bug[];
  freeChoices: readonly FreeChoice[];
  isOperation: IsOperation;
}
