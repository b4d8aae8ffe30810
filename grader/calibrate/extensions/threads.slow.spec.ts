import { describe, expect, it, onTestFinished } from "vitest";
import { scoreSubmission } from "../../../engine/score/score-submission.js";
import { classics, faulty } from "../../../reference/calibration/threads/faulty.js";
import { HINTS } from "../../../tests/extensions/threads/hints.js";
import { part } from "../../../tests/extensions/threads/part.js";
import { RELEASE_AFTER } from "../../../tests/extensions/threads/terms.js";
import { JudgePool } from "../../grade/run/pool.js";
import { quickJob, REFERENCE } from "../../grade/run/solutions.fixture.js";
import { applyEdits } from "../apply-edits.js";
import { checkExtension } from "./extension-grades.fixture.js";

// A part one that keeps its operations in fields hides the model answer's overrides, and keeps only its lock's marks.
const dueLosses = (partOne) =>
  partOne.includes("arrow functions in fields") ? ["threads-operations", "threads-refusals", "threads-sharing"] : [];
const { reference, outcomeOf, firstFailureOf } = await checkExtension(
  part,
  Object.entries(RELEASE_AFTER).flat(),
  dueLosses,
);

describe("a faulty lock", () => {
  it.each(classics)("fails the same way twice, and says why, when $name", async ({ name, hint }) => {
    const failure = await firstFailureOf(name);
    expect(failure).toMatchObject({ hint, hidden: false });
    expect(await firstFailureOf(name)).toEqual(failure);
  });

  const others = Object.values(HINTS).filter((hint) => !classics.some((bug) => bug.hint === hint));
  it.each(others.flatMap((hint) => faulty.find((bug) => bug.hint === hint) ?? []))(
    "gets a fitting hint when $name",
    async ({ name, hint }) => expect((await firstFailureOf(name)).hint).toBe(hint),
  );

  it("is shown the interleaving that breaks it", async () => {
    const [{ steps }] = (await outcomeOf("a writer checks, and then stores")).findings;
    expect(steps.map((step) => step.replace(/ +/, " "))).toEqual([
      "A.acquireWrite() A is frozen after 2 of its steps",
      "B.acquireWrite() B is inside",
      "A.resume() A is inside",
    ]);
  });
});

it("a safe lock that spins breaks one rule, and loses less than one that admits two writers", async () => {
  const pool = await JudgePool.open(1);
  onTestFinished(() => pool.close());
  const judge = (name) => {
    const source = applyEdits(reference, faulty.find((bug) => bug.name === name).edits);
    return pool.judge({ ...quickJob(REFERENCE, {}, { [part.entry]: source }), part: part.name });
  };
  const spinning = await judge("threads spin on counts that they look at under a guard word");
  const unsafe = await judge("a writer checks, and then stores");
  expect(spinning.ledger.charges.map(({ rule }) => rule)).toEqual(["TH5"]);
  for (const scoring of ["cases", "rules"]) {
    const course = { weights: part.weights, partTwo: { mode: "off", points: 0 }, scoring };
    const [safe, worse] = [spinning, unsafe].map((outcome) => scoreSubmission(outcome, [], course, [part]));
    expect(safe.score).toBeLessThan(safe.maxScore);
    expect(safe.score).toBeGreaterThan(worse.score);
  }
});
