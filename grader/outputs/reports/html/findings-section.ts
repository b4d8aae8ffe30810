import { countOf } from "../../../../engine/judge/show.js";
import { type Finding, findingNotes, findingTitle, pointsLost } from "../../../../engine/report/format-finding.js";
import { HARMS } from "../../../../engine/rule.js";
import { PARTS } from "../../../course/parts/catalog.js";
import type { StudentView } from "../student-view.js";

/** What templates/findings.hbs shows, if anything was found. */
export function findingsSection({ findings, withheldFindings }: StudentView): object | undefined {
  if (findings.length + withheldFindings === 0) return undefined;
  return {
    hasOrder: findings.length > 1,
    shown: findings.map((finding) => ({
      title: findingTitle(finding),
      rule: finding.rule,
      harm: HARMS[finding.harm],
      cost: finding.cost === undefined ? undefined : pointsLost({ points: finding.cost }),
      steps: finding.steps.join("\n"),
      reason: finding.reason,
      location: finding.location,
      hint: finding.hint,
      notes: findingNotes(finding),
      command: finding.command,
    })),
    rules: rulesOf(findings),
    withheld: withheldFindings > 0 ? countOf(withheldFindings, "finding") : undefined,
  };
}

/** A page reaches its student alone, so the rules that its findings link to are on it. */
function rulesOf(findings: readonly Finding[]): { id: string; text: string }[] {
  const known = PARTS.flatMap(({ rules = [] }) => rules);
  const named = findings.flatMap(({ rule, text, alsoBreaks }) => [
    { id: rule, text },
    ...alsoBreaks.flatMap((id) => known.find((other) => other.id === id) ?? []),
  ]);
  return [...new Map(named.map(({ id, text }) => [id, { id, text: text.replaceAll("`", "") }])).values()];
}
