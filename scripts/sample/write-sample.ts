import { join } from "node:path";
import { stringify } from "csv-stringify/sync";
import { referenceFiles } from "../../grader/course/parts/read-sources.js";
import { writeFiles } from "../../grader/support/write-files.js";
import { zipFiles } from "../../grader/support/write-zip.js";
import { sampleClass, type SampleStudent } from "../../reference/sample/sample-class.js";

const COURSE_FILE = `name: A made-up class
assignment: File system
due: 2026-10-09 23:59
timeZone: America/New_York
partTwo:
  mode: required
late:
  percentPerDay: 10
  daysIfTimeUnknown: 1
`;

/** Writes what an instructor would have: a download and a gradebook in Canvas's forms, and a course file. */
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
