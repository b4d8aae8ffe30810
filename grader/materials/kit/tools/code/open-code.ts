import { url } from "node:inspector";
import { BuildError } from "../../../../../engine/build/build-program.js";
import { CaseRunner } from "../../../../../engine/judge/case-runner.js";
import { Session } from "../../../../../engine/judge/session.js";
import { stopped } from "../../../../../engine/judge/verdict.js";
import type { Part } from "../../../../../engine/part.js";
import { underDebugger } from "../../../../../engine/sandbox/debugger.js";
import { HostLost } from "../../../../../engine/sandbox/running-host.js";
import { inThread } from "../../../../../engine/sandbox/thread.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import { indented } from "../indented.js";
import { SETTINGS, SKELETON_FOLDER } from "../settings.js";

export function isDebugging(): boolean {
  return url() !== undefined;
}

/** Throws a BuildError, with all that there is to say, if the code does not build or does not load. */
export async function openCode(part: Part, files: SourceFiles): Promise<CaseRunner> {
  const startHost = isDebugging() ? underDebugger(SKELETON_FOLDER) : inThread;
  const runner = await CaseRunner.open(part, files, SETTINGS, startHost).catch((error: unknown) => {
    throw error instanceof BuildError ? unusable("Your code does not build:", error.message) : error;
  });
  const problem = await problemInLoading(runner);
  if (problem === undefined) return runner;
  await runner.close();
  const hint = "hint: what runs at the top level of your files, outside the class?";
  throw unusable("Your code does not load:", `${problem}\n${hint}`);
}

/** Any call loads the code first, even one to an object that is not there. */
async function problemInLoading(runner: CaseRunner): Promise<string | undefined> {
  const host = await runner.host();
  const session = new Session(host, 0, 1);
  try {
    host.startClock(SETTINGS.limits.caseSeconds);
    const outcome = session.call(-1, { operation: "importing it", args: [] });
    if (outcome.kind !== "misbehaved") return undefined;
    const location = outcome.position && runner.locate(outcome.position);
    return location ? `${location}: ${outcome.message}` : outcome.message;
  } catch (error) {
    if (!(error instanceof HostLost)) throw error;
    return stopped(await runner.stopHost(), session, SETTINGS.limits.caseSeconds).message;
  }
}

function unusable(title: string, details: string): BuildError {
  return new BuildError([title, ...indented(details, "  ")].join("\n"));
}
