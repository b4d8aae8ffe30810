import { expect, it } from "vitest";
import { formatDeductions } from "../report/format-deductions.js";
import { screenOf } from "../report/layout.js";
import { seededRandom } from "../seeded-random.js";
import { scoreSubmission } from "./score-submission.js";

const WEIGHTS = { copy: 20, write: 60, together: 20 };
const PART = { name: "base", title: "", weights: WEIGHTS };
const bug = (operation, rule, harm = "result") => ({ operation, rule, harm, alsoIn: [], part: "base" });

/** Each test has two cases of each kind. `fails` gives the findings that a case meets. */
function scored(findings, fails, weights = WEIGHTS) {
  const cases = Object.keys(WEIGHTS).flatMap((test) =>
    ["everyday", "public", "hidden"].flatMap((kind) =>
      [0, 1].map((index) => {
        const violations = fails({ test, kind, index }).map((finding) => ({ ...findings[finding], finding }));
        const called = test === "together" ? [["copy", "write"][index]] : [test];
        return { test, kind, called, violations, ending: violations.length > 0 ? "failed" : "passed" };
      }),
    ),
  );
  const tests = Object.keys(WEIGHTS).map((name) => ({ name, sizes: [], failures: [] }));
  const outcome = { part: "base", tests, findings, log: { cases, idle: [] } };
  return scoreSubmission(outcome, [], { weights, partTwo: { mode: "off", points: 0 }, scoring: "findings" }, [PART]);
}
const firstIn =
  (test, ...kinds) =>
  (one) =>
    one.test === test && one.index === 0 && kinds.includes(one.kind) ? [0] : [];

it.each([
  ["damage", ["everyday"], 14], // 1.8 × 30^0.6
  ["result", ["everyday"], 12],
  ["convention", ["everyday"], 6.9],
  ["result", ["hidden"], 6], // 1.5 × 10^0.6
  ["result", ["public", "hidden"], 9.1],
  ["result", ["public"], 6.6], // 6, but the kit showed 9.1
])("%s in half of write's %s cases costs %s", (harm, kinds, cost) => {
  const { score, findings } = scored([bug("write", "W1", harm)], firstIn("write", ...kinds));
  expect([findings[0].cost, score]).toEqual([cost, 100 - cost]);
});

it("an unwritten operation loses its test and the everyday cases that call it, and a faulty one no more", () => {
  const inCopy =
    (...all) =>
    ({ test, index }) =>
      test === "copy" || (test === "together" && index === 0) ? all : [];
  expect(scored([bug("copy", "G7")], inCopy(0)).tests.map(({ score }) => score)).toEqual([0, 60, 10]);
  const three = ["P1", "N4", "G2"].map((rule) => bug("copy", rule, "damage"));
  expect(scored(three, inCopy(0, 1, 2)).findings.map(({ cost }) => cost)).toEqual([19, 11, 0]);
});

it("costs follow the course's weights, and an operation that is worth 0 costs nothing elsewhere", () => {
  const halved = { copy: 10, write: 30, together: 10 };
  expect(scored([bug("write", "W1", "damage")], firstIn("write", "everyday"), halved).findings[0].cost).toBe(6.9);
  expect(scored([bug("copy", "G7")], firstIn("together", "everyday"), { ...WEIGHTS, copy: 0 }).score).toBe(80);
});

it("a failure that names no rule still costs", () => {
  const cases = [{ test: "write", kind: "public", called: [], violations: [], ending: "failed" }];
  const outcome = { part: "base", tests: [{ name: "write", sizes: [] }], findings: [], log: { cases, idle: [] } };
  const course = { weights: { write: 100 }, partTwo: { mode: "off" }, scoring: "findings" };
  expect(scoreSubmission(outcome, [], course, [PART]).parts[0].deductions).toMatchObject([
    { why: "unexplained", points: 19 },
  ]);
});

it("the costs add up to what was lost, in the findings, the account and the tests alike", () => {
  const random = seededRandom(5);
  const sum = (items, key) => Number(items.reduce((total, item) => total + item[key], 0).toFixed(2));
  for (let round = 0; round < 200; round++) {
    const weights = Object.fromEntries(Object.keys(WEIGHTS).map((name) => [name, Math.ceil(random() * 999) / 70]));
    const all = [bug("write", "W1", "damage"), bug("copy", round % 2 ? "G7" : "G1"), bug("constructor", "H3")];
    const { score, maxScore, findings, parts, tests } = scored(
      all,
      () => [0, 1, 2].filter(() => random() < 0.3),
      weights,
    );
    const lost = Number((maxScore - score).toFixed(2));
    expect([sum(findings, "cost"), sum(parts[0].deductions, "points"), sum(tests, "score")]).toEqual([
      lost,
      lost,
      score,
    ]);
  }
});

it("the account has a line for each finding, and their sum", () => {
  const fails = (one) => (one.test === "copy" ? [1] : firstIn("write", "everyday")(one));
  const { parts } = scored([bug("write", "W4", "damage"), bug("copy", "G7")], fails);
  expect(formatDeductions(parts[0].deductions, screenOf({ colour: false, width: 100 }))).toEqual([
    "Points lost:",
    "     −14  write breaks rule W4",
    "     −30  not written yet, with all that needs it: copy",
    "  The costs add up to 44. Each bug costs once, by its harm and by how much it spoils.",
  ]);
});
