import { mkdtemp, readFile, realpath, rm, symlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { execa } from "execa";
import type { SourceFiles } from "../../../engine/source-files.js";
import type { Course } from "../../course/course.js";
import { defaultCourse } from "../../course/load-course.js";
import { referenceFiles } from "../../course/parts/read-sources.js";
import { projectPath } from "../../support/project-path.js";
import { writeFiles } from "../../support/user-files.js";
import { writeKit } from "./write-kit.js";

export interface RunOptions {
  input?: string;
  env?: Record<string, string>;
}

export interface Ending {
  /** stdout and stderr together, without the colour that vitest adds under CI. */
  output: string;
  exitCode?: number;
}

export interface Kit {
  /** It has a space and an accent in its name. */
  folder: string;
  /** Writes files by their paths in the kit. */
  write(files: Readonly<Record<string, string | Uint8Array>>): Promise<void>;
  /** Writes files by their paths under skeleton/, such as `referenceFiles()`. */
  solve(files: SourceFiles): Promise<void>;
  read(path: string): Promise<string>;
  /** What `npm run <script> -- <args>` runs, without the time that npm takes to start. */
  run(script: string, args?: string[], options?: RunOptions): Promise<Ending>;
  /** `npx vitest <args>`. */
  vitest(...args: string[]): Promise<Ending>;
  remove(): Promise<void>;
}

/** A kit in a temporary folder. It borrows this project's node_modules, unless it is to `install` its own. */
export async function makeKit(course: Course = defaultCourse(), { install = false } = {}): Promise<Kit> {
  const folder = join(await realpath(await mkdtemp(join(tmpdir(), "spifs-kit-"))), "Zoë's kit");
  await writeKit(course, folder);
  if (install) await execa("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline"], { cwd: folder });
  else await symlink(projectPath("node_modules"), join(folder, "node_modules"), "junction");
  const { scripts } = JSON.parse(await readFile(join(folder, "package.json"), "utf8"));
  const node = async (args: string[], { input = "", env }: RunOptions = {}): Promise<Ending> => {
    // Under GitHub Actions, a kit would otherwise add its score to this project's own summary.
    const usual = { GITHUB_STEP_SUMMARY: "", INIT_CWD: folder };
    const options = { cwd: folder, input, env: { ...usual, ...env }, all: true, reject: false } as const;
    const { all, exitCode } = await execa(process.execPath, args, options);
    return { output: stripVTControlCharacters(all), exitCode };
  };
  return {
    folder,
    write: (files) => writeFiles(folder, files),
    solve: (files) => writeFiles(join(folder, "skeleton"), files),
    read: (path) => readFile(join(folder, path), "utf8"),
    run: (script, args = [], options) => node([...scripts[script].split(" ").slice(1), ...args], options),
    vitest: (...args) => node(["node_modules/vitest/vitest.mjs", ...args]),
    remove: () => rm(dirname(folder), { recursive: true, force: true }),
  };
}

/** Part one of the model answer, with each text replaced. */
export function editedSolution(...edits: (readonly [find: string, replacement: string])[]): SourceFiles {
  let source = referenceFiles()["file-system.ts"] ?? "";
  for (const [find, replacement] of edits) {
    if (!source.includes(find)) throw new Error(`The model answer has no ${find}`);
    source = source.replace(find, () => replacement);
  }
  return { "file-system.ts": source };
}

/** An edit that puts `code` first in one of the ten operations. */
export function firstIn(operation: string, code: string): readonly [string, string] {
  const [signature = `${operation}(`] =
    new RegExp(`^  ${operation}\\(.*\\{$`, "m").exec(editedSolution()["file-system.ts"] ?? "") ?? [];
  return [signature, `${signature} ${code}`];
}

export const OVERWRITE_GROWS = ["entry.size = Math.max(entry.size, end);", "entry.size += count;"] as const;
