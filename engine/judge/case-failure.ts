import type { Position } from "../host/protocol.js";
import type { Step } from "./step.js";

/** The kinds of failure. These words are fixed, so a student may see them even for a hidden case. */
export const SUMMARIES = {
  "not-implemented": "it is not implemented yet",
  "wrong-result": "a call returned the wrong result",
  "wrong-file": "a file was not as it should be after a call",
  "wrong-buffer": "a buffer was not as it should be after a call",
  "side-effect": "a call changed something that it should have left alone",
  "broken-disk": "a call left the disk in a state that the format does not allow",
  "missing-refusal": "a call went ahead where it should have refused",
  "wrong-refusal": "a call refused with the wrong code",
  "needless-refusal": "a call refused where it should have gone ahead",
  "wrong-order": "threads did not take turns as they should",
  crash: "a call threw something that is not an FsError",
  load: "the code failed while it was being loaded",
  promise: "a call returned a promise",
  flood: "a call printed far too much",
  forbidden: "a call used something that a solution may not use",
  recursion: "a call ran out of stack",
  memory: "a call ran out of memory",
  overrun: "a call wrote outside its buffer",
  timeout: "a call did not finish in time",
  died: "the process that ran the code died, or stopped making sense",
  "test-fault": "the test itself went wrong",
} as const;

export type FailureKind = keyof typeof SUMMARIES;

/** Which rule a failure breaks, and what else tells it from another. */
export type Labels = Partial<
  Pick<CaseFailure, "rule" | "operation" | "suspects" | "topic" | "otherTopic" | "symptom" | "isMisplaced" | "hint">
>;

/** Bytes that are not as they should be: those of a file, or else those of the call's buffer. */
export interface Mismatch {
  file?: string;
  expected: Uint8Array;
  actual: Uint8Array;
}

/** What a call was asked to do. A finding compares the calls that went wrong with like calls that went right. */
export interface Circumstances {
  /** "write,EFBIG": the operation, and the code of each reason to refuse that applied. */
  task: string;
  edges: readonly string[];
}

/** Ends a case as failed. The message says what was expected and what happened. */
export class CaseFailure extends Error {
  readonly kind: FailureKind;
  /** A question in fixed words. It never holds a value from the case, and never code. */
  hint?: string;
  rule?: string;
  /** Rules that the same call broke too, for a check-off's key. No verdict rests on them. */
  alsoBreaks?: string[];
  /** The operation that broke the rule. Without it, the one that was called last. */
  operation?: string;
  /** In a race, any of the interrupted calls may be at fault. These are all of them, and `operation` the likeliest. */
  suspects?: readonly string[];
  /**
   * What the failure is about, such as "size". A wrong size breaks W4 in one call and W2 in another, and the shared
   * topic makes them one finding. Without it, the topic is the rule.
   */
  topic?: string;
  /**
   * `create` says EINVAL where EEXIST is due. If it refuses good names too, its check of names explains both. This is
   * the topic of such a second explanation.
   */
  otherTopic?: string;
  /** A telltale slip, such as "one byte too many". If `read` and `write` both make it, they make one finding. */
  symptom?: string;
  /** The right bytes went to the wrong place in their file. */
  isMisplaced?: boolean;
  circumstances?: Circumstances;
  position?: Position;
  /** For the viewer to mark. No verdict rests on it. */
  mismatch?: Mismatch;
  /** A place in a test's own file, for a fault of the test's. */
  location?: string;
  /** A BaseTest that shows this failure. */
  reproduction?: string;
  /** @internal For a random case: writes some of its calls as a `reproduction`. */
  printTest?: (steps: readonly Step[]) => string;

  constructor(kind: FailureKind, reason: string, hint?: string, position?: Position) {
    super(reason);
    this.kind = kind;
    this.hint = hint;
    this.position = position;
  }

  about(labels: Labels & { mismatch?: Mismatch }): this {
    return Object.assign(this, labels);
  }
}

export function fail(kind: FailureKind, reason: string, hint?: string): never {
  throw new CaseFailure(kind, reason, hint);
}

/** As `fail`, and says which rule is broken. */
export function breaks(rule: string | Labels, kind: FailureKind, reason: string, hint?: string): never {
  throw new CaseFailure(kind, reason, hint).about(typeof rule === "string" ? { rule } : rule);
}

/** The failure that `check` throws, if any. Any other error is passed on. */
export function failureOf(check: () => unknown): CaseFailure | undefined {
  try {
    check();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof CaseFailure) return thrown;
    throw thrown;
  }
}
