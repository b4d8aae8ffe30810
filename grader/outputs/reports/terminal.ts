import { bullet, screenOf, wrap } from "../../../engine/report/layout.js";
import type { Results } from "../../results/schema.js";
import { classLines } from "./terminal/class-lines.js";
import { submissionLines } from "./terminal/submission-lines.js";

/** What `spifs grade` prints, warnings included. It is for the instructor, so the feedback level does not apply. */
export function renderTerminal(results: Results, options: { colour: boolean; width: number }): string {
  const screen = screenOf(options);
  const { submissions, warnings, isolation } = results;
  const only = submissions.length === 1 ? submissions[0] : undefined;
  const paragraphs = [
    ...(only ? submissionLines(only, screen) : classLines(submissions, screen)),
    warnings.length > 0 ? [screen.yellow("Warnings"), ...warnings.flatMap((it) => bullet(it, screen))] : [],
    wrap(`Isolation: ${isolation}`, screen).map(screen.dim),
  ];
  const text = paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.join("\n"));
  return `${text.join("\n\n")}\n`;
}
