// What a reader is shown of a finding, a verdict or a violation. `evidenceLines` makes text of it, and evidence.hbs HTML.
import { formatSize } from "../disk-size.js";
import { paint } from "./paint.js";
import { plainText } from "./plain-text.js";

const SIZE_COLUMN = 58;

export interface Evidence {
  /** The calls, up to the one that went wrong. */
  steps?: readonly string[];
  /** What was expected, and what happened. */
  reason: string;
  /** The student's file and line, for an error that their code threw. */
  location?: string;
  hint?: string;
  /** Such as "fails 14 cases in write". */
  notes?: readonly string[];
  /** A test that shows it in the kit. */
  reproduction?: string;
  /** Steps through it in the kit. */
  command?: string;
}

/** How a case ended that did not pass, as results.json keeps it. */
export interface VerdictReport extends Omit<Evidence, "notes" | "command"> {
  case: string;
  state: "failed" | "not-checked";
  sizes: number[];
  /** What went wrong, in fixed words that hold nothing from the case or the code. */
  summary: string;
  steps: string[];
  rule?: string;
  operation?: string;
}

/** Lines that are safe to print. A finding `isSetOff`: its calls and its reason stand together, between blank lines. */
export function evidenceLines(evidence: Evidence, { colour = false, isSetOff = false } = {}): string[] {
  const { yellow, dim } = paint(colour);
  const { steps = [], reason, location, hint, notes = [], reproduction, command } = evidence;
  const lines = (text: string, indent = "  "): string[] => text.split("\n").map((line) => indent + plainText(line));
  const calls = steps.flatMap((step) => lines(step, "    "));
  const place = location ? `\nat ${location}` : "";
  return [
    ...(isSetOff
      ? ["", ...calls, ...lines(reasonUnderCalls(evidence) + place, "    "), ""]
      : [...calls.map(dim), ...lines(reason + place)]),
    ...(hint ? lines(`hint: ${hint}`).map(yellow) : []),
    ...notes.flatMap((note) => lines(note)).map(dim),
    ...(reproduction ? lines("to see it in the kit, save this as tests/replay.test.ts:") : []),
    ...(reproduction ? lines(reproduction.trimEnd(), "    ") : []),
    ...(command ? lines(`step through it: ${command}`) : []),
  ];
}

/** The reason, with an arrow to the last call if there is one. */
export function reasonUnderCalls({ steps = [], reason }: Evidence): string {
  return steps.length > 0 ? `↑ ${reason}` : reason;
}

/** The lines that tell a person about a case of `test` that did not pass. They are safe to print. */
export function formatVerdict(
  test: string,
  verdict: VerdictReport & Pick<Evidence, "command">,
  { colour = false } = {},
): string[] {
  const { red, yellow, dim, bold } = paint(colour);
  const title = plainText(`${test} › ${verdict.case}`).padEnd(SIZE_COLUMN - 3);
  const disks = `disk ${verdict.sizes.map(formatSize).join(", ")}`;
  const [mark, lead] = verdict.state === "failed" ? [red("✗"), ""] : [yellow("–"), "not checked: "];
  return [
    `${mark} ${bold(title)}  ${dim(disks)}`,
    ...evidenceLines({ ...verdict, reason: lead + verdict.reason }, { colour }),
  ];
}
