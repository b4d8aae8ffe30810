import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { readdir, readFile, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Course } from "../../course/course.js";
import { toJson } from "../../support/to-json.js";
import { UserError } from "../../support/user-error.js";
import { writeFiles } from "../../support/write-files.js";
import {
  containerFiles,
  fillTemplate,
  fitMemory,
  memoryAdvice,
  NODE_MAJOR,
  rubricAdvice,
  type Files,
} from "./container-files.js";
import { OUR_FAULT } from "./container/ending.js";
import { prairieLearnResult } from "./container/prairielearn-result.js";
import { SETTINGS_FILE } from "./container/settings.js";

/** The longest time that PrairieLearn allows, and the memory that it gives unless its operator says otherwise. */
const CONTAINER = { minutes: 10, memoryMiB: 2048 };

const WASM_FILES = [
  "package.json",
  "LICENSE.md",
  "lib/main.js",
  "bin/esbuild",
  "esbuild.wasm",
  "wasm_exec.js",
  "wasm_exec_node.js",
];

/** A course is a git repository, whose own rules must neither leave a file out nor change its line ends. */
const GIT_FILES = { ".gitignore": "!*\n", ".gitattributes": "* -text\n" };

/**
 * Writes a question's folder, and returns what the instructor has to know. In an earlier export only tests/ is
 * replaced: PrairieLearn knows the question by the UUID in info.json, and the instructor may have reworded it.
 */
export async function exportPrairieLearn(course: Course, out: string): Promise<string[]> {
  const isNew = (await readdir(out).catch(() => [])).length === 0;
  if (!isNew && !(await isEarlierExport(out))) {
    throw new UserError(`${out} is not empty, and was left as it is. Give a new or empty folder with --out.`);
  }
  // PrairieLearn has deadlines and overrides of its own, and does not say who submitted.
  const fitted = fitMemory({ ...course, students: {} }, CONTAINER, "Choose smaller sizes in the course file.");
  const tests = {
    ...(await containerFiles("prairielearn", fitted, CONTAINER, prairieLearnResult(OUR_FAULT, course.feedback))),
    ...portableEsbuild(),
    ...GIT_FILES,
    "run.sh": fillTemplate("run.sh", { root: "/grade", folder: "tests" }),
  };
  if (isNew) await writeFiles(out, questionFiles(course));
  await rm(join(out, "tests"), { recursive: true, force: true });
  await writeFiles(join(out, "tests"), tests);

  const hasPolicy = course.late.percentPerDay > 0 || Object.keys(course.students).length > 0;
  return [
    isNew ? "Put it under questions/ in your course, and add it to an assessment." : "Only its tests/ was replaced.",
    ...(hasPolicy ? ["The course file's late and students do not apply there: set them in the assessment."] : []),
    `If the server has its own cache of images, sync node:${NODE_MAJOR} to it first.`,
    ...rubricAdvice(course),
    ...memoryAdvice(course, fitted),
  ];
}

async function isEarlierExport(folder: string): Promise<boolean> {
  const settings = await readFile(join(folder, "tests", SETTINGS_FILE), "utf8").catch(() => "");
  return settings.includes('"platform": "prairielearn"');
}

function questionFiles({ assignment, partTwo }: Course): Files {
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
      timeout: CONTAINER.minutes * 60,
      enableNetworking: false,
    },
  };
  return {
    "info.json": toJson(info),
    "question.html": fillTemplate("question.html", { hasExtensions: partTwo.mode !== "off" }),
  };
}

/** The same compiler as WebAssembly, since the container has no network and its processor is not known. */
function portableEsbuild(): Files {
  const { resolve } = createRequire(import.meta.url);
  const folder = join(resolve("esbuild-wasm/package.json"), "..");
  return Object.fromEntries(
    WASM_FILES.map((path) => [`node_modules/esbuild/${path}`, readFileSync(join(folder, path))]),
  );
}
