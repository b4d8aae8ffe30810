import type { LoggedViolation } from "../judge/findings/case-log.js";
import type { PartOutcome } from "../judge/part-outcome.js";
import type { Part } from "../part.js";
import type { Finding } from "../report/format-finding.js";
import { GENERAL_RULES } from "../rule.js";

/** The finding of part one that a violation in an extension follows from, if any. */
export type Explain = (violation: LoggedViolation) => Finding | undefined;

/** An extension calls part one and shares its helpers, so the same violation in both is taken for the same bug. */
export function explainerFrom(partOne: PartOutcome, { restsOn = {} }: Part, extension: PartOutcome): Explain {
  const { findings = [], log: { cases = [] } = {} } = partOne;
  const known = cases.flatMap(({ violations }) => violations);
  const called = new Set(cases.flatMap((one) => one.called));
  const isInHelper = ({ finding }: LoggedViolation): boolean => (findings[finding]?.alsoIn.length ?? 0) > 0;

  // A rare slip in part one's read does not excuse a fat whose read never works.
  const everyday = findingsIn(cases.filter(({ kind }) => kind === "everyday"));
  const unearned = extension.ledger?.unearned ?? [];
  const ruinous = findingsIn(extension.log?.cases.filter(({ test }) => unearned.includes(test)) ?? []);

  return ({ operation, rule, topic, finding }) => {
    const isNew = !called.has(operation);
    const inSame = (it: LoggedViolation): boolean => it.operation === operation;
    const isGeneral = Object.values<string>(GENERAL_RULES).includes(topic);
    const candidates = ruinous.has(finding) ? known.filter((it) => everyday.has(it.finding)) : known;
    const same =
      candidates.find((it) => inSame(it) && (it.rule === rule || it.topic === topic)) ??
      candidates.find((it) => it.topic === topic && !isGeneral && (isInHelper(it) || isNew)) ??
      candidates.find((it) => restsOn[rule]?.includes(it.rule) && (inSame(it) || isNew));
    return same && findings[same.finding];
  };
}

function findingsIn(cases: readonly { violations: LoggedViolation[] }[]): Set<number> {
  return new Set(cases.flatMap(({ violations }) => violations.map(({ finding }) => finding)));
}
