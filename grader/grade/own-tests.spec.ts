import { describe, expect, it, vi } from "vitest";
import { scoreChangesBetween } from "../outputs/record/score-changes.js";
import { renderTerminal } from "../outputs/reports/terminal.js";
import { catching, fat, LATE_POLICY, main, outputsOf, SYSTEMS, term } from "./term.fixture.js";

vi.mock("./run/saved-judge.js", () => import("./term.fixture.js"));

const KEY = "ownTests: { points: 12 }\n";
const work = (count) => ({ "file-system.ts": main(10), "mine.test.ts": catching(count) });
const inClass = (students) =>
  Object.fromEntries(
    Object.entries(students).flatMap(([id, files]) =>
      Object.entries(files).map(([name, text]) => [`${id}/${name}`, text]),
    ),
  );

it("gives points by the bugs caught, and full marks short of all of them", async () => {
  const students = {
    none: { "file-system.ts": main(10) },
    half: work(3),
    enough: work(6),
    all: { ...work(8), "fat.ts": fat(5) },
  };
  const course = term(KEY, { class: inClass(students) });
  const { scores, submissions, results } = await course.grade(["class"]);
  expect(scores).toEqual({ none: 100, half: 106, enough: 112, all: 132 });
  expect(submissions[0].parts.map(({ name }) => name)).toEqual(["base", "fat", "own-tests"]);
  expect(outputsOf(course.out)["scores.csv"]).toMatch(/part: own-tests.*\nall,[^]*\nhalf,,graded,106,112,,,,100,,6,/);
  expect(renderTerminal(results, { colour: false, width: 120 })).toMatch(
    /Own tests[^]*half +106\/112 +100 +6 +own tests −6/,
  );
});

it("changes nothing without the key, and finds the kept tests once it is there", async () => {
  const [withTests, without] = [work(3), { "file-system.ts": main(10) }].map((ann) =>
    term("", { class: inClass({ ann }) }),
  );
  const [first, second] = [await withTests.grade(["class"]), await without.grade(["class"])];
  const scored = ({ submissions: [{ origin: _origin, ...rest }] }) => rest;
  expect(scored(first)).toEqual(scored(second));
  withTests.write("course.yaml", KEY);
  expect((await withTests.add([])).scores).toEqual({ ann: 106 });
});

it.each([
  ["scores", [], ["secret", "nudge"]],
  ["hints", ["secret 2", "nudge 3", "mine: &lt;b&gt;"], ["secret 3"]],
  ["everything", ["secret 2", "secret 3", "nudge 3"], []],
])("keeps a student's page within feedback: %s", async (level, shown, withheld) => {
  const course = term(`${KEY}feedback: ${level}`, { class: inClass({ ann: work(3) }) });
  await course.grade(["class"]);
  const page = outputsOf(course.out)["students/ann.html"];
  for (const text of ["caught 3 of 8 planted bugs. Full marks take 6.", ...shown]) expect(page).toContain(text);
  for (const text of ["<b>case", ...withheld]) expect(page).not.toContain(text);
});

describe("a second attempt, two days late", () => {
  const after = async (second, key = KEY) => {
    const course = term(LATE_POLICY + key, {
      first: SYSTEMS.blackboard(9, work(3)),
      second: SYSTEMS.blackboard(11, second),
    });
    const { results } = await course.grade(["first"]);
    const graded = await course.add(["second"]);
    return { ...graded.submissions[0], changes: scoreChangesBetween(results, graded.results) };
  };

  it.each([
    ["beside the same solution", work(6)],
    ["alone", { "mine.test.ts": catching(6) }],
  ])("is new work if it has other tests, %s", async (_, files) => {
    expect(await after(files)).toMatchObject({
      testScore: 112,
      late: { days: 2 },
      changes: [{ causes: ["new work", "lateness"] }],
    });
  });

  it("is the same work where tests earn nothing", async () => {
    expect(await after(work(6), "")).toMatchObject({ score: 100 });
  });

  it("keeps the earlier tests if it has none, and says so", async () => {
    const { testScore, notices } = await after({ "file-system.ts": main(9) });
    expect([testScore, notices]).toEqual([96, [expect.stringMatching(/those of attempt 1 were graded/)]]);
  });
});

it("takes a file of any name in tests/ for a test, as the kit does", async () => {
  const ann = { "skeleton/file-system.ts": main(10), "tests/mine.ts": catching(3) };
  expect((await term(KEY, { class: inClass({ ann }) }).grade(["class"])).scores).toEqual({ ann: 106 });
});
