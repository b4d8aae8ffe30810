import { findingNotes, findingTitle, pointsLost } from "../../../engine/report/format-finding.js";
import { HARMS } from "../../../engine/rule.js";
import { foldFailures } from "../../outputs/reports/fold-failures.js";
import type { Failure, SubmissionResult } from "../../results/schema.js";
import { anchorOf, type ShownFile } from "./code-view.js";
import type { Mask } from "./mask-names.js";

export interface FindingView {
  title: string;
  harm?: string;
  cost?: string;
  /** The calls, then what went wrong. */
  details: string;
  hint?: string;
  /** The id of the line that it leads to, and what to call that line. */
  anchor?: string;
  place?: string;
}

type Place = Pick<FindingView, "anchor" | "place">;

export function findingsOf(result: SubmissionResult, files: ShownFile[], mask: Mask): FindingView[] {
  const { parts, tests, findings = [] } = result;
  const evidence = (
    { steps, reason, hint, location }: Pick<Failure, "steps" | "reason" | "hint" | "location">,
    operation: string,
    part: string,
    notes: string[] = [],
  ): Omit<FindingView, "title"> => ({
    details: mask([...steps, steps.length > 0 ? `↑ ${reason}` : reason, ...notes].join("\n")),
    hint,
    ...(locate(location, files) ?? methodOf(operation, part, files)),
  });
  // Older results, and a part that has no rules, tell their failures alone.
  const unruled = tests.flatMap(({ name, part, failures }) =>
    failures.flatMap((it) => (it.state === "failed" && it.rule === undefined ? { ...it, test: name, part } : [])),
  );
  return [
    ...parts.flatMap(({ title, buildError }) =>
      buildError === undefined
        ? []
        : { title: `${title}: the code does not build`, details: mask(buildError), ...locate(buildError, files) },
    ),
    ...findings.map((it) => ({
      title: findingTitle(it),
      harm: HARMS[it.harm],
      cost: it.cost === undefined ? undefined : pointsLost({ points: it.cost }),
      ...evidence(it, it.operation, it.part, findingNotes(it)),
    })),
    ...foldFailures(unruled).map(([it]) => ({ title: `${it.test}: ${it.summary}`, ...evidence(it, it.test, it.part) })),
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
