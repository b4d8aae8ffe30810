import { createInterface } from "node:readline";
import { countOf } from "../../engine/judge/show.js";
import { wantsColour } from "../../engine/report/paint.js";
import { plainText } from "../../engine/report/plain-text.js";
import { grade, type Graded, type GradeOptions } from "../grade/grade.js";
import type { Confirm, Published } from "../grade/publish.js";
import { renderTerminal } from "../outputs/reports/terminal.js";
import { listSome } from "../support/lists.js";
import { showProgress } from "../support/progress.js";
import { shownPath } from "../support/user-files.js";
import { changeLines } from "./change-lines.js";

/** Grades with a progress bar, then prints the table and where everything is. A fault of ours makes the exit code 1. */
export async function gradeAndPrint(paths: readonly string[], options: GradeOptions): Promise<void> {
  const progress = showProgress("Grading");
  const confirm = askInTerminal("To keep them, answer no, and run the command again with --add.");
  const graded = await grade(paths, { ...options, confirm, onProgress: progress.update }).finally(progress.stop);
  printPublished(graded, [...graded.remarks, ...countLines(graded)], { mayLeaveOut: !options.add });
  if (graded.results.submissions.some(({ graderFault }) => graderFault)) process.exitCode = 1;
}

/** Undefined where nobody is there to answer, as in a script. */
export function askInTerminal(...advice: string[]): Confirm | undefined {
  const { stdin: input, stdout: output } = process;
  if (!input.isTTY || !output.isTTY) return undefined;
  return async (leftOut) => {
    const warning = `This replaces the class, and leaves out ${countOf(leftOut.length, "student")}: ${listSome(leftOut)}.`;
    console.log([warning, ...advice].map(plainText).join("\n"));
    const terminal = createInterface({ input, output });
    // Ctrl+C and Ctrl+D close it with no answer.
    const answer = await new Promise<string>((resolve) => {
      terminal.once("close", () => resolve("")).question("Go on? [y/N] ", resolve);
    });
    terminal.close();
    return /^y(es)?$/i.test(answer.trim());
  };
}

export function printPublished(published: Published, remarks: string[], { mayLeaveOut = false } = {}): void {
  const table = renderTerminal(published.results, {
    colour: wantsColour(process.stdout),
    width: process.stdout.columns || 120,
  });
  const lines = [
    ...gradebookLines(published),
    ...changeLines(published, mayLeaveOut),
    "",
    ...remarks,
    ...fileLines(published),
  ];
  console.log([table.trimEnd(), ...lines.map(plainText)].join("\n"));
}

function gradebookLines({ gradebook, paths }: Published): string[] {
  if (gradebook === undefined) return [];
  const section = (title: string, items: string[]): string[] =>
    items.length === 0 ? [] : [title, ...items.map((item) => `  ${item}`)];
  return [
    "",
    `Gradebook column: ${gradebook.column.title}, out of ${gradebook.column.max}`,
    `Gradebook rows filled: ${gradebook.filled}`,
    ...section("Handed in, but with no row in the gradebook:", gradebook.withoutRow),
    ...section("In the gradebook, but not in the download (left out, not given 0):", gradebook.withoutSubmission),
    ...gradebook.warnings,
    ...(gradebook.withoutRow.length > 0 && paths.rosterToFill
      ? [`To match the rest, fill in the gaps of ${shownPath(paths.rosterToFill)}, and give it to --roster.`]
      : []),
  ];
}

function countLines({ counts }: Graded): string[] {
  return counts.reused > 0 ? [`Unchanged since an earlier run: ${counts.reused}. Run now: ${counts.judged}.`] : [];
}

function fileLines({ paths }: Published): string[] {
  const files = {
    "Class report": paths.classReport,
    "Gradebook to upload": paths.gradebook,
    "The same as CSV": paths.gradebookCsv,
    "Roster to fill in": paths.rosterToFill,
    "Feedback to upload": paths.feedbackZip,
    Scores: paths.scores,
    Results: paths.results,
  };
  return Object.entries(files).flatMap(([label, path]) => (path ? `${`${label}:`.padEnd(21)}${shownPath(path)}` : []));
}
