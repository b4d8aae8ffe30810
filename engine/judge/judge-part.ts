import { BuildError } from "../build/build-program.js";
import type { Part } from "../part.js";
import type { StartHost } from "../sandbox/running-host.js";
import type { SourceFiles } from "../source-files.js";
import { CaseRunner, type CaseResult, type JudgeSettings } from "./case-runner.js";
import { problemInLoading } from "./check-loading.js";
import { outcomeOfPart, type PartOutcome } from "./part-outcome.js";
import { planRuns, type PlanSettings, type Run, type Test } from "./plan.js";

export interface Suite {
  publicTests: readonly Test[];
  hiddenTests: readonly Test[];
}

/** One part of one solution, to be run against all of that part's tests. */
export interface Job {
  /** The part's name. */
  part: string;
  files: SourceFiles;
  settings: JudgeSettings;
  /** For mutation testing, where one failure says it all. The cases after it count as not passed. */
  stopAtFirstFailure?: boolean;
}

/** Builds one part of a solution and runs every case on it. It throws only for a fault that is not the solution's. */
export async function judgePart(job: Job, part: Part, suite: Suite, startHost: StartHost): Promise<PartOutcome> {
  const runs = planPart(part, suite, job.settings);
  let runner: CaseRunner;
  try {
    runner = await CaseRunner.open(part, job.files, job.settings, startHost);
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    return { ...outcomeOfPart(part, runs, []), buildError: error.message };
  }
  try {
    const results: CaseResult[] = [];
    for (const run of runs) {
      results.push(await runner.run(run, { simplify: !job.stopAtFirstFailure }));
      if (job.stopAtFirstFailure && results.at(-1)?.verdict) break;
    }
    // A loop at the top level stops every case in its first call, though the constructor is not to blame.
    if (!job.stopAtFirstFailure && results.every(({ verdict }) => verdict)) {
      const problem = await problemInLoading(runner, part, job.files, job.settings, startHost);
      if (problem?.isEndless) return { ...outcomeOfPart(part, runs, []), buildError: problem.message };
    }
    return outcomeOfPart(part, runs, results);
  } finally {
    await runner.close();
  }
}

/** Public cases go first. Their failures are shown whole, so the code must not have seen a hidden input by then. */
export function planPart(part: Part, { publicTests, hiddenTests }: Suite, settings?: PlanSettings): Run[] {
  const runs = Object.keys(part.weights).flatMap((name) =>
    planRuns(
      [...publicTests, ...hiddenTests].filter((test) => test.name === name),
      settings,
    ),
  );
  const hidden = runs.filter(({ test }) => hiddenTests.includes(test)).map((run) => ({ ...run, isHidden: true }));
  return [...runs.filter(({ test }) => !hiddenTests.includes(test)), ...hidden];
}
