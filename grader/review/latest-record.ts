import { existsSync } from "node:fs";
import { findCourseFile, loadCourse } from "../course/load-course.js";
import { withCourse } from "../grade/publish.js";
import { requireRecord } from "../outputs/record/open-results.js";
import type { ClassRecord } from "../outputs/record/record.js";

/** A folder's record with the course file as it stands, so that an edited rubric counts without a regrade. */
export async function readLatestRecord(folder: string, config?: string): Promise<ClassRecord> {
  const record = requireRecord(folder);
  // A folder that was copied to another marker's computer has no course file there, and needs none.
  const usual = record.courseFile ?? findCourseFile();
  const courseFile = config ?? (usual !== undefined && existsSync(usual) ? usual : undefined);
  return courseFile === undefined ? record : { ...withCourse(record, await loadCourse(courseFile)), courseFile };
}
