import { readdirSync, readFileSync } from "node:fs";
import Handlebars from "handlebars";
import { BASE_PART } from "../../../tests/part.js";
import type { Course } from "../../course/course.js";
import { projectPath } from "../../support/project-path.js";
import { toJson } from "../../support/to-json.js";
import { nodeVersions } from "../handout/node-versions.js";
import { offeredExtensions } from "../handout/offered-extensions.js";
import { studentHandoutFiles } from "../handout/student-handout-files.js";
import { kitManifest } from "./kit-manifest.js";
import { kitSettings } from "./kit-settings.js";

/** Files of the kit, and their templates. npm leaves dot files out of a package, so those go by other names here. */
const TEMPLATES = {
  "README.md": "readme.md.hbs",
  "tsconfig.json": "tsconfig.json.hbs",
  "vitest.config.ts": "vitest.config.ts.hbs",
  ".gitignore": "gitignore.hbs",
  ".vscode/launch.json": "launch.json.hbs",
  ".github/workflows/tests.yml": "workflow.yml.hbs",
};

export type KitFiles = Record<string, string | Uint8Array>;

/** Everything in the kit, by path. This is a list of what goes in: nothing gets there by being overlooked. */
export async function kitFiles(course: Course): Promise<KitFiles> {
  const extensions = offeredExtensions(course);
  const copied = [
    ...filesUnder("skeleton/base"),
    ...[BASE_PART, ...extensions].map(({ entry }) => `skeleton/${entry}`),
    "tests/base-test.ts",
    "tests/part.ts",
    "grader/course/parts/discover.ts",
    ...filesUnder("tests").filter((path) => /^tests\/[^/]+\.test\.ts$/.test(path)),
    ...filesUnder("engine").filter((path) => !/\.spec\./.test(path)),
    ...filesUnder("grader/materials/kit/tools"),
    ...extensions.flatMap(({ name }) => filesUnder(`tests/extensions/${name}`)),
  ];
  const rendered = Object.entries(TEMPLATES).map(([path, template]) => [
    path,
    render(template, { course, extensions, nodeVersions: nodeVersions() }),
  ]);
  return {
    ...Object.fromEntries(copied.map((path) => [path, readFileSync(projectPath(path))])),
    ...(Object.fromEntries(rendered) as KitFiles),
    ...(await studentHandoutFiles(course)),
    "package.json": toJson(kitManifest(extensions)),
    "grader/materials/kit/tools/course.json": toJson(await kitSettings(course, extensions)),
  };
}

function filesUnder(folder: string): string[] {
  return readdirSync(projectPath(folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.name.startsWith(".")) return [];
    return entry.isDirectory() ? filesUnder(path) : entry.isFile() ? [path] : [];
  });
}

function render(template: string, facts: object): string {
  const source = readFileSync(projectPath("grader/materials/kit/templates", template), "utf8");
  return Handlebars.compile(source, { strict: true, noEscape: true })(facts);
}
