// What the tests and the host say to each other. The host runs the student's code and knows no expected value.

/** Plain data: all that may cross between the two sides. */
export type Value = undefined | null | boolean | number | string | Uint8Array | Value[] | { [key: string]: Value };

/** What the built code calls skeleton/base/. */
export const BASE_MODULE = "spifs:base";

/** The host's own program, relative to the project. */
export const HOST_SCRIPT = "engine/host/serve.ts";

/** Built code, ready for a host. */
export type Program = { code: string; className: string; driver?: string };

/** All that a host is told as it starts. An observed one also says what each call prints, and how long it takes. */
export type Launch = { program: Program; scratchFolder?: string; isObserved?: boolean };

/** The last `reserved` bytes of its `size` lie outside the directory and the blocks. */
export type DiskShape = { size: number; blockSize: number; shared: boolean; reserved?: number };

/** Work that runs none of the student's code. It travels with the next action. */
export type Setup =
  | { kind: "reset"; seed: number }
  | { kind: "add-disk"; shape: DiskShape }
  | { kind: "write"; disk: number; offset: number; bytes: Uint8Array }
  | { kind: "watch"; disk: number; offset: number; length: number };

/** A buffer with a `view` reaches the student's code as a window into that part of a larger one. */
export type Argument = { value: Value; view?: "front" | "middle" };

export type Action =
  | { kind: "read"; disk: number; offset: number; length: number }
  | { kind: "construct"; object: number; className?: string; disk?: number; args: Argument[] }
  | { kind: "call"; object: number; method: string; args: Argument[] }
  | { kind: "drive"; method: string; args: Argument[] };

export type Request = { setup: Setup[]; action: Action };

/** A place in the built code. */
export type Position = { line: number; column: number };

export type Outcome =
  | { kind: "returned"; value?: Value }
  | { kind: "refused"; code: string; message: string; position?: Position }
  | { kind: "threw"; message: string; position?: Position }
  | { kind: "misbehaved"; how: Misbehaviour; message: string; position?: Position };

export const MISBEHAVIOURS = ["promise", "flood", "forbidden", "recursion", "memory", "overrun", "load"] as const;
export type Misbehaviour = (typeof MISBEHAVIOURS)[number];

export type DiskChange = { disk: number; offset: number; bytes: Uint8Array };

export type Reply = {
  outcome: Outcome;
  /** The buffers among the arguments that the action changed, by the argument's index. */
  buffers: { index: number; bytes: Uint8Array }[];
  /** What the action changed in the watched parts of the disks. */
  changes: DiskChange[];
  /** From an observed host only. No verdict rests on it. */
  microseconds?: number;
};

/** The tests' end of the line. */
export interface Connection {
  exchange(request: Request): Reply;
}
