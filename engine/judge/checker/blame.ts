// A wrong `read` may be the fault of the `write` before it. A model finds that out by playing variations of the calls.
import type { Value } from "../../host/protocol.js";
import type { CaseFailure } from "../case-failure.js";
import type { Descriptors } from "../descriptors.js";
import type { ChangeableFiles, StoredFiles } from "../layout.js";
import type { Step } from "../step.js";
import type { TestDisk } from "../test-disk.js";
import type { CallMove, Move } from "../trace.js";
import type { CheckedStep } from "./rule-log.js";

/** The fewest moves that show a violation, and the means to try others. */
export interface ShortestTrace {
  moves: readonly Move[];
  violation: CaseFailure;
  replay(moves: readonly Move[]): Replay;
  /** Whether other moves show the same violation. */
  shows(moves: readonly Move[]): boolean;
}

/** Moves that were played again, up to the first violation. */
export interface Replay {
  /** If an `open` was left out, the calls on its descriptor are missing here too. */
  moves: Move[];
  steps: Step[];
  violation?: CaseFailure;
  /** For making further calls on the disk of `move`, whose `args` these are. It works until the next replay. */
  resume(move: CallMove): { checker: ResumedChecker; args: Value[] } | undefined;
}

/** The call checker of one disk, as a replay left it. */
export interface ResumedChecker {
  readonly disk: TestDisk;
  readonly files: StoredFiles;
  readonly descriptors: Descriptors;
  call(name: string, args: Value[], changeable?: ChangeableFiles): CheckedStep;
}

/** An earlier call that is at fault for what a later one showed. */
export interface Blame<Id extends string = string> {
  readonly operation: string;
  readonly rule: Id;
  readonly topic?: string;
  readonly hint?: string;
  /** After a `close` that frees nothing, `remove` refuses too. With this, such later violations join the finding. */
  readonly spoilsLaterCalls?: boolean;
}
