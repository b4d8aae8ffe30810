import { formatSize } from "../disk-size.js";
import { countOf } from "../judge/show.js";
import { HARMS, type Harm } from "../rule.js";
import { evidenceLines, type Evidence } from "./evidence.js";
import { GAP, screenOf, widthOf, wrap, type Screen } from "./layout.js";

const TITLE_WIDTH = 80;

/** One bug, told once. Only `steps`, `reason` and `location` can hold a value from a case or from the student's code. */
export interface Finding {
  rule: string;
  operation: string;
  harm: Harm;
  part: string;
  /** The rule's sentence. Code is in backticks. */
  text: string;
  /** Other operations that go wrong in the same way, and other rules that the same evidence breaks. */
  alsoIn: string[];
  alsoBreaks: string[];
  /** Whether the calls come from a hidden case. */
  hidden: boolean;
  /** The kind of failure in fixed words. */
  summary: string;
  /** The fewest calls that were found to show it. */
  steps: string[];
  reason: string;
  hint?: string;
  location?: string;
  /** The run that the calls come from. */
  test: string;
  case: string;
  size: number;
  /** How many cases fail by it, and in which tests. */
  cases: number;
  tests: string[];
  /** Steps through that case in the kit, if it is a public one. */
  command?: string;
  /** The points that it takes, under `scoring: findings`. */
  cost?: number;
  /** In an extension: the finding of part one that it follows from. It is told only because it hides whole tests. */
  behind?: Pick<Finding, "operation" | "rule">;
}

/** A finding in words, for every medium. */
export interface FindingView extends Evidence {
  title: string;
  rule: string;
  /** "damages files". */
  harm: string;
  /** "−6.5". */
  cost?: string;
}

/** What a student may see of findings. A solution can put a hidden input into a reason, a step or a location. */
export function findingsForStudent(findings: readonly Finding[], level: "scores" | "hints" | "everything"): Finding[] {
  if (level === "everything") return [...findings];
  if (level === "scores") return findings.filter(({ hidden }) => !hidden);
  return findings.map((it) => (it.hidden ? { ...it, steps: [], reason: it.summary, location: undefined } : it));
}

/** "write breaks rule W4: overwriting inside a file keeps its size". */
export function findingTitle({ operation, rule, text }: Pick<Finding, "operation" | "rule" | "text">): string {
  return `${operation === "constructor" ? "the constructor" : operation} breaks rule ${rule}: ${text.replaceAll("`", "")}`;
}

export function findingView(finding: Finding): FindingView {
  const { rule, harm, cost, steps, reason, location, hint, command } = finding;
  return {
    title: findingTitle(finding),
    rule,
    harm: HARMS[harm],
    cost: cost === undefined ? undefined : pointsLost({ points: cost }),
    steps,
    reason,
    location,
    hint,
    notes: notesOn(finding),
    command,
  };
}

/** The lines that tell a person about a finding. They are safe to print. */
export function formatFinding(finding: Finding, { colour = false, width = TITLE_WIDTH } = {}): string[] {
  const view = findingView(finding);
  const screen = screenOf({ colour, width: Math.min(width, TITLE_WIDTH) });
  return [...headingLines(view, screen), ...evidenceLines(view, { colour, isSetOff: true })];
}

/** A title that is too long for one line goes on under its start. */
export function titleLines(title: string, screen = screenOf({ colour: false, width: TITLE_WIDTH })): string[] {
  const { red, bold } = screen;
  return wrap(title, screen, "  ").map((line, index) => `${index === 0 ? red("✗") : " "} ${bold(line.trimStart())}`);
}

export function pointsLost({ points }: { points: number }): string {
  return points > 0 ? `−${points}` : "0";
}

export function listOf(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** The sentences under a finding's hint: what else it breaks, and where it was seen. */
function notesOn({ alsoIn, alsoBreaks, cases, tests, hidden, case: title, size, behind }: Finding): string[] {
  return [
    ...(behind ? [`mend ${behind.operation} in part one first: it keeps this extension from being seen to work`] : []),
    ...(alsoIn.length > 0 ? [`the same goes for ${listOf(alsoIn)}`] : []),
    ...(alsoBreaks.length > 0 ? [`it also breaks ${listOf(alsoBreaks)}`] : []),
    ...(cases > 0 ? [`fails ${countOf(cases, "case")} in ${listOf(tests)}`] : []),
    ...(hidden ? [`seen in the hidden case "${title}", on a disk of ${formatSize(size)}`] : []),
  ];
}

/** The harm and the cost stand at the right margin: beside the title's last line, or else under it. */
function headingLines({ title, harm, cost }: FindingView, screen: Screen): string[] {
  const lines = titleLines(title, screen);
  const margin = cost === undefined ? harm : `${harm}  ${cost}`;
  const fits = widthOf(lines.at(-1) ?? "") + GAP + margin.length <= screen.width;
  const last = (fits && lines.pop()) || "";
  return [...lines, last + " ".repeat(screen.width - widthOf(last) - margin.length) + screen.dim(margin)];
}
