import { existsSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "csv-stringify/sync";
import { referenceFiles } from "../../grader/course/parts/read-sources.js";
import { writeFiles } from "../../grader/support/user-files.js";
import { zipFiles } from "../../grader/support/zip.js";
import { sampleClass, type SampleStudent } from "../../reference/sample/sample-class.js";

const COURSE_FILE = `name: A made-up class
assignment: File system
due: 2026-10-09 23:59
timeZone: America/New_York
scoring: findings
partTwo:
  mode: required
late:
  percentPerDay: 10
  daysIfTimeUnknown: 1
rubric:
  Style:
    points: 10
    items:
      names: { points: -2, text: Names do not say what things are. }
      repeats: { points: -2, text: The same code is written out more than once. }
      numbers: { points: -1, text: A bare number stands where the disk's layout has a name for it. }
      comments: { points: -1, text: A step that is not obvious has no comment. }
`;

/** A made-up colleague has marked most of the class. The rest is left for `spifs review`. */
const MARKS = `student,item,points,comment
4401,,10,Clear throughout.
4402,,10,
4404,comments,,
4406,repeats,,One helper could find an entry by name.
4407,,6,The finished operations read well.
4408,numbers,,
4409,,8,
`;

/** Writes what an instructor would have: a download and a gradebook in Canvas's forms, a course file, and marks. */
export async function writeSample(folder: string): Promise<{ download: string; gradebook: string; config: string }> {
  const students = sampleClass(referenceFiles());
  await writeFiles(folder, {
    "submissions.zip": await zipFiles(students.flatMap(downloadedFiles)),
    "export.csv": stringify([
      ["Student", "ID", "Section", "File system (9001)"],
      ["    Points Possible", "", "", "20"],
      ...students.map(({ id, name }) => [`${name.family}, ${name.given}`, id, "Made-up section", ""]),
    ]),
    "course.yaml": COURSE_FILE,
  });
  const marks = "results/marks/made-up-marker.csv";
  if (!existsSync(join(folder, marks))) await writeFiles(folder, { [marks]: MARKS });
  return {
    download: join(folder, "submissions.zip"),
    gradebook: join(folder, "export.csv"),
    config: join(folder, "course.yaml"),
  };
}

function downloadedFiles({ id, name, uploads, late }: SampleStudent): { path: string; data: string }[] {
  const prefix = `${`${name.family}${name.given}`.toLowerCase()}${late ? "_LATE" : ""}_${id}`;
  return Object.entries(uploads).map(([file, data], index) => ({ path: `${prefix}_${id}0${index}_${file}`, data }));
}
