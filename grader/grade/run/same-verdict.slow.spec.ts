import fc from "fast-check";
import { afterAll, expect, it } from "vitest";
import { CaseRunner } from "../../../engine/judge/case-runner.js";
import { judgePart, planPart } from "../../../engine/judge/judge-part.js";
import { inThread } from "../../../engine/sandbox/thread.js";
import { AWKWARD_SOLUTIONS } from "../../../reference/sample/awkward-solutions.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { applyEdits } from "../../calibrate/apply-edits.js";
import { loadLibrary } from "../../calibrate/library.js";
import { referenceFiles } from "../../course/parts/read-sources.js";
import { PARTS } from "../../course/parts/catalog.js";
import { loadSuite } from "../../course/parts/suite.js";
import { JudgePool } from "./pool.js";
import { quickJob } from "./solutions.fixture.js";

const [oneAtATime, sideBySide] = [await JudgePool.open(1), await JudgePool.open(3)];
afterAll(() => Promise.all([oneAtATime.close(), sideBySide.close()]));

const inKit = async (job, part = BASE_PART) => judgePart(job, part, await loadSuite(part), inThread);

/** Every solution of the calibration, and the awkward ones. */
const SOLUTIONS = await Promise.all(
  PARTS.map(async (part) => {
    const { reference, correct, faulty } = await loadLibrary(part);
    const edited = [...faulty, ...(part === BASE_PART ? Object.values(AWKWARD_SOLUTIONS) : [])];
    const jobOf = (source) => ({
      ...quickJob(""),
      part: part.name,
      files: { ...referenceFiles(), [part.entry]: source },
    });
    const jobs = (sources) => fc.constantFrom(...sources.map((source) => ({ part, job: jobOf(source) })));
    return {
      correct: jobs(correct.map(({ source }) => source)),
      faulty: jobs(edited.map(({ edits }) => applyEdits(reference, edits))),
    };
  }),
);
const [partOne, ...extensions] = SOLUTIONS;
const CLASS = fc.tuple(partOne.correct, partOne.faulty, fc.oneof(...extensions.map(({ faulty }) => faulty)));

/** Each run's verdict, when the runs take place in the order that `seed` draws. */
async function verdictsOf({ part, job }, seed) {
  const runs = planPart(part, await loadSuite(part), job.settings);
  const [order] =
    seed === undefined ? [runs] : fc.sample(fc.shuffledSubarray(runs, { minLength: runs.length }), { seed });
  const runner = await CaseRunner.open(part, job.files, job.settings, inThread);
  const verdicts = [];
  for (const run of order) verdicts[runs.indexOf(run)] = (await runner.run(run, { simplify: false })).verdict;
  await runner.close();
  return verdicts;
}

it("verdicts are equal in kit and grader, alone and in a class, with any jobs and in any order of cases", async () => {
  const isEqualEverywhere = fc.asyncProperty(CLASS, fc.integer(), async (solutions, seed) => {
    const inClass = await Promise.all(solutions.map(({ job }) => sideBySide.judge(job)));
    for (const [index, solution] of [...solutions.entries()].reverse()) {
      expect(await oneAtATime.judge(solution.job)).toEqual(inClass[index]);
      expect(await inKit(solution.job, solution.part)).toEqual(inClass[index]);
      expect(await verdictsOf(solution, seed)).toEqual(await verdictsOf(solution));
    }
  });
  await fc.assert(isEqualEverywhere, { seed: 10, numRuns: 3, endOnFailure: true });
}, 900_000);
