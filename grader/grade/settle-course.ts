import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { formatSize } from "../../engine/disk-size.js";
import { findCourseFile, loadCourse } from "../course/load-course.js";
import { parseSizes } from "../course/parse-sizes.js";
import type { ClassRecord, StoredClass } from "../outputs/record/record.js";
import { shownPath } from "../support/user-files.js";
import { UserError } from "../support/user-error.js";
import { showsCourseFile } from "./carry-over.js";

/** The course for a run into `out`. The class that it has `joined` keeps its settings unless it is given others. */
export async function settleCourse(
  out: string,
  { config, sizes }: { config?: string; sizes?: number[] },
  joined: StoredClass | undefined,
): Promise<Pick<ClassRecord, "course" | "courseFile" | "givenSizes"> & { remarks: string[] }> {
  const record = joined?.record;
  const earlierFile = record?.courseFile;
  const found = config ?? findCourseFile();
  const file = found ?? (earlierFile && existsSync(earlierFile) ? earlierFile : undefined);
  const course = file === undefined && record ? record.course : await loadCourse(file);
  const courseFile = file === undefined ? earlierFile : resolve(file);

  const older = !record && file === undefined ? joined?.results : undefined;
  if (older && showsCourseFile(older, course)) {
    throw new UserError(
      `The class in ${shownPath(out)} was graded with a course file, and its scores would change without one. ` +
        "Give that file with --config.",
    );
  }

  const remarks = [];
  if (earlierFile && found === undefined) {
    const how = file === undefined ? "as it last was, since it is gone" : "as before";
    remarks.push(`The course is that of ${shownPath(earlierFile)}, ${how}.`);
  } else if (earlierFile && config === undefined && courseFile !== earlierFile) {
    remarks.push(
      `The course is that of ${found}. For ${shownPath(earlierFile)}, which was used before, give --config.`,
    );
  }
  const givenSizes = sizes ? parseSizes(sizes.join(", ")) : record?.givenSizes;
  if (givenSizes && !sizes)
    remarks.push(`The disk sizes are those that --sizes gave before: ${givenSizes.map(formatSize).join(", ")}.`);
  if (course.scoring === "rules") remarks.push("This course has scoring: rules. scoring: findings gives fairer marks.");
  return { course: { ...course, ...(givenSizes && { sizes: givenSizes }) }, courseFile, givenSizes, remarks };
}
