import type { CaseLog, Violation } from "../judge/findings/case-log.js";
import type { Part } from "../part.js";
import type { Finding } from "../report/format-finding.js";
import { GENERAL_RULES } from "../rule.js";

/** How much more than in part one, in percent of each part, one bug may seem to cost in an extension. */
const LEEWAY = { times: 2, plus: 5 };

/** Part one, as it was scored. */
export interface PartOne {
  findings: readonly Finding[];
  log: CaseLog;
  maxScore: number;
}

/** The finding of part one that a violation in an extension follows from, if any. */
export type Explain = (violation: Violation) => Finding | undefined;

/**
 * An extension calls part one and shares its helpers, so the same violation in both is taken for the same bug. That is,
 * unless it does far more harm in the extension: a rare slip in part one's `write` does not excuse a `fat` that writes
 * nothing. `percents` are what the extension's findings would cost.
 */
export function explainerFrom(
  { findings, log, maxScore }: PartOne,
  { restsOn = {} }: Part,
  percents: number[],
): Explain {
  const known = log.cases.flatMap(({ violations }) => violations);
  const called = new Set(log.cases.flatMap((one) => one.called));
  const isInHelper = ({ finding }: Violation): boolean => (findings[finding]?.alsoIn.length ?? 0) > 0;
  return ({ operation, rule, topic, finding }) => {
    const isNew = !called.has(operation);
    const inSame = (it: Violation): boolean => it.operation === operation;
    const isGeneral = Object.values<string>(GENERAL_RULES).includes(topic);
    const same =
      known.find((it) => inSame(it) && (it.rule === rule || it.topic === topic)) ??
      known.find((it) => it.topic === topic && !isGeneral && (isInHelper(it) || isNew)) ??
      known.find((it) => restsOn[rule]?.includes(it.rule) && (inSame(it) || isNew));
    const cause = same && findings[same.finding];
    const mostExplained = LEEWAY.times * ((100 * (cause?.cost ?? 0)) / maxScore) + LEEWAY.plus;
    return (percents[finding] ?? 0) > mostExplained ? undefined : cause;
  };
}
