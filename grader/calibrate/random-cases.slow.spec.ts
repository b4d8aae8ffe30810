import { expect, it, onTestFinished } from "vitest";
import { DEFAULT_SIZES } from "../../engine/disk-size.js";
import { CaseRunner } from "../../engine/judge/case-runner.js";
import { inThread } from "../../engine/sandbox/thread.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import { JudgePool } from "../grade/run/pool.js";
import { quickJob } from "../grade/run/solutions.fixture.js";
import { makeKit } from "../materials/kit/kit.fixture.js";
import { applyEdits } from "./apply-edits.js";
import { bugNamed, LIBRARY, QUICK_RUNS, runInProcess } from "./calibration.fixture.js";

const SEEDS = Array.from({ length: 20 }, (_, index) => index + 2);

const RANDOM_RUNS = QUICK_RUNS.filter((run) => run.case.title.startsWith("random"));

const randomFailures = async (source, seed) =>
  (await runInProcess(source, RANDOM_RUNS, seed)).filter(({ failure }) => failure);

it("whatever the seed, random calls fault no correct solution", async () => {
  for (const seed of SEEDS) {
    const { name, source } = LIBRARY.correct[seed % LIBRARY.correct.length];
    expect(await randomFailures(source, seed), `${name}, seed ${seed}`).toEqual([]);
  }
});

it("whatever the seed, the first failure of random calls comes with a short test", async () => {
  let count = 0;
  for (const seed of SEEDS) {
    const { name, edits } = LIBRARY.faulty[(seed * 17) % LIBRARY.faulty.length];
    const { files, settings } = quickJob(applyEdits(LIBRARY.reference, edits), { seed });
    const runner = await CaseRunner.open(BASE_PART, files, settings, inThread);
    let verdict;
    for (const run of RANDOM_RUNS) verdict ??= (await runner.run({ ...run, isHidden: true })).verdict;
    await runner.close();
    if (verdict === undefined) continue;
    count++;
    expect(verdict.reproduction, `${name}, seed ${seed}`).toContain("this.mount(");
    // Only a full table of descriptors takes more than a handful of calls.
    const calls = verdict.reproduction.split("\n").filter((line) => /\bfs\./.test(line) && !/= fs.open/.test(line));
    expect(calls.length, verdict.reproduction).toBeLessThanOrEqual(12);
  }
  expect(count).toBeGreaterThan(SEEDS.length / 4);
});

it("a printed test, saved in a kit, fails on the faulty solution and passes on the reference", async () => {
  const [pool, kit] = await Promise.all([JudgePool.open(1), makeKit()]);
  onTestFinished(() => Promise.all([pool.close(), kit.remove()]));
  const source = applyEdits(
    LIBRARY.reference,
    [
      "overwriting grows the size",
      "read does not advance",
      "a name may hold an underscore",
      "an open file can be removed",
    ].flatMap((name) => bugNamed(name).edits),
  );
  const { tests } = await pool.judge(quickJob(source));
  const found = tests.flatMap(({ failures }) => failures).filter(({ reproduction }) => reproduction);
  expect(found.length).toBeGreaterThanOrEqual(3);
  await kit.solve({ "file-system.ts": source });
  for (const [index, { reproduction }] of found.entries()) {
    expect(reproduction.split("\n").length, reproduction).toBeLessThanOrEqual(18);
    await kit.write({ [`tests/replay${index}.test.ts`]: reproduction });
  }
  const { output, exitCode } = await kit.run("test", ["replay", "--reporter", "json", "--outputFile", "run.json"]);
  const { numPassedTests, numFailedTests } = JSON.parse(await kit.read("run.json"));
  expect([exitCode, numPassedTests, numFailedTests], output).toEqual([1, 0, found.length * DEFAULT_SIZES.length]);

  await kit.solve({ "file-system.ts": LIBRARY.reference });
  expect(await kit.run("test", ["replay"])).toEqual({ exitCode: 0, output: expect.stringContaining("✓ replay") });
});
