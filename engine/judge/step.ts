import type { Argument, Outcome, Value } from "../host/protocol.js";
import type { Span } from "../host/disk-bytes.js";
import { show } from "./show.js";

const STEPS_SHOWN = 12;
const NOTE_COLUMN = 27;

/** One call to the student's code. */
export interface Step {
  operation: string;
  /** As they were before the call. */
  args: Value[];
  /** Absent while the call runs, and for good if it never came back. */
  outcome?: Outcome;
  /** Which object was called, when a case has several. */
  receiver?: string;
  /** The variables that stand for the first argument and for the result, when those are descriptors. */
  descriptor?: string;
  result?: string;
  /** What a reader needs to know about the disk at this point. */
  note?: string;
  /** A buffer among the arguments is a window into that part of a larger one. */
  view?: Argument["view"];
  /** Left out of a failure unless it is the last: it would only be clutter. */
  quiet?: boolean;
  /** For threads that hang: the operations that were still running. One of them is stuck. */
  running?: readonly string[];
  /**
   * Moments within the call for the viewer to show, such as each write before a power cut. No verdict rests on them.
   */
  scenes?: () => Scene[];
}

/** A moment within a call. */
export interface Scene {
  title: string;
  result: string;
  changes: Span[];
  /** The call's violation shows here. */
  showsBreach?: boolean;
}

export function formatCall({ operation, args, receiver, descriptor }: Step): string {
  const shown = args.map((arg, index) => (index === 0 && descriptor ? descriptor : show(arg)));
  return `${receiver ? `${receiver}.` : ""}${operation}(${shown.join(", ")})`;
}

/** The calls that led to a failure, one a line. */
export function formatSteps(allSteps: readonly Step[]): string[] {
  const steps = allSteps.filter((step) => !step.quiet || step === allSteps.at(-1));
  const lines = steps.slice(-STEPS_SHOWN).map((step) => {
    const call = (step.result ? `${step.result} = ` : "") + formatCall(step);
    const refusal = step.outcome?.kind === "refused" && step !== steps.at(-1) ? `refused: ${step.outcome.code}` : "";
    const note = [step.note, step.view && "the buffer is a view into a larger one", refusal].filter(Boolean).join("; ");
    return note ? `${call.padEnd(NOTE_COLUMN)} ${note}` : call;
  });
  return steps.length > STEPS_SHOWN ? [`… after ${steps.length - STEPS_SHOWN} earlier calls`, ...lines] : lines;
}
