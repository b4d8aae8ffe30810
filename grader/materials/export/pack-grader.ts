import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Course } from "../../course/course.js";
import { stubFiles } from "../../course/parts/read-sources.js";
import { ownManifest } from "../../support/own-manifest.js";
import { projectPath } from "../../support/project-path.js";
import { toJson } from "../../support/to-json.js";
import { compileGrader } from "./compile-grader.js";
import { PLATFORMS, type PlatformName } from "./container/platforms.js";
import { SETTINGS_FILE, type Settings } from "./container/settings.js";
import { fitMemory } from "./fit-memory.js";

export const NODE_MAJOR = 24;

/** The files that an export's own script runs, by their paths in the packed grader. */
export const PROGRAMS = {
  main: "grader/materials/export/container/main.js",
  requireNode: "grader/support/require-node.js",
};

/** For starting up, and for writing the result when time is running out. A short limit spares a sixth of itself. */
const SPARE_SECONDS = 30;

const WASM_FILES = ["package.json", "LICENSE.md", "lib/main.js", "esbuild.wasm", "wasm_exec.js", "wasm_exec_node.js"];

/** On Node 24 the compiler can deadlock as it exits, and would then hold the job's output open. A signal cannot. */
const WASM_LAUNCHER = 'process.on("exit", () => process.kill(process.pid, "SIGKILL"));\nrequire("./service.js");\n';

/** What a platform gives one run. */
export interface Container {
  minutes: number;
  memoryMiB: number;
}

export type Files = Record<string, string | Uint8Array>;

/** The grader and its settings, as every platform gets them, and what the instructor has to know about them. */
export async function packGrader(
  platform: PlatformName,
  course: Course,
  { minutes, memoryMiB }: Container,
): Promise<{ files: Files; advice: string[] }> {
  const appliesPolicy = "policy" in PLATFORMS[platform];
  const hasPolicy = course.late.percentPerDay > 0 || Object.keys(course.students).length > 0;
  // Only Gradescope has a set-up step, which installs the native compiler.
  const hasWasmCompiler = platform !== "gradescope";
  const fitted = fitMemory(appliesPolicy ? course : { ...course, students: {} }, memoryMiB, hasWasmCompiler);
  const [wanted, given] = [course.limits.memoryMiB, fitted.limits.memoryMiB];
  const seconds = minutes * 60 - Math.min(SPARE_SECONDS, minutes * 10);
  const files = {
    ...(await compileGrader()),
    ...(hasWasmCompiler ? wasmCompiler() : {}),
    ...inFolder("skeleton", stubFiles()),
    [PROGRAMS.requireNode]: readFileSync(projectPath(PROGRAMS.requireNode)),
    "package.json": toJson({ private: true, type: "module", engines: ownManifest().engines }),
    [SETTINGS_FILE]: toJson({ platform, course: fitted, seconds } satisfies Settings),
  };
  const advice = [
    hasPolicy && !appliesPolicy && "The course file's late and students do not apply there: set them on the platform.",
    Object.keys(course.rubric ?? {}).length > 0 && "The rubric is left out: the platform's score is the tests' alone.",
    given < wanted && `To fit the container, a submission gets ${given} MiB of memory instead of ${wanted}.`,
  ];
  return { files, advice: advice.filter((line) => line !== false) };
}

/** The compiler as WebAssembly, for a container that may have no network and whose processor is not known. */
function wasmCompiler(): Files {
  const folder = join(createRequire(import.meta.url).resolve("esbuild-wasm/package.json"), "..");
  return inFolder("node_modules/esbuild", {
    ...Object.fromEntries(WASM_FILES.map((path) => [path, readFileSync(join(folder, path))])),
    "bin/service.js": readFileSync(join(folder, "bin/esbuild")),
    "bin/esbuild": WASM_LAUNCHER,
  });
}

function inFolder(folder: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([path, data]) => [`${folder}/${path}`, data]));
}
