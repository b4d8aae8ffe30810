// The two sections of a student's page that show evidence: the findings, and the cases that did not pass.
import { formatSize } from "../../../../engine/disk-size.js";
import { countOf } from "../../../../engine/judge/show.js";
import type { Evidence } from "../../../../engine/report/evidence.js";
import { type Finding, findingView } from "../../../../engine/report/format-finding.js";
import { PARTS } from "../../../course/parts/catalog.js";
import type { Failure } from "../../../results/schema.js";
import type { Group } from "../../../support/lists.js";
import { groupAlike } from "../test-results.js";
import { testLabel } from "../labels.js";
import type { StudentView, TestView } from "../student-view.js";

/** A short list of names is quicker to read than to unfold. */
const NAMES_SHOWN = 4;

const sizeLists = new Map<string, string>();

/** What templates/findings.hbs shows, if anything was found. */
export function findingsSection({ findings, withheldFindings }: StudentView): object | undefined {
  if (findings.length + withheldFindings === 0) return undefined;
  return {
    hasOrder: findings.length > 1,
    shown: findings.map(findingView),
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

/** One test's cases that did not pass, in groups that ended alike. They are folded away when findings tell of them all. */
export function failedTest(test: TestView, anchor: string, hasFindings: boolean): object {
  const { score, maxScore, failures, withheld } = test;
  return {
    name: testLabel(test),
    anchor,
    isOpen: !hasFindings || failures.some(({ rule, state }) => rule === undefined && state === "failed"),
    score,
    maxScore,
    groups: groupAlike(failures).map(groupOf),
    withheld: withheld > 0 ? countOf(withheld, "hidden case") : undefined,
  };
}

/** The first case stands for the rest, which are folded away. */
function groupOf([first, ...rest]: Group<Failure>): object {
  const isFailed = first.state === "failed";
  const others = rest.map((failure) => caseOf(failure, first));
  const isFolded = rest.length >= NAMES_SHOWN || others.some(({ evidence }) => evidence !== undefined);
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

/** A case, without what its group's heading and `first` case have said already. */
function caseOf(failure: Failure, first?: Failure): { title: string; where: string; evidence?: Partial<Evidence> } {
  const { steps, reason, summary, location, hint, reproduction } = failure;
  const repeats = steps.length === 0 && reason === first?.reason && location === first.location;
  const evidence = {
    steps,
    reason: repeats || reason === summary ? undefined : reason,
    location: repeats ? undefined : location,
    hint: first === undefined || hint === first.hint ? undefined : hint,
    reproduction,
  };
  const isEmpty = Object.values(evidence).every((field) => !field?.length);
  const where = `${failure.hidden ? "hidden · " : ""}${listSizes(failure.sizes)}`;
  return { title: failure.case, where, evidence: isEmpty ? undefined : evidence };
}

/** A class repeats the same few lists many thousands of times, and formatting a number is slow. */
function listSizes(sizes: number[]): string {
  const key = sizes.join();
  const list = sizeLists.get(key) ?? sizes.map(formatSize).join(", ");
  sizeLists.set(key, list);
  return list;
}
