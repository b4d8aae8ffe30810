import { countOf } from "../../../../engine/judge/show.js";
import { formatDeductions } from "../../../../engine/report/format-deductions.js";
import { type Finding, formatFinding } from "../../../../engine/report/format-finding.js";
import { screenOf } from "../../../../engine/report/layout.js";
import { plainText } from "../../../../engine/report/plain-text.js";
import { foldFailures } from "../../../outputs/reports/fold-failures.js";
import { scoreChanges, signed, testLabel } from "../../../outputs/reports/labels.js";
import { failureText, type StudentView, type TestView } from "../../../outputs/reports/student-view.js";

/** With two texts for each of some twenty tests, and every byte escaped, a result stays under PrairieLearn's 1 MB. */
const MOST_BYTES = 12_000;

const SCREEN = screenOf({ colour: false, width: 100 });

/** The total, the findings, then how the total adds up. Long findings cannot crowd that out. */
export function summaryText(view: StudentView): string {
  const { score, maxScore, parts, findings, withheldFindings } = view;
  const account = [
    ...parts.flatMap((part) => [
      `${part.title}: ${part.score}/${part.maxScore}`,
      ...formatDeductions(part.deductions ?? [], SCREEN),
    ]),
    ...scoreChanges(view).map(({ label, points }) => `${label} (${signed(points)})`),
    ...(view.notices ?? []),
    ...parts.flatMap(({ title, buildError }) =>
      buildError === undefined ? [] : ["", `${title}: it does not build.`, ...buildError.split("\n")],
    ),
  ];
  const paragraphs = [
    `Score: ${score}/${maxScore}`,
    findingsText(findings),
    withheldFindings > 0 ? `✗ ${countOf(withheldFindings, "finding")} that only hidden cases show` : "",
    bounded(account.map(plainText).join("\n")),
  ];
  return paragraphs.filter(Boolean).join("\n\n");
}

export function findingsText(findings: readonly Finding[]): string {
  return bounded(findings.map((finding) => formatFinding(finding).join("\n").trimEnd()).join("\n\n"));
}

/** How many cases passed, then one failure for each cause. */
export function testText(test: TestView): string {
  const { passed, total } = tally(test);
  const causes = foldFailures(test.failures).map(([first, ...alike]) => {
    const rest = alike.length > 0 ? `\n  and ${countOf(alike.length, "more case")} like this` : "";
    return failureText(testLabel(test), first) + rest;
  });
  const withheld = test.withheld > 0 ? ` ${countOf(test.withheld, "hidden case")} did not pass.` : "";
  return bounded([`${passed} of ${countOf(total, "check")} passed.${withheld}`, ...causes].join("\n\n"));
}

export function tally({ sizes }: TestView): { passed: number; total: number } {
  const sum = (key: "passed" | "total"): number => sizes.reduce((count, size) => count + size[key], 0);
  return { passed: sum("passed"), total: sum("total") };
}

/** Going through bytes also mends half a surrogate pair, which a platform's database may refuse. */
export function bounded(text: string): string {
  const bytes = Buffer.from(text);
  return bytes.toString("utf8", 0, MOST_BYTES) + (bytes.length > MOST_BYTES ? "\n… the rest is left out." : "");
}
