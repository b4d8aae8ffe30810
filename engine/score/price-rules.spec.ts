import { expect, it } from "vitest";
import { seededRandom } from "../seeded-random.js";
import { DEFAULT_PRICES, priceRules, WHOLE } from "./price-rules.js";

const TESTS = ["a", "b", "c", "d", "e"];
const HARMS = ["damage", "result", "convention"];

const broken = (harm, ...tests) => ({ why: "broken", harm, tests });

function lossOf(ledger, weights, prices) {
  const losses = [...priceRules(ledger, weights, prices)];
  return losses.reduce((sum, [test, loss]) => sum + weights[test] * loss, 0) / WHOLE;
}

/** Courses and ledgers of every shape, the same ones each time. */
function* samples() {
  const random = seededRandom(11);
  const below = (limit) => Math.floor(random() * limit);
  const someTests = () => [...new Set([TESTS[below(5)], ...TESTS.filter(() => random() < 0.25)])];
  const cost = () => broken(HARMS[below(3)], ...someTests());
  for (let round = 0; round < 400; round++) {
    yield {
      weights: Object.fromEntries(TESTS.map((test) => [test, 1 + below(20)])),
      prices: Object.fromEntries(HARMS.map((harm) => [harm, 1 + below(100)])),
      charges: Array.from({ length: below(7) }, cost),
      unearned: TESTS.filter(() => random() < 0.15),
      further: cost(),
    };
  }
}

it("a rule costs its class's share of its test, and a shared rule costs once, in the heaviest", () => {
  const charges = [broken("damage", "a"), broken("convention", "a"), broken("result", "a", "b", "c")];
  const losses = priceRules({ charges, unearned: ["d"] }, { a: 6, b: 12, c: 8, d: 30 }, DEFAULT_PRICES);
  expect(Object.fromEntries(losses)).toEqual({ a: 7500, b: 2000, c: 0, d: WHOLE });
});

it("mending never lowers a score: not a rule, not one operation of a shared rule, and not a missing operation", () => {
  for (const { weights, prices, charges, unearned, further } of samples()) {
    const loss = (more, lost = unearned) => lossOf({ charges: [...charges, ...more], unearned: lost }, weights, prices);
    const narrower = { ...further, tests: further.tests.slice(1) };
    expect(loss([narrower])).toBeLessThanOrEqual(loss([further]));
    expect(loss([])).toBeLessThanOrEqual(loss([narrower]));
    // Writing an operation at last may break any number of its rules.
    const attempt = HARMS.map((harm) => broken(harm, further.tests[0]));
    expect(loss(attempt)).toBeLessThanOrEqual(loss([], [...unearned, further.tests[0]]));
  }
});

it("every broken rule costs something until its tests are empty, and no test loses more than it has", () => {
  for (const { weights, prices, charges, unearned, further } of samples()) {
    const before = priceRules({ charges, unearned }, weights, prices);
    const ledger = { charges: [...charges, further], unearned };
    for (const loss of priceRules(ledger, weights, prices).values()) expect(loss >= 0 && loss <= WHOLE).toBe(true);
    if (further.tests.every((test) => before.get(test) === WHOLE)) continue;
    expect(lossOf(ledger, weights, prices)).toBeGreaterThan(lossOf({ charges, unearned }, weights, prices));
  }
});
