import { join } from "node:path";
import { countOf } from "../../../engine/judge/show.js";
import { plainText } from "../../../engine/report/plain-text.js";
import type { SubmissionResult } from "../../results/schema.js";
import { groupBy } from "../../support/group-by.js";
import { listSome } from "../../support/list-some.js";
import { shownPath } from "../../support/shown-path.js";
import type { ResultsFolder } from "../record/open-results.js";
import { fileNames } from "../reports/file-names.js";
import { courseLine, nameOf } from "../reports/labels.js";
import { writePages } from "../write-pages.js";
import { keysPage, sheetsPage, type Sheet } from "./pages.js";
import type { Question } from "./questions.js";

const FOLDER = "check-offs";
const USUAL_PART = "Check-off";
const [ALL_SHEETS, ALL_KEYS] = ["all-sheets.html", "all-keys.html"];

/** Writes the sheets and keys, and returns the lines to print. In the place of questions, a string says why there are none. */
export function writeCheckOffs(
  { folder, results, course: { rubric } }: ResultsFolder,
  questionsOf: ReadonlyMap<SubmissionResult, Question[] | string>,
): string[] {
  const course = courseLine(results.course);
  const sheets = [...fileNames(results.submissions)]
    .flatMap(([submission, fileName]): (Sheet & { fileName: string })[] => {
      const questions = questionsOf.get(submission);
      return Array.isArray(questions) ? [{ id: submission.id, name: nameOf(submission), questions, fileName }] : [];
    })
    .sort((a, b) => a.name.localeCompare(b.name, "en"));

  const part = Object.keys(rubric ?? {}).find((name) => /check.?off/i.test(name));
  const key = (some: Sheet[], fileName: string): string => keysPage(some, course, fileName, part ?? USUAL_PART);
  const out = join(folder, FOLDER);
  writePages(join(out, "sheets"), new Map(sheets.map((it) => [it.fileName, sheetsPage([it], course, it.fileName)])));
  writePages(join(out, "keys"), new Map(sheets.map((it) => [it.fileName, key([it], it.fileName)])));
  writePages(
    out,
    new Map([
      [ALL_SHEETS, sheetsPage(sheets, course, ALL_SHEETS)],
      [ALL_KEYS, key(sheets, ALL_KEYS)],
    ]),
  );

  const without = results.submissions.filter((it) => typeof questionsOf.get(it) === "string");
  const reasonOf = (submission: SubmissionResult): string => String(questionsOf.get(submission));
  return [
    `Wrote ${countOf(sheets.length, "sheet")}, each with its key.`,
    ...groupBy(without, reasonOf).map((some) => `No sheet for ${listSome(some.map(nameOf))}: ${reasonOf(some[0])}.`),
    `Sheets to print:  ${shownPath(join(out, ALL_SHEETS))}`,
    `Keys, for staff:  ${shownPath(join(out, ALL_KEYS))}`,
    `Each student's own are in ${shownPath(join(out, "sheets"))} and ${shownPath(join(out, "keys"))}.`,
    part === undefined
      ? `To give marks for them, add a part to the course file, as in rubric: { ${USUAL_PART}: { points: 5 } }`
      : `Enter the marks under "${part}" in spifs review.`,
  ].map(plainText);
}
