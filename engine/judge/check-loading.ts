// What goes wrong at the top level of a solution's files, before there is a class to call.
import type { Built } from "../build/build-program.js";
import type { Outcome } from "../host/protocol.js";
import type { Part } from "../part.js";
import { HostLost, type StartHost } from "../sandbox/running-host.js";
import type { SourceFiles } from "../source-files.js";
import type { CaseFailure } from "./case-failure.js";
import { CaseRunner, type JudgeSettings } from "./case-runner.js";
import { Session } from "./session.js";
import { stopped } from "./verdict.js";

/** Far more than filling a table takes, and few enough to be reached within the time limit. */
const MOST_TURNS = 1_000_000;
/** A loop as esbuild prints it, up to its condition. The group matches in `for (;;)`, which has no condition. */
const LOOP = /\bwhile \(|\bfor \([^;\n]*; (?=(;)?)/g;

export interface LoadingProblem {
  message: string;
  /** It did not throw, but had to be stopped. */
  isEndless: boolean;
}

/** `runner` has been opened with the other arguments. */
export async function problemInLoading(
  runner: CaseRunner,
  ...opening: [Part, SourceFiles, JudgeSettings, StartHost]
): Promise<LoadingProblem | undefined> {
  const [part, files, settings, startHost] = opening;
  const { outcome, failure, location } = await load(runner, settings);
  if (failure === undefined) {
    if (outcome?.kind !== "misbehaved") return undefined;
    return { message: location ? `${location}: ${outcome.message}` : outcome.message, isEndless: false };
  }
  // Code that is stopped cannot say where it was, so it runs again with loops that give up.
  const counted = await CaseRunner.open(part, files, settings, (built, room) => startHost(countTurns(built), room));
  const loop = (await load(counted, settings).finally(() => counted.close())).location?.replace(/:\d+$/, "");
  const message = loop ? `${loop}: this loop runs as soon as the file is imported, and does not end` : failure.message;
  return { message, isEndless: true };
}

/** Any call loads the code first, even one to an object that is not there. */
async function load(
  runner: CaseRunner,
  { limits }: JudgeSettings,
): Promise<{ outcome?: Outcome; location?: string; failure?: CaseFailure }> {
  const host = await runner.host();
  const session = new Session(host, 0, 1);
  try {
    host.startClock(limits.caseSeconds);
    const outcome = session.call(-1, { operation: "importing it", args: [] });
    return {
      outcome,
      location: outcome.kind === "misbehaved" ? outcome.position && runner.locate(outcome.position) : undefined,
    };
  } catch (error) {
    if (!(error instanceof HostLost)) throw error;
    return { failure: stopped(await runner.stopHost(), session, limits.caseSeconds) };
  }
}

/** Each loop's condition throws after MOST_TURNS. No line moves, so the source map still holds. */
function countTurns({ program, sourceMap }: Built): Built {
  const check = `++$turns > ${MOST_TURNS} && null.endless, `;
  const code = program.code.replace(LOOP, (start, isEmpty?: string) => start + check + (isEmpty ? "true" : ""));
  return { program: { ...program, code: `let $turns = 0; ${code}` }, sourceMap };
}
