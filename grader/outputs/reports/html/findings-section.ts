import { countOf } from "../../../../engine/judge/show.js";
import { findingNotes, findingTitle } from "../../../../engine/report/format-finding.js";
import { HARMS } from "../../../../engine/rule.js";
import type { StudentView } from "../student-view.js";

/** What templates/findings.hbs shows, if anything was found. */
export function findingsSection({ findings, withheldFindings }: StudentView): object | undefined {
  if (findings.length + withheldFindings === 0) return undefined;
  return {
    hasOrder: findings.length > 1,
    shown: findings.map((finding) => ({
      title: findingTitle(finding),
      harm: HARMS[finding.harm],
      steps: finding.steps.join("\n"),
      reason: finding.reason,
      location: finding.location,
      hint: finding.hint,
      notes: findingNotes(finding),
      command: finding.command,
    })),
    withheld: withheldFindings > 0 ? countOf(withheldFindings, "finding") : undefined,
  };
}
