import { expect, it } from "vitest";
import { commonMistakes } from "./common-mistakes.js";
import { histogram } from "./histogram.js";
import { failure, graded, stub, waiting } from "./results.fixture.js";

it("puts a score on a bin's edge in the upper bin, keeps the last for full marks, and leaves out reviews", () => {
  const scores = [0, 8.09, 8.1, 8.99, 9, 10].map((score) => graded("a", {}, { score, maxScore: 9 }));
  const counts = histogram([...scores, waiting("b", "why")]).map(({ count }) => count);
  expect(counts).toEqual([1, 0, 0, 0, 0, 0, 0, 0, 1, 2, 2]);
});

it("counts mistakes in students, by hint or else by case", () => {
  const hinted = (title: string) => failure({ case: title, hint: "why?" });
  const mistakes = commonMistakes([
    graded("a", { list: [failure({ case: "plain" })], read: [hinted("x"), hinted("y")], write: [hinted("z")] }),
    graded("b", { read: [hinted("x"), failure({ case: "skipped", state: "not-checked" })] }),
  ]);
  expect(mistakes).toEqual([
    { text: "why?", tests: ["read", "write"], students: 2 },
    { text: "plain", tests: ["list"], students: 1 },
  ]);
});

it("counts a stub as one mistake", () => {
  expect(commonMistakes([stub("a")])).toMatchObject([
    { text: "no case passes: it is not implemented yet", students: 1 },
  ]);
});
