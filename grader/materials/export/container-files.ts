import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import { formatSize, largestSize } from "../../../engine/disk-size.js";
import type { Course } from "../../course/course.js";
import { stubFiles } from "../../course/parts/read-sources.js";
import { projectPath } from "../../support/project-path.js";
import { toJson } from "../../support/to-json.js";
import { UserError } from "../../support/user-error.js";
import { compileGrader } from "./compile-grader.js";
import { SETTINGS_FILE, type Settings } from "./container/settings.js";

export const NODE_MAJOR = 24;

/** For starting up, and for writing the result when time is running out. */
const SPARE_SECONDS = 30;

/** The grader itself, and how far past its limit a sandbox can get before it is stopped. */
const GRADER_MIB = 448;
/** The sandbox has room for two disks, and the judge may hold a copy of each. */
const DISKS_IN_MEMORY = 4;
const LEAST_SANDBOX_MIB = 128;

/** What a platform gives one run. */
export interface Container {
  minutes: number;
  memoryMiB: number;
}

export type Files = Record<string, string | Uint8Array>;

/** The grader and its settings, as both platforms get them. `fallback` is the result until there is a better one. */
export async function containerFiles(
  platform: Settings["platform"],
  course: Course,
  { minutes }: Container,
  fallback: object,
): Promise<Files> {
  const settings: Settings = { platform, course, seconds: minutes * 60 - SPARE_SECONDS };
  return {
    ...(await compileGrader()),
    ...Object.fromEntries(Object.entries(stubFiles()).map(([path, text]) => [`skeleton/${path}`, text])),
    "package.json": toJson({ private: true, type: "module" }),
    "fallback.json": toJson(fallback),
    [SETTINGS_FILE]: toJson(settings),
  };
}

/** Lowers the memory limit until a submission that reaches it loses only its own cases, and not the container. */
export function fitMemory(course: Course, container: Container, fix: string): Course {
  const largestDisk = largestSize(course.sizes);
  const overhead = GRADER_MIB + Math.ceil((DISKS_IN_MEMORY * largestDisk) / 2 ** 20);
  const memoryMiB = Math.min(course.limits.memoryMiB, container.memoryMiB - overhead);
  if (memoryMiB >= LEAST_SANDBOX_MIB) return { ...course, limits: { ...course.limits, memoryMiB } };
  throw new UserError(
    `Grading a disk of ${formatSize(largestDisk)} needs ${overhead + LEAST_SANDBOX_MIB} MiB of memory, ` +
      `but the container has ${container.memoryMiB} MiB. ${fix}`,
  );
}

export function memoryAdvice(course: Course, fitted: Course): string[] {
  const [wanted, given] = [course.limits.memoryMiB, fitted.limits.memoryMiB];
  return given < wanted ? [`To fit the container, a submission gets ${given} MiB of memory instead of ${wanted}.`] : [];
}

export function rubricAdvice({ rubric }: Course): string[] {
  return Object.keys(rubric ?? {}).length > 0
    ? ["The rubric is left out: the platform's score is the tests' alone."]
    : [];
}

export function fillTemplate(name: string, facts: object): string {
  const source = readFileSync(projectPath("grader/materials/export/templates", `${name}.hbs`), "utf8");
  return Handlebars.compile(source, { strict: true })(facts);
}
