import { expect, it } from "vitest";
import { maxScoreOf, scoreSubmission as scoreAmong } from "../../../engine/score/score-submission.js";
import { defaultCourse } from "../../course/load-course.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import { PARTS } from "../../course/parts/catalog.js";

const scoreSubmission = (...args) => scoreAmong(...args, PARTS);
const course = defaultCourse();
const withMode = (mode) => ({ ...course, partTwo: { ...course.partTwo, mode, points: 25 } });

function outcome(part, names, tally = () => [1, 1]) {
  const tests = names.map((name) => {
    const [passed, total] = tally(name);
    return { name, sizes: [{ size: 16384, passed, total }], failures: [] };
  });
  return { part, tests };
}
const base = (tally) => outcome("base", Object.keys(course.weights), tally);
const extension = ({ name, weights }, tally) => outcome(name, Object.keys(weights), tally);

it("the total is rounded once, not summed from rounded tests", () => {
  const weights = Object.fromEntries(Object.keys(course.weights).map((name) => [name, 1]));
  const scored = scoreSubmission(
    base(() => [1, 3]),
    [],
    { ...course, weights },
  );
  expect([scored.tests[0].score, scored.score, scored.maxScore]).toEqual([0.33, 4, 12]);
});

it("a failed case never rounds up to full marks", () => {
  const scored = scoreSubmission(
    base((name) => (name === "list" ? [99_999, 100_000] : [1, 1])),
    [],
    course,
  );
  expect([scored.tests[2].score, scored.parts[0].score, scored.score]).toEqual([5.99, 99.99, 99.99]);
});

it("a failure in a test of weight 0 costs nothing", () => {
  const weights = { ...course.weights, list: 0 };
  const scored = scoreSubmission(
    base((name) => [name === "list" ? 0 : 1, 1]),
    [],
    { ...course, weights },
  );
  expect([scored.score, scored.maxScore]).toEqual([94, 94]);
});

it.each([
  ["required", 125, ["base", "none"]],
  ["optional", 100, ["base"]],
  ["off", 100, ["base"]],
])("with part two %s and no extension started, the maximum is %i", (mode, maxScore, parts) => {
  const scored = scoreSubmission(base(), [], withMode(mode));
  expect([scored.score, scored.maxScore, maxScoreOf(withMode(mode))]).toEqual([100, maxScore, maxScore]);
  expect(scored.parts.map(({ name }) => name)).toEqual(parts);
});

it("of several extensions the best counts, scaled to the course's points", () => {
  const [worse, better] = EXTENSIONS;
  const scored = scoreSubmission(
    base(),
    [extension(worse, () => [1, 5]), extension(better, () => [4, 5])],
    withMode("required"),
  );
  expect(scored.parts[1]).toMatchObject({ name: better.name, score: 20, maxScore: 25 });
  expect(scored.tests.slice(12).map(({ name }) => name)).toEqual(Object.keys(better.weights));
  expect(scored.score).toBe(120);
});
