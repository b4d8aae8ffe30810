import { join } from "node:path";
import type { Results, SubmissionResult } from "../../results/schema.js";
import type { FolderUpdate } from "../../results/update-folder.js";
import { writeFeedbackZip } from "./feedback-zip.js";
import { fileNames } from "./file-names.js";
import type { Links } from "./html/class-grid.js";
import { classPage } from "./html/class-page.js";
import { hasMoreForInstructor, instructorPage, studentPage } from "./html/submission-page.js";
import { stalePages } from "./report-files.js";
import { markStaffPages } from "./staff-pages.js";

const CLASS_REPORT = "index.html";
const STUDENTS = "students";
const INSTRUCTOR = "not-for-students";

/** Writes the class report, a page for each submission, and the feedback zip if anything was graded. */
export async function writeReports(
  results: Results,
  update: FolderUpdate,
  newStaffPages: readonly string[] = [],
): Promise<{ classReport: string; feedbackZip?: string }> {
  const names = fileNames(results.submissions);
  const detailed = new Set<string>();
  const links = new Map<SubmissionResult, Links>();
  for (const [submission, name] of names) {
    update.write(join(STUDENTS, name), studentPage(results, submission, name));
    if (hasMoreForInstructor(submission)) {
      update.write(join(INSTRUCTOR, name), instructorPage(results, submission, name));
      detailed.add(name);
    }
    const linkInto = (folder: string): string => `${folder}/${encodeURIComponent(name)}`;
    links.set(submission, { report: linkInto(STUDENTS), full: detailed.has(name) ? linkInto(INSTRUCTOR) : undefined });
  }

  update.write(CLASS_REPORT, classPage(results, links, markStaffPages(results, update, newStaffPages)));
  for (const [folder, current] of Object.entries({ [STUDENTS]: new Set(names.values()), [INSTRUCTOR]: detailed })) {
    for (const name of stalePages(join(update.folder, folder), current)) update.remove(join(folder, name));
  }
  const feedbackZip = await writeFeedbackZip([...names], STUDENTS, update);
  return { classReport: join(update.folder, CLASS_REPORT), feedbackZip };
}
