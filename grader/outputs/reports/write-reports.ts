import { join } from "node:path";
import { resultFor } from "../../results/members.js";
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
const MEMBERS = "members";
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

  // Apart from the others, which go to whole teams.
  const alone = fileNames(
    results.submissions.flatMap((team) => (team.memberScores ?? []).map((it) => resultFor(it, team))),
  );
  for (const [own, name] of alone) update.write(join(MEMBERS, name), studentPage(results, own, name));

  update.write(CLASS_REPORT, classPage(results, links, markStaffPages(results, update, newStaffPages)));
  const written = { [STUDENTS]: new Set(names.values()), [MEMBERS]: new Set(alone.values()), [INSTRUCTOR]: detailed };
  for (const [folder, current] of Object.entries(written)) {
    for (const name of stalePages(join(update.folder, folder), current)) update.remove(join(folder, name));
  }
  const feedbackZip = await writeFeedbackZip([...names], STUDENTS, update);
  return { classReport: join(update.folder, CLASS_REPORT), feedbackZip };
}
