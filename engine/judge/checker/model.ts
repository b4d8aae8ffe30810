// What a part says about its operations, for the call checker to hold each call against.
import type { Value } from "../../host/protocol.js";
import type { CaseFailure, Labels } from "../case-failure.js";
import type { Descriptors } from "../descriptors.js";
import type { Blame, ShortestTrace } from "./blame.js";
import type { ChangeableFiles, StoredFiles } from "../layout.js";
import type { Session } from "../session.js";
import type { Step } from "../step.js";
import type { TestDisk } from "../test-disk.js";

/** A call that is about to be made. */
export interface PendingCall {
  readonly operation: string;
  /** As they were before the call. */
  readonly args: readonly Value[];
  readonly before: StoredFiles;
  /** As they are before the call. They move on only after its checks. */
  readonly descriptors: Descriptors;
  readonly disk: TestDisk;
  readonly session: Session;
}

/** A call that has ended. */
export interface Call extends PendingCall {
  readonly step: Step;
  readonly result: Value;
  /** The arguments, with what the call did to their buffers. */
  readonly argsAfter: readonly Value[];
  /** Reading it fails the check if the disk's format is broken. */
  readonly after: StoredFiles;
}

/** A reason to refuse. When several apply, any of their codes is right. */
export interface Refusal<Id extends string = string, Situation = PendingCall> {
  readonly code: string;
  readonly when: (call: Situation) => boolean;
  /** Broken by going ahead when it applies, and by refusing with `code` when it does not. */
  readonly rule: Id;
  /** Takes the place of `rule` when the call went ahead and so changed a file that was there, or broke the disk. */
  readonly harmfulRule?: Id;
  /** Run when the call went ahead though it should have refused. It may name a graver rule, by calling `breaks`. */
  readonly afterMissing?: (call: Call) => void;
  /** Takes the place of `rule` when the call refused with `code` for no reason. */
  readonly needlessRule?: Id;
  /**
   * A solution follows a path in one place, so all refusals of a bad path share a topic, and make one finding. Without
   * it, the topic is the rule.
   */
  readonly topic?: string;
  /** The call may refuse for this reason, but need not. */
  readonly isOptional?: boolean;
  readonly missedHint?: (call: Situation) => string | undefined;
  readonly needlessHint?: (call: Situation) => string | undefined;
}

/** Something that must hold after a call. `run` calls `fail`, or `breaks` to name another rule. */
export interface Check<Id extends string = string> {
  readonly rule: Id;
  readonly run: (call: Call) => void;
  /** Whether the call puts the rule to the test. Without it, every call does. */
  readonly when?: (call: Call) => boolean;
  /**
   * After a `write` of wrong bytes the violation is logged, and the case goes on. It fails only if it looks at that
   * file. Without this, a failed check ends the case at once.
   */
  readonly letsCaseGoOn?: boolean;
  /** It runs after all other checks. So a `write` that returns no count is still tested with a power cut. */
  readonly comesLast?: boolean;
}

export interface Operation<Id extends string = string> {
  /** The files that the call may change: for `write`, that of its descriptor. Without it, none. */
  readonly changeable?: (call: PendingCall) => ChangeableFiles;
  /** Broken by changing any other file, or by breaking the disk's format. */
  readonly sideEffectRule?: Id;
  /** Labels for such a failure. `write` gives it the topic of wrong bytes in its own file, since one slip does both. */
  readonly explainHarm?: (harm: CaseFailure) => Labels;
  readonly refusals?: readonly Refusal<Id>[];
  /** What may be special about a call, in fixed words that can follow "when": "the count was 0". */
  readonly edgesOf?: (call: PendingCall) => string[];
  /** For a call that returned. The first that fails names the rule. */
  readonly checks?: readonly Check<Id>[];
  /** Brings the descriptors up to date after a call that returned. */
  readonly track?: (call: Call) => void;
  /** A `write` that does not move its position looks right until the next call. Such rules are named by `blame`. */
  readonly laterRules?: readonly Id[];
  /**
   * `close` leaves no trace on the disk. If `open` succeeds on a table that was full, the `close` before it worked.
   * This names the operation that a right call proves in that way.
   */
  readonly provesWorkOf?: (call: Call) => string | undefined;
  /** Rules of the disk's format, which the layout checks. A right call of this operation counts as keeping them. */
  readonly layoutRules?: readonly Id[];
  /** For `format`, which is checked even on a disk that was not sound before. */
  readonly takesAnyDisk?: boolean;
}

/** `Id` is the ids of the rules that it may name, so that a wrong one does not compile. */
export interface Model<Id extends string = string> {
  /** An operation that is not here may refuse or go ahead, and may change any file. */
  readonly operations: Readonly<Record<string, Operation<Id>>>;
  /** For looking beyond the disk before the call, as the transfer extension does at the files to import. */
  readonly beforeEachCall?: (call: PendingCall) => void;
  /** Run however the call ended. */
  readonly afterEachCall?: readonly Check<Id>[];
  /**
   * The layout can say that a block is lost, but not that `remove` lost it. This adds the hint or rule for the call.
   */
  readonly explainBrokenDisk?: (failure: CaseFailure, call: Call) => Labels | undefined;
  /** Given the fewest calls that show a violation, says whether one before the last is to blame. */
  readonly blame?: (shortest: ShortestTrace) => Blame<Id> | undefined;
}

/** Expects only that the disk stays sound, and that a refusal changes nothing. */
export const NO_MODEL: Model = { operations: {} };
