import { compareHarms } from "../../../engine/rule.js";
import type { Finding } from "../../../engine/report/format-finding.js";
import type { SubmissionResult } from "../../results/schema.js";
import { groupBy } from "../../support/group-by.js";

export interface BrokenRule extends Pick<Finding, "rule" | "text" | "harm"> {
  /** Those that broke it, the commonest first. */
  operations: string[];
  students: number;
}

/** Rules by how many students have a finding under them, a team counting as one. Of equals, the worst harm is first. */
export function brokenRules(submissions: SubmissionResult[]): BrokenRule[] {
  const all = submissions.flatMap((submission) => (submission.findings ?? []).map((it) => ({ ...it, submission })));
  return groupBy(all, ({ rule }) => rule)
    .map((findings) => ({
      rule: findings[0].rule,
      text: findings[0].text.replaceAll("`", ""),
      harm: findings[0].harm,
      operations: groupBy(
        findings.flatMap(({ operation, alsoIn }) => [operation, ...alsoIn]),
        String,
      )
        .sort((a, b) => b.length - a.length)
        .map(([operation]) => operation),
      students: new Set(findings.map(({ submission }) => submission)).size,
    }))
    .sort((a, b) => b.students - a.students || compareHarms(a.harm, b.harm));
}
