import { expect, it } from "vitest";
import { bytes } from "../../engine/judge/data.js";
import { symptomOf } from "./data-hints.js";

it.each([
  ["abcd..", "abcd..", undefined],
  ["abcd..", "abcdX.", "one byte too many"],
  ["abcd..", "abcdXX", undefined],
  ["abcd..", "abc...", "one byte too few"],
  ["abcd..", ".bcd..", "one byte too few"],
  ["abcd..", "a.cd..", undefined],
  ["a\0cd..", "a.....", "stops at a zero byte"],
  ["abcd..", "......", undefined],
])("four bytes that should give %j, and give %j: %s", (expected, actual, symptom) => {
  expect(symptomOf(bytes(expected), bytes(actual), 4)).toBe(symptom);
});
