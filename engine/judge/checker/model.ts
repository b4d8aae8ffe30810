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
  /** Broken instead when going ahead has changed a file that was there, or broken the disk. */
  readonly harmfulRule?: Id;
  /** Run when the call went ahead all the same. A rule that it `breaks` is broken instead. */
  readonly afterMissing?: (call: Call) => void;
  /** Broken instead by refusing when it does not apply. */
  readonly needlessRule?: Id;
  /** Shared by reasons that one check in a solution serves, so that they make one finding. Without it, the rule. */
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
  /** It gives a finding, but fails a case only through that case's own expectations. */
  readonly letsCaseGoOn?: boolean;
  /** It is about a convention, so it waits for all others: a write that returns nothing still has its power cut. */
  readonly comesLast?: boolean;
}

export interface Operation<Id extends string = string> {
  /** Without it, the operation may change no file. */
  readonly changeable?: (call: PendingCall) => ChangeableFiles;
  /** Broken by changing a file beyond the reach, or by breaking the disk's format. */
  readonly sideEffectRule?: Id;
  /** What else is known of such harm: that it is one topic with the operation's own work, for instance. */
  readonly explainHarm?: (harm: CaseFailure) => Labels;
  readonly refusals?: readonly Refusal<Id>[];
  /** What may be special about a call, in fixed words that can follow "when": "the count was 0". */
  readonly edgesOf?: (call: PendingCall) => string[];
  /** For a call that returned. The first that fails names the rule. */
  readonly checks?: readonly Check<Id>[];
  /** Brings the descriptors up to date after a call that returned. */
  readonly track?: (call: Call) => void;
  /** Rules about what it leaves in memory. Only later calls can show them, so they are named by `blame`. */
  readonly laterRules?: readonly Id[];
  /** Another operation whose work cannot be seen, and which this call, being right, shows to have done it. */
  readonly provesWorkOf?: (call: Call) => string | undefined;
  /** Rules that the layout enforces by name, and that this operation puts to the test. */
  readonly layoutRules?: readonly Id[];
  /** It has rules to keep even on a disk that is not formatted. */
  readonly takesAnyDisk?: boolean;
}

/** `Id` is the ids of the rules that it may name, so that a wrong one does not compile. */
export interface Model<Id extends string = string> {
  /** An operation that is not here may refuse or go ahead, and may change any file. */
  readonly operations: Readonly<Record<string, Operation<Id>>>;
  /** For taking note of what lies beyond the disk. */
  readonly beforeEachCall?: (call: PendingCall) => void;
  /** Run however the call ended. */
  readonly afterEachCall?: readonly Check<Id>[];
  /** What a broken format suggests, given the call that went ahead and broke it. The layout cannot know that. */
  readonly explainBrokenDisk?: (failure: CaseFailure, call: Call) => Labels | undefined;
  /** Given the fewest calls that show a violation, says whether one before the last is to blame. */
  readonly blame?: (shortest: ShortestTrace) => Blame<Id> | undefined;
}

/** Expects only that the disk stays sound, and that a refusal changes nothing. */
export const NO_MODEL: Model = { operations: {} };
