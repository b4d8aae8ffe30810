import { ruleOf, type Part } from "../../part.js";
import type { Finding } from "../../report/format-finding.js";
import { GENERAL_RULES } from "../../rule.js";
import { SUMMARIES, type CaseFailure, type Circumstances, type FailureKind } from "../case-failure.js";
import { CONSTRUCTOR } from "../checker/call-checker.js";
import type { Blame } from "../checker/blame.js";
import type { Run } from "../plan.js";
import { formatSteps, type Step } from "../step.js";
import type { Locate } from "../verdict.js";

/** The rule of a failure that names none. A timeout, for instance, breaks the same rule in every part. */
const RULES_BY_KIND: Partial<Record<FailureKind, string>> = {
  timeout: GENERAL_RULES.limits,
  memory: GENERAL_RULES.limits,
  died: GENERAL_RULES.limits,
  load: GENERAL_RULES.goesAhead,
  crash: GENERAL_RULES.goesAhead,
  forbidden: GENERAL_RULES.goesAhead,
  recursion: GENERAL_RULES.goesAhead,
  "needless-refusal": GENERAL_RULES.goesAhead,
};

/** One call broke one rule. The fields that it shares with `CaseFailure` are explained there. */
export interface Violation {
  rule: string;
  operation: string;
  /** All the operations that may be at fault, when `operation` is only the likeliest. */
  suspects?: readonly string[];
  topic: string;
  otherTopic?: string;
  symptom?: string;
  circumstances?: Circumstances;
  /** How it showed. */
  kind: FailureKind;
  /** What the call was refused with, if it was. */
  code?: string;
  /** `write` lost its position, and the next `read` showed it: then this is "read". Only a blamed call has it. */
  shownBy?: string;
  spoilsLaterCalls?: boolean;
  /** It shows only after a call that broke a convention, such as a read that returns 0. */
  isMasked?: boolean;
  /** The operations that have to be called before it shows. */
  needs: string[];
  /** What this one call suggests. The finding keeps it only if its other violations agree. */
  hint?: string;
  example: Example;
}

export type Example = Pick<
  Finding,
  "test" | "case" | "size" | "hidden" | "summary" | "steps" | "reason" | "hint" | "location"
>;

export interface Occurrence {
  run: Run;
  failure: CaseFailure;
  steps: readonly Step[];
  blame?: Blame;
}

/** Undefined for a failure that breaks no rule of the part, such as a mistake in a student's own test. */
export function violationOf(
  part: Part,
  { run, failure, steps, blame }: Occurrence,
  locate: Locate,
): Violation | undefined {
  const rule = blame?.rule ?? failure.rule ?? RULES_BY_KIND[failure.kind];
  if (rule === undefined || ruleOf(part, rule) === undefined) return undefined;
  const seenIn = failure.operation ?? steps.at(-1)?.operation ?? CONSTRUCTOR;
  const operation = blame?.operation ?? seenIn;
  const { kind, otherTopic, symptom, circumstances, suspects } = failure;
  const { hint, topic = rule } = blame ?? failure;
  const location = failure.position ? locate(failure.position) : failure.location;
  const earlier = steps.slice(0, -1).flatMap((step) => (step.quiet ? [] : step.operation));
  const ending = steps.at(-1)?.outcome;
  const shown = kind === "not-implemented" ? [] : formatSteps(steps);
  return {
    ...{ rule, topic, kind, symptom, circumstances, hint },
    code: ending?.kind === "refused" ? ending.code : undefined,
    // A new disk has to be formatted before anything can show on it.
    needs: [...new Set(earlier.slice(earlier[0] === "format" ? 1 : 0))],
    operation: operation === CONSTRUCTOR ? "constructor" : operation,
    ...(blame ? { shownBy: seenIn, spoilsLaterCalls: blame.spoilsLaterCalls } : { otherTopic, suspects }),
    example: {
      ...{ test: run.test.name, case: run.case.title, size: run.size, hidden: run.isHidden === true },
      summary: SUMMARIES[kind],
      steps: shown,
      reason: failure.message,
      hint,
      location,
    },
  };
}

/** "write:W4", by which `npm run view` tells one broken rule of a case from another. */
export function violationName({ operation, rule }: Pick<Violation, "operation" | "rule">): string {
  return `${operation === CONSTRUCTOR ? "constructor" : operation}:${rule}`;
}

/** "write W1 W1 wrong-file". Failures with the same signature are taken to be the same violation. */
export function signatureOf({ operation, rule, topic, kind }: CaseFailure): string {
  return `${operation} ${rule} ${topic} ${kind}`;
}
