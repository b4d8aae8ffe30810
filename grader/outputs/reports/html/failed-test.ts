import { formatSize } from "../../../../engine/disk-size.js";
import { countOf } from "../../../../engine/judge/show.js";
import type { Failure } from "../../../results/schema.js";
import type { Group } from "../../../support/group-by.js";
import { foldFailures } from "../fold-failures.js";
import { testLabel } from "../labels.js";
import type { TestView } from "../student-view.js";

/** A short list of names is quicker to read than to unfold. */
const NAMES_SHOWN = 4;

const sizeLists = new Map<string, string>();

/** What a page says about one test's failures, gathered by cause. They are folded away when findings tell of them all. */
export function failedTest(test: TestView, anchor: string, hasFindings: boolean): object {
  const { score, maxScore, failures, withheld } = test;
  return {
    name: testLabel(test),
    anchor,
    isOpen: !hasFindings || failures.some(({ rule, state }) => rule === undefined && state === "failed"),
    score,
    maxScore,
    causes: foldFailures(failures).map(causeOf),
    withheld: withheld > 0 ? countOf(withheld, "hidden case") : undefined,
  };
}

/** The first case stands for the rest, which are folded away. */
function causeOf([first, ...rest]: Group<Failure>): object {
  const isFailed = first.state === "failed";
  const others = rest.map((failure) => caseOf(failure, first));
  const isFolded = rest.length >= NAMES_SHOWN || others.some(({ details }) => details !== undefined);
  const { summary, rule, operation } = first;
  return {
    state: first.state,
    mark: isFailed ? "✗" : "–",
    heading: isFailed ? summary.charAt(0).toUpperCase() + summary.slice(1) : `Not checked: ${summary}`,
    rule: rule && `rule ${rule}, in ${operation}`,
    hint: first.hint,
    shown: [caseOf(first), ...(isFolded ? [] : others)],
    folded: isFolded ? { label: `${countOf(rest.length, "more case")} like this`, cases: others } : undefined,
  };
}

/** A case, without what its cause's heading and `first` case have said already. */
function caseOf(failure: Failure, first?: Failure): { title: string; where: string; details?: object } {
  const { steps, reason, summary, location, hint, reproduction } = failure;
  const repeats = steps.length === 0 && reason === first?.reason && location === first.location;
  const details = {
    steps: steps.join("\n"),
    reason: repeats || reason === summary ? undefined : reason,
    location: repeats ? undefined : location,
    hint: first === undefined || hint === first.hint ? undefined : hint,
    reproduction,
  };
  const where = `${failure.hidden ? "hidden · " : ""}${listSizes(failure.sizes)}`;
  return { title: failure.case, where, details: Object.values(details).some(Boolean) ? details : undefined };
}

/** A class repeats the same few lists many thousands of times, and formatting a number is slow. */
function listSizes(sizes: number[]): string {
  const key = sizes.join();
  const list = sizeLists.get(key) ?? sizes.map(formatSize).join(", ");
  sizeLists.set(key, list);
  return list;
}
