import { isBuiltin } from "node:module";
import { posix, relative, sep } from "node:path";
import { build, type Plugin } from "esbuild";
import { bundleScript } from "../../../engine/build/bundle-script.js";
import { HOST_SCRIPT } from "../../../engine/host/protocol.js";
import type { Part } from "../../../engine/part.js";
import { projectPath } from "../../support/project-path.js";
import { filesUnder, readShipped, type KitFiles } from "./project-files.js";
import { BUILT_FOLDER } from "./tools/settings.js";

export const TOOLS = "grader/materials/kit/tools";
/** Files that are read and not run keep their paths in the project under this folder. */
export const SOURCE_FOLDER = `${BUILT_FOLDER}/source`;

export interface BuiltTools {
  files: KitFiles;
  /** The packages that the built code imports. */
  packages: string[];
}

/** Builds each of `entries` as <name>.js in the kit's built folder. They share one copy of all that they import. */
export async function buildTools(
  entries: Record<string, string>,
  extensions: readonly Part[],
  furtherScripts: readonly string[],
): Promise<BuiltTools> {
  const scripts = [HOST_SCRIPT, ...furtherScripts, ...extensions.flatMap(({ driver }) => driver ?? [])];
  const { outputFiles, metafile } = await build({
    absWorkingDir: projectPath(),
    entryPoints: {
      ...entries,
      "vitest-config": `${TOOLS}/vitest/config.ts`,
      "vitest-runner": `${TOOLS}/vitest/runner.ts`,
    },
    outdir: BUILT_FOLDER,
    write: false,
    metafile: true,
    bundle: true,
    splitting: true,
    packages: "external",
    format: "esm",
    platform: "node",
    target: "node20",
    tsconfig: projectPath("tsconfig.json"),
    logLevel: "silent",
    plugins: [loadForKit(standIns(extensions))],
  });
  const assets = filesUnder(TOOLS).filter((path) => !path.endsWith(".ts"));
  const files = [
    ...outputFiles.map(({ path, text }) => [pathInProject(path), text]),
    ...(await Promise.all(
      scripts.map(async (path) => [`${BUILT_FOLDER}/scripts/${path}.cjs`, await bundleScript(path)]),
    )),
    ...assets.map((path) => [`${SOURCE_FOLDER}/${path}`, readShipped(path)]),
  ];
  const packages = Object.values(metafile.outputs)
    .flatMap(({ imports }) => imports.filter(({ external, path }) => external && !isBuiltin(path)))
    .map(({ path }) => path.split("/", path.startsWith("@") ? 2 : 1).join("/"));
  return { files: Object.fromEntries(files) as KitFiles, packages };
}

/** The modules that look at the project as they run, and what a kit has in their place. */
function standIns(extensions: readonly Part[]): Record<string, string> {
  return {
    [`${TOOLS}/places.ts`]: `
      export const ROOT = new URL("../", import.meta.url);
      export const VITEST_RUNNER = new URL("vitest-runner.js", import.meta.url);`,
    "grader/course/parts/catalog.ts": `
      import { BASE_PART } from "../../../tests/part-one/part.js";
      ${extensions.map(({ name }, at) => `import { part as part${at} } from "../../../tests/extensions/${name}/part.js";`).join("")}
      export const EXTENSIONS = [${extensions.map((_, at) => `part${at}`).join()}];
      export const PARTS = [BASE_PART, ...EXTENSIONS];`,
    "engine/build/bundle-script.ts": `
      import { readFileSync } from "node:fs";
      export const bundleScript = async (path) => readFileSync(new URL("scripts/" + path + ".cjs", import.meta.url), "utf8");`,
  };
}

/** A module that reads a file beside it finds that file in SOURCE_FOLDER. */
function loadForKit(replacements: Record<string, string>): Plugin {
  return {
    name: "load-for-kit",
    setup: (bundler) =>
      bundler.onLoad({ filter: /./ }, (file) => {
        const path = pathInProject(file.path);
        const place = JSON.stringify(posix.relative(BUILT_FOLDER, `${SOURCE_FOLDER}/${path}`));
        const source = readShipped(path).replaceAll("import.meta.url", `new URL(${place}, import.meta.url).href`);
        return { contents: replacements[path] ?? source, loader: "default" };
      }),
  };
}

function pathInProject(path: string): string {
  return relative(projectPath(), path).replaceAll(sep, "/");
}
