import { countOf } from "../judge/show.js";
import { wrap, type Screen } from "../report/layout.js";

/** What became of a student's tests, as plain data and with no points attached yet. */
export interface OwnTestsOutcome {
  validCases: number;
  /** The cases and files that count for nothing. */
  dropped: { name: string; why: string }[];
  /** `caughtBy` is the first case that caught it. */
  bugs: { text: string; nudge: string; caughtBy?: string }[];
}

/** An outcome, with as much of each bug as its reader may see. */
export interface OwnTestsReport extends Omit<OwnTestsOutcome, "bugs"> {
  bugs: Partial<OwnTestsOutcome["bugs"][number]>[];
  /** How many bugs earn full marks. Practice earns none. */
  needed?: number;
}

/** A heading, and what stands under it. */
export interface Section {
  heading: string;
  state: "passed" | "failed" | "not-checked";
  mark: string;
  items: { text: string; detail: string | undefined }[];
}

export function summaryOf({ validCases, bugs, needed }: OwnTestsReport): string {
  if (validCases === 0) return "There is no valid case of your own, so no planted bug was caught.";
  const count = `${caughtCount(bugs)} of ${bugs.length} planted bugs`;
  const forFullMarks = needed === undefined ? "" : ` Full marks take ${needed}.`;
  return `${countOf(validCases, "valid case")} of your own caught ${count}.${forFullMarks}`;
}

export function caughtCount(bugs: OwnTestsReport["bugs"]): number {
  return bugs.filter(({ caughtBy }) => caughtBy !== undefined).length;
}

export function sectionsOf({ dropped, bugs }: OwnTestsReport): Section[] {
  const caught = bugs.flatMap(({ text, caughtBy }) => (text && caughtBy ? { text, detail: `by ${caughtBy}` } : []));
  const missed = bugs.flatMap(({ text, nudge, caughtBy }) => (nudge && !caughtBy ? { text: nudge, detail: text } : []));
  const sections: Section[] = [
    {
      heading: "Not counted",
      state: "failed",
      mark: "✗",
      items: dropped.map(({ name, why }) => ({ text: name, detail: why })),
    },
    { heading: "Caught", state: "passed", mark: "✓", items: caught },
    { heading: "Missed: a nudge for each", state: "not-checked", mark: "?", items: missed },
  ];
  return sections.filter(({ items }) => items.length > 0);
}

export function ownTestsLines(report: OwnTestsReport, screen: Screen): string[] {
  const paints = { passed: screen.green, failed: screen.red, "not-checked": screen.yellow };
  const lines = sectionsOf(report).flatMap(({ heading, state, mark, items }) => [
    "",
    screen.bold(heading),
    ...items.flatMap(({ text, detail }) => [
      ...wrap(text, screen, "    ").map((line, at) =>
        at === 0 ? `  ${paints[state](mark)} ${line.trimStart()}` : line,
      ),
      ...(detail === undefined ? [] : wrap(detail, screen, "      ").map(screen.dim)),
    ]),
  ]);
  return [...wrap(summaryOf(report), screen), ...lines];
}
