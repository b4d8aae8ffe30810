import { foldFailures } from "../../outputs/reports/fold-failures.js";
import type { SubmissionResult } from "../../results/schema.js";
import { anchorOf, type ShownFile } from "./code-view.js";
import type { Mask } from "./mask-names.js";

export interface FindingView {
  title: string;
  /** The calls, then what went wrong. */
  details: string;
  hint?: string;
  /** The id of the line that it leads to, and what to call that line. */
  anchor?: string;
  place?: string;
}

export function findingsOf({ parts, tests }: SubmissionResult, files: ShownFile[], mask: Mask): FindingView[] {
  const unbuilt = parts.flatMap(({ title, buildError }) =>
    buildError === undefined
      ? []
      : { title: `${title}: the code does not build`, details: mask(buildError), ...locate(buildError, files) },
  );
  const failures = tests.flatMap(({ name, failures }) => failures.map((failure) => ({ ...failure, test: name })));
  const found = foldFailures(failures.filter(({ state }) => state === "failed")).map(([first]) => ({
    title: `${first.test}: ${first.summary}`,
    details: mask([...first.steps, first.reason].join("\n")),
    hint: first.hint,
    ...(locate(first.location, files) ?? methodOf(first.test, files)),
  }));
  return [...unbuilt, ...found];
}

type Place = Pick<FindingView, "anchor" | "place">;

function locate(location: string | undefined, files: ShownFile[]): Place | undefined {
  const [, path = "", line] = /^skeleton\/(.+?):(\d+)/m.exec(location ?? "") ?? [];
  const anchor = anchorOf(files, path, Number(line));
  return anchor === undefined ? undefined : { anchor, place: `line ${line}` };
}

/** A wrong answer has no line of its own, so it leads to where its operation begins. */
function methodOf(operation: string, files: ShownFile[]): Place | undefined {
  for (const { path, lines } of files) {
    const line = lines.findIndex((pieces) => {
      const text = pieces
        .map((piece) => piece.text)
        .join("")
        .trim();
      return /^(?:(?:public|override|async) )*(\w+)\(.*(?<!;)$/.exec(text)?.[1] === operation;
    });
    if (line >= 0) return { anchor: anchorOf(files, path, line + 1), place: `${operation}()` };
  }
  return undefined;
}
