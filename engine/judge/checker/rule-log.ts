import { CaseFailure, type Circumstances } from "../case-failure.js";
import type { Move } from "../trace.js";
import type { Step } from "../step.js";

/**
 * What may end a case.
 *   both          its own expectations, and the checks that follow every call
 *   expectations  only what it expects in so many words
 *   rules         nothing but a broken disk: the calls go on, so that one bug does not hide the next
 */
export type JudgeBy = "both" | "expectations" | "rules";

/** How one call stands with the rules. */
export interface CallResult {
  /** The first rule that the call broke. */
  violation?: CaseFailure;
  /** Set if the case must fail too, whatever it expected: the call harmed another file, for instance. */
  failure?: CaseFailure;
}

export interface CheckedStep extends CallResult {
  step: Step;
}

/** A call that broke a rule. */
export interface ViolatingCall {
  failure: CaseFailure;
  /** Up to and including that call. */
  steps: Step[];
  /** All that led up to it, in a form that can be played again. Absent unless the session keeps a trace. */
  trace?: Move[];
}

/** What one run has shown about the rules. */
export class RuleLog {
  judgeBy: JudgeBy = "both";
  /** Only the first, unless the run is judged by rules. */
  readonly violations: ViolatingCall[] = [];
  /** The rules that were put to the test, and held. */
  readonly kept = new Set<string>();
  /** In a run that is judged by rules, the operations that did their work at least once. */
  readonly working = new Set<string>();
  /** For each operation that was called: whether it ever changed or answered anything, rightly or not. */
  readonly effects = new Map<string, boolean>();
  /** For each task, such as "write", the edges at which a call got it right, such as "the count was 0". */
  readonly edgesMastered = new Map<string, Set<string>>();
  /** Set by a check that code which does nothing could not pass, such as a recovery that mends the disk. */
  hasShownWork = false;

  noteMastered({ task, edges }: Circumstances): void {
    const known = this.edgesMastered.get(task) ?? new Set();
    for (const edge of edges) known.add(edge);
    this.edgesMastered.set(task, known);
  }

  /** Runs a check of `rule`. A failure in it breaks that rule, unless it names another. */
  check<Result>(rule: string, body: () => Result): Result {
    try {
      const result = body();
      this.kept.add(rule);
      return result;
    } catch (thrown) {
      if (thrown instanceof CaseFailure) thrown.rule ??= rule;
      throw thrown;
    }
  }
}
