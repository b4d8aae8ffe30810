import { expect, it } from "vitest";
import { brokenRules } from "./broken-rules.js";
import { histogram } from "./histogram.js";
import { finding, graded, stub, waiting } from "./results.fixture.js";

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
