import { expect, it } from "vitest";
import { isLoweredTooOften, mendPairs } from "./mend-pairs.js";

const part = { name: "base", weights: { write: 100 } };
const outcomeOf = (passed) => ({ part: "base", tests: [{ name: "write", sizes: [{ passed, total: 10 }] }] });
const LETTERS = [..."abcdefghijklmnop"];
const bugs = LETTERS.map((name) => ({ name, edits: [[name, name.toUpperCase()]], outcome: outcomeOf(5) }));

it.each([
  { both: 5, isLowered: false },
  { both: 6, isLowered: true },
])("two bugs that score 50 alone, and pass $both of 10 together", async ({ both, isLowered }) => {
  const { kept, lowered } = await mendPairs(part, LETTERS.join(""), bugs, async () => outcomeOf(both));
  expect(kept.of).toBeGreaterThan(2);
  expect([kept.met, lowered.length]).toEqual(isLowered ? [0, kept.of] : [kept.of, 0]);
  expect(isLoweredTooOften([kept])).toBe(isLowered);
});

it("the rate is taken over all parts, and one case is no rate", () => {
  const [one, many] = [
    { met: 23, of: 24 },
    { met: 200, of: 200 },
  ];
  expect([[one], [one, one], [one, one, many]].map(isLoweredTooOften)).toEqual([false, true, false]);
});
