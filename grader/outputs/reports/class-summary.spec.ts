import { expect, it } from "vitest";
import { ruleOf } from "../../../engine/part.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { brokenRules, histogram } from "./class-summary.js";
import { finding, graded, resultsOf, stub, unmarked, waiting } from "./results.fixture.js";
import { renderTerminal } from "./terminal.js";

it("puts a score on a bin's edge in the upper bin, keeps the last for full marks, and leaves out reviews", () => {
  const scores = [0, 8.09, 8.1, 8.99, 9, 10].map((score) => graded("a", {}, { score, maxScore: 9 }));
  const counts = histogram([...scores, waiting("b", "why")]).map(({ count }) => count);
  expect(counts).toEqual([1, 0, 0, 0, 0, 0, 0, 0, 1, 2, 2]);
});

it("counts students by rule, each once, and passes over results that have no findings", () => {
  const inRead = finding({ rule: "G1", operation: "read", harm: "convention" });
  const rules = brokenRules([
    graded("a", {}, { findings: [finding({ rule: "R2", harm: "result" }), { ...inRead, operation: "copy" }, inRead] }),
    graded("b", {}, { findings: [finding(), inRead] }),
    stub("c"),
  ]);
  expect(rules.map(({ rule, students, operations }) => [rule, students, ...operations])).toEqual([
    ["G1", 2, "read", "copy"],
    ["W4", 1, "write"],
    ["R2", 1, "write"],
  ]);
});

it("counts the rules that a finding also breaks, in their own words", () => {
  const rules = brokenRules([
    graded("a", {}, { findings: [finding({ alsoBreaks: ["W2"] })] }),
    graded(
      "b",
      {},
      { findings: [finding({ rule: "W1", alsoBreaks: ["W2"] }), finding({ rule: "W5", alsoBreaks: ["W2"] })] },
    ),
  ]);
  expect(rules[0]).toMatchObject({ rule: "W2", students: 2, text: ruleOf(BASE_PART, "W2").text.replaceAll("`", "") });
});

it("shows the tests' points in the terminal while the marking is unfinished", () => {
  const show = (...submissions) => renderTerminal(resultsOf(submissions), { colour: false, width: 100 });
  const text = show(unmarked(graded("ann")), unmarked(stub("ben")), waiting("cy", "It is a .rar archive."));
  expect(text).toMatch(/Score +Tests.*\nann +review +100\/100\nben +review +0\/100 .*\ncy +review\n/);
  expect(text).toContain("2 of 3 submissions tested, and 2 still to be marked by hand.\nIn the tests: mean 50,");
  expect(show(unmarked(graded("ann")))).toContain("Tests: 100/100");
});
