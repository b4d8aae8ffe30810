import { url } from "node:inspector";
import { join } from "node:path";
import { BuildError } from "../../../../../engine/build/build-program.js";
import { CaseRunner } from "../../../../../engine/judge/case-runner.js";
import { problemInLoading } from "../../../../../engine/judge/check-loading.js";
import type { Part } from "../../../../../engine/part.js";
import { underDebugger } from "../../../../../engine/sandbox/debugger.js";
import type { StartHost } from "../../../../../engine/sandbox/running-host.js";
import { inThread } from "../../../../../engine/sandbox/thread.js";
import { readSourceFiles, type SourceFiles } from "../../../../../engine/source-files.js";
import { indented } from "../indented.js";
import { KIT_FOLDER, SETTINGS, SKELETON_FOLDER } from "../settings.js";

export interface Workbench {
  readFiles(): SourceFiles | Promise<SourceFiles>;
  startHost: StartHost;
  /** Where the viewer's pages go. */
  pagesFolder: string;
  /** Without one, the shell's history ends with the run. */
  historyFile?: string;
}

/** Whose code the tools run, and where. This is a kit's. `spifs try` puts a hand-in and the sandbox in its place. */
export const WORKBENCH: Workbench = {
  readFiles: () => readSourceFiles(SKELETON_FOLDER),
  startHost: (built, allowance) => (isDebugging() ? underDebugger(SKELETON_FOLDER) : inThread)(built, allowance),
  pagesFolder: join(KIT_FOLDER, "views"),
  historyFile: join(KIT_FOLDER, ".shell-history"),
};

export function isDebugging(): boolean {
  return url() !== undefined;
}

/** Throws a BuildError, with all that there is to say, if the code does not build or does not load. */
export async function openCode(part: Part, files: SourceFiles): Promise<CaseRunner> {
  const { startHost } = WORKBENCH;
  const runner = await CaseRunner.open(part, files, SETTINGS, startHost).catch((error: unknown) => {
    throw error instanceof BuildError ? unusable("Your code does not build:", error.message) : error;
  });
  const problem = await problemInLoading(runner, part, files, SETTINGS, startHost);
  if (problem === undefined) return runner;
  await runner.close();
  const hint = "hint: what runs at the top level of your files, outside the class?";
  throw unusable("Your code does not load:", `${problem.message}\n${hint}`);
}

function unusable(title: string, details: string): BuildError {
  return new BuildError([title, ...indented(details, "  ")].join("\n"));
}
