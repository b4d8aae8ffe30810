import { ruleOf } from "../../../engine/part.js";
import { compareHarms } from "../../../engine/rule.js";
import type { Finding } from "../../../engine/report/format-finding.js";
import { PARTS } from "../../course/parts/catalog.js";
import type { SubmissionResult } from "../../results/schema.js";
import { groupBy } from "../../support/group-by.js";
import { meanOf } from "./class-summary.js";

export interface BrokenRule extends Pick<Finding, "rule" | "text" | "harm"> {
  /** Those that broke it, the commonest first. */
  operations: string[];
  students: number;
  /** Of the findings that break it, where findings have a cost. */
  meanCost?: number;
}

/** Rules by how many students broke them, a team counting as one. Of equals, the worst harm is first. */
export function brokenRules(submissions: SubmissionResult[]): BrokenRule[] {
  const all = submissions.flatMap((submission) =>
    (submission.findings ?? []).flatMap(underEachRule).map((it) => ({ ...it, submission })),
  );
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
      meanCost: meanCostOf(findings),
    }))
    .sort((a, b) => b.students - a.students || compareHarms(a.harm, b.harm));
}

/** The finding as it is, and then as if it were filed under each rule that it also breaks. */
function underEachRule(finding: Finding): Finding[] {
  const part = PARTS.find(({ name }) => name === finding.part);
  const others = finding.alsoBreaks.map((rule) => {
    const { text = "", harm = finding.harm } = (part && ruleOf(part, rule)) ?? {};
    return { ...finding, rule, text, harm };
  });
  return [finding, ...others];
}

function meanCostOf(findings: Finding[]): number | undefined {
  const costs = findings.flatMap(({ cost }) => cost ?? []);
  return costs.length > 0 ? meanOf(costs) : undefined;
}
