import { formatSize } from "../disk-size.js";
import { paint } from "./paint.js";
import { plainText } from "./plain-text.js";

const SIZE_COLUMN = 58;

/** One case that did not pass, with what there is to say about it. */
export interface FailureReport {
  case: string;
  state: "failed" | "not-checked";
  sizes: number[];
  reason: string;
  steps: string[];
  hint?: string;
  location?: string;
  reproduction?: string;
}

/** The lines that tell a person about a failure in `test`. They are safe to print. */
export function formatFailure(test: string, failure: FailureReport, { colour = false } = {}): string[] {
  const { red, yellow, dim, bold } = paint(colour);
  const lines = (text: string, indent: string): string[] => text.split("\n").map((line) => indent + plainText(line));
  const title = plainText(`${test} › ${failure.case}`).padEnd(SIZE_COLUMN - 3);
  const disks = `disk ${failure.sizes.map(formatSize).join(", ")}`;
  const failed = failure.state === "failed";
  return [
    `${failed ? red("✗") : yellow("–")} ${bold(title)}  ${dim(disks)}`,
    ...failure.steps.flatMap((step) => lines(step, "    ")).map(dim),
    ...lines(failed ? failure.reason : `not checked: ${failure.reason}`, "  "),
    ...(failure.location ? lines(`at ${failure.location}`, "  ") : []),
    ...(failure.hint ? lines(`hint: ${failure.hint}`, "  ").map(yellow) : []),
    ...(failure.reproduction ? ["  to see it in the kit, save this as tests/replay.test.ts:"] : []),
    ...(failure.reproduction ? lines(failure.reproduction.trimEnd(), "    ") : []),
  ];
}
