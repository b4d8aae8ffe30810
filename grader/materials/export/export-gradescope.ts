import { basename, dirname } from "node:path";
import { version as esbuild } from "esbuild";
import type { Course } from "../../course/course.js";
import { maxScoreOf } from "../../../engine/score/score-submission.js";
import { UserError } from "../../support/user-error.js";
import { writeFiles } from "../../support/user-files.js";
import { zipFiles } from "../../support/zip.js";
import { type Container, fallbackFile, fillTemplate, NODE_MAJOR, packGrader } from "./pack-grader.js";

/** Writes an autograder zip, and returns what the instructor has to know. */
export async function exportGradescope(course: Course, out: string, container: Container): Promise<string[]> {
  if (!/\.zip$/i.test(out)) throw new UserError(`Gradescope takes a zip, but --out is ${out}. End the name in .zip.`);
  const grader = await packGrader("gradescope", course, container);
  const scripts = {
    "setup.sh": fillTemplate("setup.sh", { node: NODE_MAJOR, esbuild }),
    run_autograder: fillTemplate("run.sh", { root: "/autograder", folder: "source", upload: "submission" }),
  };
  const files = Object.entries({ ...scripts, ...grader.files, ...fallbackFile("gradescope", course) });
  const zip = await zipFiles(files.map(([path, data]) => ({ path, data, executable: path in scripts })));
  await writeFiles(dirname(out), { [basename(out)]: zip });
  return [
    `Upload it under Configure Autograder, and set Autograder Points to ${maxScoreOf(course)}.`,
    `Its base image must be Ubuntu 22.04 or later. A duplicated assignment may still have 18.04, which cannot run Node ${NODE_MAJOR}.`,
    ...optionalAdvice(course),
    ...grader.advice,
  ];
}

function optionalAdvice({ partTwo: { mode, points } }: Course): string[] {
  if (mode !== "optional") return [];
  return [
    `Gradescope has one maximum for everyone, so an extension's ${points} points come on top of it. ` +
      "To avoid that, set partTwo.mode to required or off.",
  ];
}
