import { reasonUnderCalls, type Evidence } from "../../../engine/report/evidence.js";
import { findingView, type FindingView } from "../../../engine/report/format-finding.js";
import { groupAlike } from "../../outputs/reports/test-results.js";
import type { SubmissionResult } from "../../results/schema.js";
import { anchorOf, type ShownFile } from "./code-view.js";
import type { Mask } from "./mask-names.js";

/** A finding in the marker's panel, which also lists code that does not build and cases that name no rule. */
export interface PanelFinding extends Place, Partial<Pick<FindingView, "title" | "harm" | "cost" | "hint">> {
  /** The calls, then what went wrong. */
  details: string;
}

/** The id of the line that a finding leads to, and what to call that line. */
interface Place {
  anchor?: string;
  place?: string;
}

export function findingsOf(result: SubmissionResult, files: ShownFile[], mask: Mask): PanelFinding[] {
  const { parts, tests, findings = [] } = result;
  const inPanel = (view: Evidence & Partial<FindingView>, operation: string, part: string): PanelFinding => {
    const { title, harm, cost, hint, location, steps = [], notes = [] } = view;
    const details = mask([...steps, reasonUnderCalls(view), ...notes].join("\n"));
    return { title, harm, cost, hint, details, ...(locate(location, files) ?? methodOf(operation, part, files)) };
  };
  // Older results, and a part that has no rules, have verdicts but no findings.
  const withoutRule = tests.flatMap(({ name, part, failures }) =>
    failures.flatMap((it) => (it.state === "failed" && it.rule === undefined ? { ...it, test: name, part } : [])),
  );
  return [
    ...parts.flatMap(({ title, buildError }) =>
      buildError === undefined
        ? []
        : { title: `${title}: the code does not build`, details: mask(buildError), ...locate(buildError, files) },
    ),
    ...findings.map((it) => inPanel(findingView(it), it.operation, it.part)),
    ...groupAlike(withoutRule).map(([it]) => inPanel({ ...it, title: `${it.test}: ${it.summary}` }, it.test, it.part)),
  ];
}

function locate(location: string | undefined, files: ShownFile[]): Place | undefined {
  const [, path = "", line] = /^skeleton\/(.+?):(\d+)/m.exec(location ?? "") ?? [];
  const anchor = anchorOf(files, path, Number(line));
  return anchor === undefined ? undefined : { anchor, place: `line ${line}` };
}

/** A wrong answer has no line of its own, so it leads to where its operation begins: in its extension, if it is there. */
function methodOf(operation: string, part: string, files: ShownFile[]): Place | undefined {
  for (const { path, lines } of [...files.filter((file) => file.path === `extensions/${part}.ts`), ...files]) {
    const line = lines.findIndex((pieces) => {
      const text = pieces.map((piece) => piece.text).join("");
      return /^(?:(?:public|override|async) )*(\w+)\(.*(?<!;)$/.exec(text.trim())?.[1] === operation;
    });
    if (line >= 0) return { anchor: anchorOf(files, path, line + 1), place: `${operation}()` };
  }
  return undefined;
}
