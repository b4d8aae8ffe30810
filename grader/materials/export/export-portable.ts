import { join } from "node:path";
import type { Course } from "../../course/course.js";
import { shownPath, writeFiles } from "../../support/user-files.js";
import { type Container, fillTemplate, packGrader } from "./pack-grader.js";
import { isNewExport, replaceGrader } from "./replace-grader.js";

const [COMMAND, FOLDER] = ["grade.mjs", "spifs"];

/** Writes a grader that needs only Node, and returns what the instructor has to know. */
export async function exportPortable(course: Course, out: string, container: Container): Promise<string[]> {
  await isNewExport("portable", out, FOLDER);
  const { files, advice } = await packGrader("portable", course, container);
  await writeFiles(out, { [COMMAND]: fillTemplate(COMMAND, { folder: FOLDER }) });
  await replaceGrader(join(out, FOLDER), files);
  return [
    "This writes junit.xml, score.json and feedback.txt into the folder results:",
    `  node ${shownPath(join(out, COMMAND))} <the student's folder> results`,
    ...advice,
  ];
}
