import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { BuildError, buildProgram, locator } from "../../../../../engine/build/build-program.js";
import { Session } from "../../../../../engine/judge/session.js";
import { stopped, type Locate } from "../../../../../engine/judge/verdict.js";
import type { Part } from "../../../../../engine/part.js";
import type { SourceFiles } from "../../../../../engine/source-files.js";
import { indented } from "../indented.js";
import { SETTINGS } from "../settings.js";
import { debuggedHost, isDebugging } from "./debugged-host.js";
import { GuardedHost } from "./guarded-host.js";
import { Stopped, type LocalHost } from "./local-host.js";

/** A debugger can place breakpoints only once it has seen the code, and nothing tells us when it has. */
const TIME_TO_PLACE_BREAKPOINTS_MS = 1500;

/** One part of the student's work, built and ready for calls. */
export interface StudentCode {
  host: LocalHost;
  locate: Locate;
  close(): Promise<void>;
}

/** Throws a BuildError, with all that there is to say, if the code does not build or does not load. */
export async function openCode(part: Part, files: SourceFiles): Promise<StudentCode> {
  const built = await buildProgram(part, files).catch((error: unknown) => {
    throw error instanceof BuildError ? unusable("Your code does not build:", error.message) : error;
  });
  const scratch = part.permits?.scratchFolder ? realpathSync(mkdtempSync(join(tmpdir(), "spifs-"))) : undefined;
  const host = isDebugging() ? debuggedHost(built, scratch) : await GuardedHost.open(built.program, scratch);
  const close = async (): Promise<void> => {
    await host.close();
    if (scratch !== undefined) rmSync(scratch, { recursive: true, force: true });
  };
  const code = { host, locate: locator(built), close };

  const problem = problemInLoading(code);
  if (problem !== undefined) {
    await close();
    const hint = "hint: what runs at the top level of your files, outside the class?";
    throw unusable("Your code does not load:", `${problem}\n${hint}`);
  }
  if (isDebugging()) await sleep(TIME_TO_PLACE_BREAKPOINTS_MS);
  return code;
}

/** Any call loads the code first, even one to an object that is not there. */
function problemInLoading({ host, locate }: Omit<StudentCode, "close">): string | undefined {
  const session = new Session(host, 0, 0);
  try {
    host.startClock(SETTINGS.caseSeconds);
    const outcome = session.call(-1, { operation: "importing it", args: [] });
    if (outcome.kind !== "misbehaved") return undefined;
    const location = outcome.position && locate(outcome.position);
    return location ? `${location}: ${outcome.message}` : outcome.message;
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    return stopped(error.kind, session, SETTINGS.caseSeconds).message;
  }
}

function unusable(title: string, details: string): BuildError {
  return new BuildError([title, ...indented(details, "  ")].join("\n"));
}
