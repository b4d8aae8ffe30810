import { randomUUID } from "node:crypto";
import { join } from "node:path";
import type { Course } from "../../course/course.js";
import { toJson, writeFiles } from "../../support/user-files.js";
import { type Container, fallbackFile, type Files, fillTemplate, NODE_MAJOR, packGrader } from "./pack-grader.js";
import { isNewExport, replaceGrader } from "./replace-grader.js";

/**
 * Writes a question's folder, and returns what the instructor has to know. In an earlier export only tests/ is
 * replaced: PrairieLearn knows the question by the UUID in info.json, and the instructor may have reworded it.
 */
export async function exportPrairieLearn(course: Course, out: string, container: Container): Promise<string[]> {
  const isNew = await isNewExport("prairielearn", out, "tests");
  const { files, advice } = await packGrader("prairielearn", course, container);
  if (isNew) await writeFiles(out, questionFiles(course, container));
  await replaceGrader(join(out, "tests"), {
    ...files,
    ...fallbackFile("prairielearn", course),
    "run.sh": fillTemplate("run.sh", { root: "/grade", folder: "tests", upload: "student" }),
  });
  return [
    isNew
      ? "Put it under questions/ in your course, and add it to an assessment."
      : `Only its tests/ was replaced. The timeout in info.json must be at least ${Math.ceil(container.minutes * 60)}.`,
    `If the server has its own cache of images, sync node:${NODE_MAJOR} to it first.`,
    ...advice,
  ];
}

function questionFiles({ assignment, partTwo, ownTests }: Course, { minutes }: Container): Files {
  const info = {
    uuid: randomUUID(),
    type: "v3",
    title: assignment,
    topic: "File systems",
    singleVariant: true,
    showCorrectAnswer: false,
    gradingMethod: "External",
    externalGradingOptions: {
      // Older servers grade nothing without it, and newer ones accept it.
      enabled: true,
      image: `node:${NODE_MAJOR}`,
      entrypoint: ["/bin/sh", "/grade/tests/run.sh"],
      timeout: Math.ceil(minutes * 60),
      enableNetworking: false,
    },
  };
  return {
    "info.json": toJson(info),
    "question.html": fillTemplate("question.html", {
      hasExtensions: partTwo.mode !== "off",
      hasOwnTests: ownTests !== undefined,
    }),
  };
}
