import { readdirSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { bundleScript } from "../../../engine/build/bundle-script.js";
import { HOST_SCRIPT } from "../../../engine/host/protocol.js";
import { OWN_TEST_SCRIPTS } from "../../../tests/own-tests/scripts.js";
import { EXTENSIONS, PARTS } from "../../course/parts/catalog.js";
import { projectPath } from "../../support/project-path.js";

const PROGRAMS = ["grader/materials/export/container/main.ts", "grader/grade/run/worker-entry.js"];
const TEST_FOLDERS = ["tests", "reference/hidden"];

/** Some libraries are CommonJS, and call `require`. */
const REQUIRE = 'import { createRequire as requireAt } from "node:module"; const require = requireAt(import.meta.url);';

/**
 * The grader as plain JavaScript, by path. Each of the project's files keeps its place, so that it finds the others as
 * it does here. The libraries go into libraries/, all but esbuild, which cannot be bundled.
 */
export async function compileGrader(): Promise<Record<string, string>> {
  const standIns = standIn(await workDoneAhead());
  const options = {
    absWorkingDir: projectPath(),
    outbase: ".",
    outdir: ".",
    allowOverwrite: true,
    write: false,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    tsconfig: projectPath("tsconfig.json"),
    logLevel: "silent",
  } satisfies BuildOptions;
  const roots = [...PROGRAMS, ...TEST_FOLDERS.flatMap(testFilesUnder)].map((path) => `./${path}`);
  const { metafile } = await build({
    ...options,
    entryPoints: roots,
    packages: "external",
    metafile: true,
    plugins: [standIns],
  });
  const ownFiles = Object.keys(metafile.inputs).map((path) => projectPath(path));
  const { outputFiles } = await build({
    ...options,
    entryPoints: ownFiles,
    external: ["esbuild"],
    chunkNames: "libraries/[hash]",
    banner: { js: REQUIRE },
    plugins: [standIns, keepApart(new Set(ownFiles.map((path) => dirname(path))))],
  });
  return Object.fromEntries(outputFiles.map(({ path, text }) => [pathInProject(path), text]));
}

/** The modules that read the project's TypeScript as they run, each replaced by what it gives here. */
async function workDoneAhead(): Promise<Record<string, string>> {
  const json = JSON.stringify;
  const scripts = [HOST_SCRIPT, ...Object.values(OWN_TEST_SCRIPTS), ...PARTS.flatMap(({ driver }) => driver ?? [])].map(
    async (path) => [path, await bundleScript(path)],
  );
  const built: unknown = Object.fromEntries(await Promise.all(scripts));
  return {
    "grader/support/load-typescript.js": "",
    "grader/course/parts/catalog.ts": catalogSource(),
    "engine/build/bundle-script.ts": `export const bundleScript = async (path) => (${json(built)})[path];`,
  };
}

/** Imports by name the parts that the catalog finds by looking through tests/. */
function catalogSource(): string {
  return [
    'import { BASE_PART } from "../../../tests/part-one/part.js";',
    ...EXTENSIONS.map(
      ({ name }, at) => `import { part as part${at} } from "../../../tests/extensions/${name}/part.js";`,
    ),
    `export const EXTENSIONS = [${EXTENSIONS.map((_, at) => `part${at}`).join(", ")}];`,
    "export const PARTS = [BASE_PART, ...EXTENSIONS];",
  ].join("\n");
}

function standIn(sources: Record<string, string>): Plugin {
  return {
    name: "stand-in",
    setup: (bundler) =>
      bundler.onLoad({ filter: /./ }, ({ path }) => {
        const contents = sources[pathInProject(path)];
        return contents === undefined ? undefined : { contents };
      }),
  };
}

/** Leaves the imports between the project's own files as imports. */
function keepApart(ownFolders: ReadonlySet<string>): Plugin {
  return {
    name: "keep-apart",
    setup: (bundler) =>
      bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) =>
        kind !== "entry-point" && ownFolders.has(resolve(resolveDir))
          ? { path: path.replace(/\.ts$/, ".js"), external: true }
          : undefined,
      ),
  };
}

/** What `discoverTests` would import: the files that lie directly in `folder`, or in one of its extensions. */
function testFilesUnder(folder: string): string[] {
  return readdirSync(projectPath(folder), { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => /^(extensions\/[^/]+\/)?[^/.][^/]*(?<!\.config|driver)\.[jt]s$/.test(path))
    .map((path) => `${folder}/${path}`);
}

function pathInProject(path: string): string {
  return relative(projectPath(), path).replaceAll(sep, "/");
}
