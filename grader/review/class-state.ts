import { createHash } from "node:crypto";
import { parse } from "node:path";
import type { SourceFiles } from "../../engine/source-files.js";
import type { Course } from "../course/course.js";
import { readKeptLists } from "../grade/class-lists.js";
import { NO_MARKING, reasonBesideMarks } from "../grade/marks/apply-marks.js";
import { versionOf, type Mark } from "../grade/marks/mark.js";
import { newMarksFile, type MarksFile } from "../grade/marks/marks-file.js";
import type { Marking } from "../grade/marks/score-marks.js";
import { settleResults } from "../grade/publish.js";
import { readSource } from "../outputs/record/kept-files.js";
import type { ClassRecord } from "../outputs/record/record.js";
import type { SubmissionResult } from "../results/schema.js";
import { fold } from "../support/match-keys.js";

/** The class with its marks as they stand on disk, as one marker sees it. */
export interface ClassState {
  course: Course;
  students: StudentState[];
  marker: string;
  ownFile: MarksFile;
  /** About the marks files. */
  warnings: string[];
  sourceOf: (result: SubmissionResult) => SourceFiles;
}

export interface StudentState extends Marking {
  /** Stands for the student in the page and its address, and gives no name away. */
  key: string;
  version: string;
  result: SubmissionResult;
  given: Mark[];
  /** Why it needs review, apart from its marking. */
  doubt?: string;
}

export async function loadClassState(folder: string, record: ClassRecord, marker: string): Promise<ClassState> {
  const { results, marks } = await settleResults(folder, record, await readKeptLists(folder, record));
  const students = results.submissions.map((result) => {
    const marking = marks.students.get(result.id) ?? { ...NO_MARKING, given: [] };
    const key = createHash("sha256").update(result.id).digest("hex").slice(0, 12);
    // A score that the course file sets leaves nothing to do.
    const problems = result.status === "graded" ? [] : marking.problems;
    return { ...marking, problems, key, version: versionOf(result), result, doubt: reasonBesideMarks(result, marking) };
  });
  return {
    course: record.course,
    students,
    marker,
    ownFile: marks.files.find(({ name }) => fold(parse(name).name) === fold(marker)) ?? newMarksFile(`${marker}.csv`),
    warnings: marks.warnings,
    sourceOf: ({ sourceDigest }) => (sourceDigest === undefined ? {} : readSource(folder, sourceDigest)),
  };
}
