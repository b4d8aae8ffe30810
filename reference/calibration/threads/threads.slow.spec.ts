import { describe, expect, it } from "vitest";
import { scoreSubmission } from "../../../engine/score/score-submission.js";
import { instead } from "./edits.js";
import { classics, faulty } from "./faulty.js";
import { HINTS } from "../../../tests/extensions/threads/hints.js";
import { part } from "../../../tests/extensions/threads/part.js";
import { RELEASE_AFTER } from "../../../tests/extensions/threads/terms.js";
import { quickJob, REFERENCE } from "../../../grader/grade/run/solutions.fixture.js";
import { applyEdits } from "../../../grader/calibrate/apply-edits.js";
import { checkExtension } from "../extension-grades.fixture.js";

// A part one that keeps its operations in fields hides the model answer's overrides, and keeps only its lock's marks.
const dueLosses = (partOne) =>
  partOne.includes("arrow functions in fields") ? ["threads-operations", "threads-refusals", "threads-sharing"] : [];
const { reference, judge, outcomeOf, firstFailureOf, findingsOf } = await checkExtension(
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

  it("is told which methods may be stuck, when a thread that could wake another never comes back", async () => {
    const source = applyEdits(reference, [instead("releaseWrite", "for (;;);")]);
    const { tests } = await judge(source, REFERENCE, { stopAtFirstFailure: true });
    const [failure] = tests.flatMap(({ failures }) => failures);
    expect(failure).toMatchObject({ operation: "releaseWrite or acquireWrite", rule: "G6" });
  });

  it("is blamed for a race in the method that also loses one alone", async () => {
    const { settings } = quickJob(REFERENCE, { sizes: undefined });
    const { findings } = await outcomeOf("readers count down without Atomics", { settings });
    expect(findings[0]).toMatchObject({ operation: "releaseRead", rule: "TH6", alsoIn: [] });
  });
});

it("a bug that needs no threads is put down to the earlier call that made it", async () => {
  expect(await findingsOf("a write that ends at the block's end goes back to the start")).toEqual(["write W6"]);
});

it("a safe lock that spins breaks one rule, and loses less than one that admits two writers", async () => {
  const spinning = await outcomeOf("threads spin on counts that they look at under a guard word");
  const unsafe = await outcomeOf("a writer checks, and then stores");
  expect(spinning.ledger.charges.map(({ rule }) => rule)).toEqual(["TH5"]);
  for (const scoring of ["cases", "rules"]) {
    const course = { weights: part.weights, partTwo: { mode: "off", points: 0 }, scoring };
    const [safe, worse] = [spinning, unsafe].map((outcome) => scoreSubmission(outcome, [], course, [part]));
    expect(safe.score).toBeLessThan(safe.maxScore);
    expect(safe.score).toBeGreaterThan(worse.score);
  }
});
