import { BuildError, type Built } from "../../../engine/build/build-program.js";
import { buildSubmission } from "../../../engine/build/build-submission.js";
import { largestSize } from "../../../engine/disk-size.js";
import { planRuns, type Run } from "../../../engine/judge/plan.js";
import { Patience } from "../../../engine/judge/time-limit.js";
import { mergeSizes, skipped } from "../../../engine/judge/verdict.js";
import type { Part } from "../../../engine/part.js";
import type { Isolation } from "../../../engine/sandbox/command.js";
import { Sandbox } from "../../../engine/sandbox/sandbox.js";
import type { SandboxStatus } from "../../../engine/sandbox/sandbox-status.js";
import type { Suite } from "../../course/parts/suite.js";
import type { Failure } from "../../results/schema.js";
import { CaseRunner } from "./case-runner.js";
import { Foresight, type Habit } from "./foresight.js";
import type { Job, PartOutcome, TestOutcome } from "./job.js";

/** Room for a case's disks, and for an index that a solution keeps of them. */
const MEMORY_PER_DISK_BYTE = 2;

export interface Bench {
  part: Part;
  suite: Suite;
  /** What this thread has learnt from earlier submissions. It changes the speed, and never a verdict. */
  habits: Habit[];
  isolation: Isolation;
  status: SandboxStatus;
}

/** Builds one part of a submission and runs every case on it. It throws only for a fault of the grader's own. */
export async function judgePart(job: Job, { part, suite, habits, isolation, status }: Bench): Promise<PartOutcome> {
  const allTests = [...suite.publicTests, ...suite.hiddenTests];
  const plans = Object.keys(part.weights).map((name) => {
    const tests = allTests.filter((test) => test.name === name);
    const isHidden = (run: Run): number => Number(suite.hiddenTests.some((test) => test === run.test));
    // Public cases go first. Their failures are shown whole, so the code must have seen no hidden input to throw.
    return { name, runs: planRuns(tests, job.settings.sizes).sort((a, b) => isHidden(a) - isHidden(b)) };
  });

  let built: Built;
  try {
    built = await buildSubmission(part, job.files);
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    const tests = plans.map(({ name, runs }) => outcomeOf(name, runs, new Set(), []));
    return { part: part.name, buildError: error.message, tests };
  }

  const largestDisk = largestSize(job.settings.sizes);
  const memoryBytes = job.settings.limits.memoryMiB * 2 ** 20 + MEMORY_PER_DISK_BYTE * largestDisk;
  const start = (): Promise<Sandbox> =>
    Sandbox.start(built.program, isolation, { memoryBytes, permits: part.permits }, status);
  // A driver's calls may depend on anything that it reports.
  const foresight = new Foresight(part.driver === undefined ? habits : [], job.settings.seed);
  const runner = new CaseRunner(built, job.settings, foresight, start);
  try {
    const tests: TestOutcome[] = [];
    const patience = new Patience();
    for (const { name, runs } of plans) {
      const isSettled = job.stopAtFirstFailure && tests.some(({ failures }) => failures.length > 0);
      const { passed, failures } = await runTest(isSettled ? [] : runs, runner, patience, suite, job);
      tests.push(outcomeOf(name, runs, passed, failures));
    }
    foresight.remember();
    return { part: part.name, tests };
  } finally {
    await runner.close();
  }
}

async function runTest(
  runs: Run[],
  runner: CaseRunner,
  patience: Patience,
  { hiddenTests }: Suite,
  { stopAtFirstFailure }: Job,
): Promise<{ passed: Set<Run>; failures: Failure[] }> {
  const passed = new Set<Run>();
  const failures: Failure[] = [];
  for (const run of runs) {
    const reason = patience.reasonToSkip(run);
    const { result, verdict } =
      reason === undefined
        ? await runner.examine(run, { simplify: !stopAtFirstFailure })
        : { result: "failed" as const, verdict: skipped(run, reason) };
    patience.record(run, result);
    if (verdict === undefined) passed.add(run);
    else failures.push({ ...verdict, hidden: hiddenTests.some((test) => test === run.test) });
    if (verdict !== undefined && stopAtFirstFailure) break;
  }
  return { passed, failures: mergeSizes(failures) };
}

function outcomeOf(name: string, runs: Run[], passed: Set<Run>, failures: Failure[]): TestOutcome {
  const sizes = [...new Set(runs.map(({ size }) => size))].map((size) => {
    const atSize = runs.filter((run) => run.size === size);
    return { size, passed: atSize.filter((run) => passed.has(run)).length, total: atSize.length };
  });
  return { name, sizes, failures };
}
