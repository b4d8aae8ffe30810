import { afterAll, expect, it } from "vitest";
import { judgePart } from "../../../engine/judge/judge-part.js";
import { inThread } from "../../../engine/sandbox/thread.js";
import { AWKWARD_SOLUTIONS } from "../../../reference/sample/awkward-solutions.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { applyEdits } from "../../calibrate/apply-edits.js";
import { loadSuite } from "../../course/parts/suite.js";
import { JudgePool } from "./pool.js";
import { losses, quickJob, REFERENCE } from "./solutions.fixture.js";

const [used, fresh] = [await JudgePool.open(1), await JudgePool.open(1)];
afterAll(() => Promise.all([used.close(), fresh.close()]));

const awkward = (name) => quickJob(applyEdits(REFERENCE, AWKWARD_SOLUTIONS[name].edits));
const inKit = async (job, part = BASE_PART) => judgePart(job, part, await loadSuite(part), inThread);

it("a forgotten import fails in the kit as in a grade, in the same words", async () => {
  const job = awkward("forgets-an-import");
  const outcome = await used.judge(job);
  expect(JSON.stringify(outcome)).toContain("ReferenceError: MAX_OPEN_FILES is not defined");
  expect(await inKit(job)).toEqual(outcome);
});

it("a table on globalThis is new in every case, whoever was graded before", async () => {
  const job = awkward("fails-until-a-global-is-set");
  const alone = await fresh.judge(job);
  await used.judge(quickJob(REFERENCE));
  expect(await used.judge(job)).toEqual(alone);
  const crashes = alone.tests.flatMap(({ failures }) => failures).filter(({ reason }) => reason.includes("TypeError"));
  expect(crashes.length).toBeGreaterThan(10);
});

it.each(Object.keys(AWKWARD_SOLUTIONS).filter((name) => AWKWARD_SOLUTIONS[name].isCorrect))(
  "a correct solution that %s gets full marks",
  async (name) => expect(losses(await used.judge(awkward(name)))).toEqual([]),
);
