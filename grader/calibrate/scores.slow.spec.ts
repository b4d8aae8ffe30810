import { describe, expect, it, onTestFinished } from "vitest";
import { ERROR_MEANINGS } from "../../skeleton/base/index.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import { stubFiles } from "../course/parts/read-sources.js";
import { JudgePool } from "../grade/run/pool.js";
import { losses, quickJob, referenceWith } from "../grade/run/solutions.fixture.js";
import { ALL_RUNS, QUICK_RUNS, runInProcess } from "./calibration.fixture.js";

const OPERATIONS = Object.keys(BASE_PART.weights).slice(0, 10);
const passed = (results) => results.filter(({ failure }) => !failure);
const titlesOf = (results) => results.map((run) => `${run.test.name} › ${run.case.title}`);

const solutionOf = (body) => `
  import { BaseFileSystem, FsError } from "./base/index.js";
  export class FileSystem extends BaseFileSystem {
    next = 0;
    ${OPERATIONS.map((operation) => `${operation}(a, b, count) { const operation = "${operation}"; ${body} }`).join("\n")}
  }`;

describe("a solution scores exactly 0", () => {
  const PLAUSIBLE = 'return operation === "open" ? this.next++ : operation === "list" ? "" : count;';

  it.each([
    ["is the stubs", stubFiles()["file-system.ts"]],
    ["returns what looks right, and counts descriptors", solutionOf(PLAUSIBLE)],
  ])("if it %s", async (_, source) => {
    expect(titlesOf(passed(await runInProcess(source, ALL_RUNS)))).toEqual([]);
  });

  it.each([
    ...["undefined", "0", '""', "count", "this.next++"].map((value) => `return ${value};`),
    ...Object.keys(ERROR_MEANINGS).map((code) => `throw new FsError("${code}");`),
    'throw new Error("no");',
  ])("if every operation is: %s", async (body) => {
    expect(titlesOf(passed(await runInProcess(solutionOf(body), QUICK_RUNS)))).toEqual([]);
  });
});

it.each(OPERATIONS)("a stub for %s costs its own test, those that need it, and the last two", async (name) => {
  const results = await runInProcess(referenceWith(name, 'throw new Error("not implemented");'), QUICK_RUNS);
  const lost = name === "open" ? ["open", "close", "read", "write"] : [name];
  const failing = results.filter(({ failure }) => failure).map(({ test }) => test.name);
  expect(new Set(failing)).toEqual(new Set([...lost, "lifecycle", "capacity"]));
  expect(titlesOf(passed(results).filter(({ test }) => lost.includes(test.name)))).toEqual([]);
});

it("the same input gives the same results, even from a solution that throws dice, and the seed changes them", async () => {
  const pool = await JudgePool.open(2);
  onTestFinished(() => pool.close());
  const judge = (...args) => pool.judge(quickJob(...args));
  const source = referenceWith("write", "if (Math.random() < 0.2) return 0;");
  const [first, second, reseeded] = await Promise.all([judge(source), judge(source), judge(source, { seed: 2 })]);
  expect(losses(first)).toContain("write");
  expect(second).toEqual(first);
  expect(reseeded).not.toEqual(first);
});
