import { expect, it } from "vitest";
import { BASE_PART } from "../../tests/part-one/part.js";
import { LIBRARY } from "./calibration.fixture.js";
import { mutantsOf } from "./mutants.js";
import { mutatePart } from "./mutate-part.js";

const SOURCE = "function isSmall(n) { return n < 2; }";

/** A suite that tries only 0 and 5, and so cannot see the boundary. */
async function judge(source) {
  const isSmall = new Function(`${source}; return isSmall;`)();
  return { tests: [{ failures: isSmall(0) === true && isSmall(5) === false ? [] : ["wrong"] }] };
}

it("each mutant has one change, and a name that says where and what", () => {
  expect(mutantsOf(SOURCE)).toEqual([
    { name: "isSmall: return n < 2; → ;", source: "function isSmall(n) { ; }" },
    { name: "isSmall: n < 2 → n <= 2", source: "function isSmall(n) { return n <= 2; }" },
    { name: "isSmall: n < 2 → n > 2", source: "function isSmall(n) { return n > 2; }" },
    { name: "isSmall: 2 → (3)", source: "function isSmall(n) { return n < (3); }" },
    { name: "isSmall: 2 → (1)", source: "function isSmall(n) { return n < (1); }" },
  ]);
});

it("a survivor with no explanation is a problem, and so is an explanation with no survivor", async () => {
  const survivors = {
    "isSmall: 2 → (3)": "Why not.",
    "isSmall: 2 → (1)": "Nor this.",
    "isSmall: n < 2 → n > 2": "Old.",
  };
  const { counts, explained, problems } = await mutatePart(BASE_PART, { reference: SOURCE, survivors }, judge);
  expect(counts).toEqual({ built: 5, killed: 2 });
  expect(explained).toHaveLength(2);
  expect(problems.map((problem) => problem.split("\n")[0])).toEqual([
    "Survived: isSmall: n < 2 → n <= 2",
    "Explained, but not a survivor: isSmall: n < 2 → n > 2",
  ]);
});

it("no mutant counts as killed while the reference itself fails", async () => {
  const { counts, problems } = await mutatePart(
    BASE_PART,
    { reference: SOURCE.replace("2", "9"), survivors: {} },
    judge,
  );
  expect(counts.killed).toBe(0);
  expect(problems).toEqual([expect.stringContaining("The reference itself fails")]);
});

it("every explanation of part one is of a mutant that the reference still has", () => {
  const names = mutantsOf(LIBRARY.reference).map(({ name }) => name);
  expect(Object.keys(LIBRARY.survivors).filter((name) => !names.includes(name))).toEqual([]);
});
