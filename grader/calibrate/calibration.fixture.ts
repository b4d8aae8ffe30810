import { onTestFinished } from "vitest";
import { buildProgram } from "../../engine/build/build-program.js";
import { inThread } from "../../engine/sandbox/thread.js";
import { planRuns } from "../../engine/judge/plan.js";
import { Session } from "../../engine/judge/session.js";
import { attempt } from "../../engine/judge/verdict.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import { loadSuite } from "../course/parts/suite.js";
import { applyEdits } from "./apply-edits.js";
import { loadLibrary } from "./library.js";

export const LIBRARY = await loadLibrary(BASE_PART);

export function bugNamed(name) {
  const bug = LIBRARY.faulty.find((bug) => bug.name === name);
  if (bug === undefined) throw new Error(`the library has no bug "${name}"`);
  return bug;
}

export const sourceWith = (bugName) => applyEdits(LIBRARY.reference, bugNamed(bugName).edits);

export const { publicTests, hiddenTests } = await loadSuite(BASE_PART);

/** Every run of part one: at the default sizes, or at the smallest disk only. */
export const ALL_RUNS = planRuns([...publicTests, ...hiddenTests]);
export const QUICK_RUNS = ALL_RUNS.filter(({ size }) => size === 16384);

/** A thread that runs `source` until the running spec ends. */
export async function hostOf(source) {
  const host = await inThread(await buildProgram(BASE_PART, { "file-system.ts": source }), {});
  onTestFinished(() => host.close());
  return host;
}

/** How each run ends. The solutions are our own, so they need no sandbox, and that is several times quicker. */
export async function runInProcess(source, runs, seed = 1) {
  const host = await hostOf(source);
  return runs.map((run) => ({ ...run, failure: attempt(run, new Session(host, run.size, seed)) }));
}
