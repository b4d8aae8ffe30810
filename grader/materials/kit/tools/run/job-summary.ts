import type { CaseRecord } from "./case-record.js";
import { renderRun, type Scope } from "./render-run.js";
import { scoreLine, standingsOf } from "./standings.js";

/** The Markdown for a GitHub Actions job's summary. Indented lines are a code block that no text can break out of. */
export function jobSummary(records: readonly CaseRecord[], scope: Scope, problems: readonly string[]): string {
  const score = scope === "cases" ? undefined : scoreLine(standingsOf(records), scope === "all");
  const report = [...problems, ...(records.length > 0 ? renderRun(records, { colour: false, scope }) : [])];
  return `## ${score ?? "No score"}\n\n${report.join("\n").replace(/^/gm, "    ")}\n`;
}
