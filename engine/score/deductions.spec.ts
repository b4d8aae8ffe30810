import { expect, it } from "vitest";
import { deductionText } from "../report/format-deductions.js";
import { scoreSubmission } from "./score-submission.js";

const weights = { read: 10, write: 7, copy: 3, list: 1 };
const broken = (rule, harm, ...tests) => ({ why: "broken", rule, harm, tests });

function partAfter(charges, unearned = [], { scoring = "rules", buildError = undefined } = {}) {
  const tests = Object.keys(weights).map((name) => ({
    name,
    sizes: [{ size: 16384, passed: 1, total: 2 }],
    failures: [{ state: name === "list" ? "not-checked" : "failed" }],
  }));
  const outcome = { part: "base", tests, buildError, ledger: { charges, unearned } };
  const course = { weights, scoring, partTwo: { mode: "off", points: 0 } };
  return scoreSubmission(outcome, [], course, [{ name: "base" }]).parts[0];
}

it("accounts for every point that was lost, and says what was not checked", () => {
  const { score, deductions } = partAfter(
    [
      broken("W1", "convention", "write"),
      broken("W4", "damage", "write"),
      broken("W5", "damage", "write"),
      broken("G7", "result", "copy"),
      { why: "not-checked", rule: "R2", harm: "result", tests: ["read"] },
      { why: "not-checked", rule: "C1", harm: "result", tests: ["copy"] },
      { why: "blocked", harm: "damage", tests: ["read"] },
    ],
    ["copy", "list"],
  );
  expect(deductions.map((it) => [it.points, deductionText(it)])).toEqual([
    [3, "no case shows copy working"],
    [1, "not checked: list, as other failures stopped every case"],
    [4.9, "rule W4 is broken: it costs 70% of write"],
    [2.1, "rule W5 is broken: it costs the rest of write"],
    [0, "rule W1 is broken: no points are left in write"],
    [7, "not checked: cases of read that need an operation that does not work"],
    [2, "not checked: rule R2 in read, as other failures came first"],
  ]);
  expect(score).toBe(1);
});

it("gives no account by cases, or of code that does not build", () => {
  const charges = [broken("W4", "damage", "write")];
  expect(partAfter(charges, [], { scoring: "cases" })).not.toHaveProperty("deductions");
  expect(partAfter(charges, [], { buildError: "Expected ;" })).not.toHaveProperty("deductions");
});
