import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { create } from "tar";
import type { Course } from "../../course/course.js";
import { writeFiles } from "../../support/user-files.js";
import { noScoresLine } from "./container/autolab.js";
import { OUR_FAULT } from "./container/ending.js";
import { sectionsOf } from "./container/sections.js";
import { type Container, type Files, fillTemplate, NODE_MAJOR, packGrader } from "./pack-grader.js";

const [HAND_IN, FOLDER] = ["handin.zip", "autograde"];

/** Writes the two files that Autolab takes, and returns what the instructor has to set up on the site. */
export async function exportAutolab(course: Course, out: string, container: Container): Promise<string[]> {
  const { files, advice } = await packGrader("autolab", course, container);
  const facts = { handIn: HAND_IN, folder: FOLDER, node: NODE_MAJOR, fault: OUR_FAULT.message };
  await writeFiles(out, {
    "autograde-Makefile": fillTemplate("autograde-Makefile", { ...facts, noScores: noScoresLine(course) }),
    "autograde.tar": await tarOf(files),
  });
  const problems = sectionsOf(course).map(
    ({ name, maxScore, isOptional }) => `  ${name}: ${maxScore} points${isOptional ? ", on top of the others" : ""}`,
  );
  return [
    "Add these problems to the assessment, under exactly these names:",
    ...problems,
    `Set its Handin filename to ${HAND_IN}.`,
    `In its autograder, upload both files, set Timeout to ${Math.ceil(container.minutes * 60)}, and choose a VM Image that has Node ${NODE_MAJOR}.`,
    `Autolab's own images have no Node. To make one, replace the FROM line of Tango's vmms/Dockerfile with FROM node:${NODE_MAJOR}.`,
    "Tango's default of 100 threads is shared by all the jobs on a host, and one job uses about 35. To run more than two at once,",
    "set VM_ULIMIT_USER_PROC in its config.py to 50 for each.",
    ...(course.feedback === "everything" ? ["Students see all of the output, so the feedback level is hints."] : []),
    ...advice,
  ];
}

async function tarOf(files: Files): Promise<Uint8Array> {
  const cwd = await mkdtemp(join(tmpdir(), "spifs-"));
  const file = join(cwd, "archive.tar");
  try {
    await writeFiles(join(cwd, FOLDER), files);
    // A fixed time, since tar warns of files from the future when the server's clock is behind.
    await create({ cwd, file, portable: true, mtime: new Date(Date.UTC(2000, 0, 1)) }, [FOLDER]);
    return await readFile(file);
  } finally {
    await rm(cwd, { recursive: true });
  }
}
