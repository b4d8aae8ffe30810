import { join } from "node:path";
import { countOf } from "../../../engine/judge/show.js";
import { plainText } from "../../../engine/report/plain-text.js";
import type { SubmissionResult } from "../../results/schema.js";
import { groupBy, listSome } from "../../support/lists.js";
import { shownPath } from "../../support/user-files.js";
import type { ResultsFolder } from "../record/open-results.js";
import { fileNames } from "../reports/file-names.js";
import { courseLine, nameOf } from "../reports/labels.js";
import { CHECK_OFFS, stampOf, stampOfClass } from "../reports/staff-pages.js";
import { writePages } from "../write-pages.js";
import { keysPage, sheetsPage, type Cover, type Sheet } from "./pages.js";
import type { Question } from "./questions.js";

const USUAL_PART = "Check-off";

/** Writes the sheets and keys, and returns the lines to print. In the place of questions, a string says why there are none. */
export async function writeCheckOffs(
  { folder, results, course: { rubric } }: ResultsFolder,
  questionsOf: ReadonlyMap<SubmissionResult, Question[] | string>,
): Promise<string[]> {
  const course = courseLine(results.course);
  const sheets = [...fileNames(results.submissions)]
    .flatMap(([submission, fileName]): (Sheet & { fileName: string })[] => {
      const questions = questionsOf.get(submission);
      if (!Array.isArray(questions)) return [];
      return [{ id: submission.id, name: nameOf(submission), stamp: stampOf(submission), questions, fileName }];
    })
    .sort((a, b) => a.name.localeCompare(b.name, "en"));

  const part = Object.keys(rubric ?? {}).find((name) => /check.?off/i.test(name));
  const key = (some: Sheet[], cover: Cover): string => keysPage(some, cover, part ?? USUAL_PART);
  const { allSheets, allKeys } = CHECK_OFFS;
  const classStamp = stampOfClass(results);
  const pages = new Map([
    [`${CHECK_OFFS.folder}/${allSheets}`, sheetsPage(sheets, { course, classStamp, fileName: allSheets })],
    [`${CHECK_OFFS.folder}/${allKeys}`, key(sheets, { course, classStamp, fileName: allKeys })],
  ]);
  for (const { fileName, ...sheet } of sheets) {
    pages.set(`${CHECK_OFFS.sheets}/${fileName}`, sheetsPage([sheet], { course, fileName }));
    pages.set(`${CHECK_OFFS.keys}/${fileName}`, key([sheet], { course, fileName }));
  }
  await writePages(folder, [CHECK_OFFS.folder, CHECK_OFFS.sheets, CHECK_OFFS.keys], pages);

  const shown = (...path: string[]): string => shownPath(join(folder, ...path));
  const without = results.submissions.filter((it) => typeof questionsOf.get(it) === "string");
  const reasonOf = (submission: SubmissionResult): string => String(questionsOf.get(submission));
  return [
    `Wrote ${countOf(sheets.length, "sheet")}, each with its key.`,
    ...groupBy(without, reasonOf).map((some) => `No sheet for ${listSome(some.map(nameOf))}: ${reasonOf(some[0])}.`),
    `Sheets to print:  ${shown(CHECK_OFFS.folder, allSheets)}`,
    `Keys, for staff:  ${shown(CHECK_OFFS.folder, allKeys)}`,
    `Each student's own are in ${shown(CHECK_OFFS.sheets)} and ${shown(CHECK_OFFS.keys)}.`,
    part === undefined
      ? `To give marks for them, add a part to the course file, as in rubric: { ${USUAL_PART}: { points: 5 } }`
      : `Enter the marks under "${part}" in spifs review.`,
  ].map(plainText);
}
