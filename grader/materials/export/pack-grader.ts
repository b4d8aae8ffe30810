import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import Handlebars from "handlebars";
import { formatSize, largestSize } from "../../../engine/disk-size.js";
import type { Course } from "../../course/course.js";
import { stubFiles } from "../../course/parts/read-sources.js";
import { ownManifest } from "../../support/manifests.js";
import { projectPath } from "../../support/project-path.js";
import { toJson } from "../../support/user-files.js";
import { UserError } from "../../support/user-error.js";
import { compileGrader } from "./compile-grader.js";
import { OUR_FAULT } from "./container/ending.js";
import { PLATFORMS, SETTINGS_FILE, type PlatformName, type Settings } from "./container/platforms.js";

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

/** The grader itself, and how far past its limit a sandbox can get before it is stopped. */
const GRADER_MIB = 448;
/** As WebAssembly, esbuild is one more Node process. */
const WASM_COMPILER_MIB = 320;
/** The sandbox has room for two disks, and the judge may hold a copy of each. */
const DISKS_IN_MEMORY = 4;
const LEAST_SANDBOX_MIB = 128;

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

/** Lowers the memory limit until a submission that reaches it loses only its own cases, and not the container. */
export function fitMemory(course: Course, containerMiB: number, hasWasmCompiler: boolean): Course {
  const largestDisk = largestSize(course.sizes);
  const overhead =
    GRADER_MIB + (hasWasmCompiler ? WASM_COMPILER_MIB : 0) + Math.ceil((DISKS_IN_MEMORY * largestDisk) / 2 ** 20);
  const memoryMiB = Math.min(course.limits.memoryMiB, containerMiB - overhead);
  if (memoryMiB >= LEAST_SANDBOX_MIB) return { ...course, limits: { ...course.limits, memoryMiB } };
  throw new UserError(
    `Grading a disk of ${formatSize(largestDisk)} needs ${overhead + LEAST_SANDBOX_MIB} MiB of memory, ` +
      `but the container has ${containerMiB} MiB. Choose smaller sizes, or more memory there and with --memory.`,
  );
}

export function fillTemplate(name: string, facts: object): string {
  const source = readFileSync(projectPath("grader/materials/export/templates", `${name}.hbs`), "utf8");
  return Handlebars.compile(source, { strict: true })({ ...PROGRAMS, ...facts });
}

/** The result that run.sh puts in place first, in case not even Node starts. */
export function fallbackFile(platform: PlatformName, course: Course): Files {
  return { "fallback.json": PLATFORMS[platform].result(OUR_FAULT, course)["results.json"] ?? "" };
}
