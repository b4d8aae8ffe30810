import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import { OWN_TEST_SCRIPTS, PRACTICE_DRIVER } from "../../../tests/own-tests/scripts.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import type { Course } from "../../course/course.js";
import { ownManifest } from "../../support/manifests.js";
import { projectPath } from "../../support/project-path.js";
import { toJson } from "../../support/user-files.js";
import { nodeVersions, offeredExtensions } from "../handout/gather-facts.js";
import { studentHandoutFiles } from "../handout/student-handout-files.js";
import { buildTools, TOOLS } from "./build-tools.js";
import { kitSettings } from "./kit-settings.js";
import { filesUnder, type KitFiles } from "./project-files.js";
import { publicTests } from "./public-tests.js";
import { BUILT_FOLDER, SETTINGS_FILE } from "./tools/settings.js";

const LAUNCHER = `${BUILT_FOLDER}/bin/kit.js`;

/** For `npm run check` and for editors. */
const TYPE_PACKAGES = ["@types/node", "typescript"];

/** The npm scripts of every kit. Each is the file of that name in tools/. */
const COMMANDS = ["test", "check", "shell", "view", "submit"];

/** Files of the kit, and their templates. npm leaves dot files out of a package, so those go by other names here. */
const TEMPLATES = {
  "README.md": "readme.md.hbs",
  "tsconfig.json": "tsconfig.json.hbs",
  "vitest.config.js": "vitest.config.js.hbs",
  ".gitignore": "gitignore.hbs",
  ".vscode/launch.json": "launch.json.hbs",
  ".github/workflows/tests.yml": "workflow.yml.hbs",
  ".devcontainer/devcontainer.json": "devcontainer.json.hbs",
  [LAUNCHER]: "launcher.js.hbs",
  [`${BUILT_FOLDER}/built-ins.d.ts`]: "built-ins.d.ts.hbs",
};

/** Everything in the kit, by path. This is a list of what goes in: nothing gets there by being overlooked. */
export async function kitFiles(course: Course): Promise<KitFiles> {
  const extensions = offeredExtensions(course);
  const commands = Object.fromEntries([
    ...[...COMMANDS, ...(course.ownTests ? ["bugs"] : [])].map((name) => [name, `${TOOLS}/${name}.ts`] as const),
    ...extensions.flatMap(({ scripts = {} }) => Object.entries(scripts)),
  ]);
  const tests = await publicTests(extensions, course.scoring);
  const scripts = course.ownTests ? [...Object.values(OWN_TEST_SCRIPTS), PRACTICE_DRIVER] : [];
  const tools = await buildTools({ ...commands, debug: `${TOOLS}/debug.ts`, ...tests.entries }, extensions, scripts);
  const skeleton = [
    ...filesUnder("skeleton/base"),
    ...[BASE_PART, ...extensions].map(({ entry }) => `skeleton/${entry}`),
  ];
  const facts = { course, extensions, nodeVersions: nodeVersions(), launcher: LAUNCHER, builtFolder: BUILT_FOLDER };
  return {
    ...Object.fromEntries(skeleton.map((path) => [path, readFileSync(projectPath(path))])),
    ...tests.files,
    ...tools.files,
    ...Object.fromEntries(Object.entries(TEMPLATES).map(([path, template]) => [path, render(template, facts)])),
    ...(await studentHandoutFiles(course)),
    [`${BUILT_FOLDER}/bin/require-node.js`]: readFileSync(projectPath("grader/support/require-node.js")),
    [SETTINGS_FILE]: toJson(await kitSettings(course, extensions)),
    "package.json": toJson(kitManifest(Object.keys(commands), tools.packages)),
  };
}

/** The kit's package.json. It takes its versions from this project's, so the kit runs what the grader runs. */
function kitManifest(commands: readonly string[], packages: readonly string[]): object {
  const own = ownManifest();
  const versions = { ...own.dependencies, ...own.devDependencies };
  return {
    name: "spifs-kit",
    private: true,
    type: "module",
    engines: own.engines,
    scripts: {
      ...Object.fromEntries(commands.map((name) => [name, `node ${LAUNCHER} ${name}`])),
      watch: `node ${LAUNCHER} test --watch`,
    },
    devDependencies: Object.fromEntries([...packages, ...TYPE_PACKAGES].sort().map((name) => [name, versions[name]])),
  };
}

function render(template: string, facts: object): string {
  const source = readFileSync(projectPath("grader/materials/kit/templates", template), "utf8");
  return Handlebars.compile(source, { strict: true, noEscape: true })(facts);
}
