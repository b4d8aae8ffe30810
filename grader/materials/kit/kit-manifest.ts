import type { Part } from "../../../engine/part.js";
import { ownManifest } from "../../support/own-manifest.js";

const DEPENDENCIES = [
  "@jridgewell/sourcemap-codec",
  "@types/node",
  "@zip.js/zip.js",
  "core-js",
  "esbuild",
  "tsx",
  "vitest",
];

const SCRIPTS = {
  test: "node grader/materials/kit/tools/run-vitest.js",
  watch: "node grader/materials/kit/tools/run-vitest.js --watch",
  shell: runTypeScript("grader/materials/kit/tools/shell.ts"),
  view: runTypeScript("grader/materials/kit/tools/view.ts"),
  submit: runTypeScript("grader/materials/kit/tools/submit.ts"),
};

/** The kit's package.json. It takes its versions from this project's, so the kit runs what the grader runs. */
export function kitManifest(extensions: readonly Part[]): object {
  const own = ownManifest();
  const versions = { ...own.dependencies, ...own.devDependencies };
  const extraScripts = extensions.flatMap(({ scripts = {} }) => Object.entries(scripts));
  return {
    name: "spifs-kit",
    private: true,
    type: "module",
    engines: own.engines,
    scripts: { ...SCRIPTS, ...Object.fromEntries(extraScripts.map(([name, file]) => [name, runTypeScript(file)])) },
    devDependencies: Object.fromEntries(DEPENDENCIES.map((name) => [name, versions[name]])),
  };
}

function runTypeScript(file: string): string {
  return `node --import tsx ${file}`;
}
