import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import type { Course } from "../../course/course.js";
import { projectPath } from "../../support/project-path.js";
import { OUR_FAULT } from "./container/ending.js";
import { PLATFORMS, type PlatformName } from "./container/platforms.js";
import { PROGRAMS, type Files } from "./pack-grader.js";

export function fillTemplate(name: string, facts: object): string {
  const source = readFileSync(projectPath("grader/materials/export/templates", `${name}.hbs`), "utf8");
  return Handlebars.compile(source, { strict: true })({ ...PROGRAMS, ...facts });
}

/** The result that run.sh puts in place first, in case not even Node starts. */
export function fallbackFile(platform: PlatformName, course: Course): Files {
  return { "fallback.json": PLATFORMS[platform].result(OUR_FAULT, course)["results.json"] ?? "" };
}
