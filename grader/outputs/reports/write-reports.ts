import { join } from "node:path";
import type { Results, SubmissionResult } from "../../results/schema.js";
import { writeFeedbackZip } from "./feedback-zip.js";
import { fileNames } from "./file-names.js";
import type { Links } from "./html/class-grid.js";
import { classPage } from "./html/class-page.js";
import { hasMoreForInstructor, instructorPage, studentPage } from "./html/submission-page.js";
import { removeStalePages, replaceFile } from "./report-files.js";

const STUDENTS = "students";
const INSTRUCTOR = "not-for-students";

/** Writes the class report, a page for each submission, and the feedback zip if anything was graded. */
export async function writeReports(
  results: Results,
  outDir: string,
): Promise<{ classReport: string; feedbackZip?: string }> {
  const names = fileNames(results.submissions);
  const detailed = new Set<string>();
  const links = new Map<SubmissionResult, Links>();
  for (const [submission, name] of names) {
    replaceFile(join(outDir, STUDENTS, name), studentPage(results, submission, name));
    if (hasMoreForInstructor(submission)) {
      replaceFile(join(outDir, INSTRUCTOR, name), instructorPage(results, submission, name));
      detailed.add(name);
    }
    const linkInto = (folder: string): string => `${folder}/${encodeURIComponent(name)}`;
    links.set(submission, { report: linkInto(STUDENTS), full: detailed.has(name) ? linkInto(INSTRUCTOR) : undefined });
  }

  const classReport = join(outDir, "index.html");
  replaceFile(classReport, classPage(results, links));
  removeStalePages(join(outDir, STUDENTS), new Set(names.values()));
  removeStalePages(join(outDir, INSTRUCTOR), detailed);
  return { classReport, feedbackZip: await writeFeedbackZip([...names], join(outDir, STUDENTS), outDir) };
}
