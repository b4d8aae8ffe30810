import { afterAll, describe, expect, it, vi } from "vitest";
import { BaseTest } from "../../tests/base-test.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import { calibrateCommand } from "../cli/calibrate-command.js";
import { workspace } from "../cli/cli.fixture.js";
import { PARTS } from "../course/parts/catalog.js";
import { JudgePool } from "../grade/run/pool.js";
import { quickJob } from "../grade/run/solutions.fixture.js";
import { applyEdits } from "./apply-edits.js";
import { auditCases } from "./audit-cases.js";
import { calibratePart } from "./calibrate-part.js";
import { bugNamed, LIBRARY, sourceWith } from "./calibration.fixture.js";
import { loadLibrary } from "./library.js";

vi.mock("./library.js", { spy: true });
// A few bugs cannot break every rule. findings.spec.ts has that check.
vi.mock("./audit-rules.js", () => ({ auditRules: () => [] }));

const pool = await JudgePool.open(2);
afterAll(() => pool.close());

const calibrate = (library) =>
  calibratePart(BASE_PART, { ...LIBRARY, correct: [], ...library }, BASE_PART, (source) =>
    pool.judge(quickJob(source)),
  );

const testOf = (name, ...cases) =>
  new (class extends BaseTest {
    name = name;
    define() {
      for (const [title, on = "usual"] of cases) this.case(title, on, () => undefined);
    }
  })();

describe("an edit", () => {
  it("is found in the text as it was given, and its replacement is taken literally", () => {
    const edits = [
      ["b", "c $&"],
      ["c", "d"],
    ];
    expect(applyEdits("a c b", edits)).toBe("a d c $&");
  });

  it.each([
    ["0 times", ["x"]],
    ["2 times", ["a"]],
    ["overlaps", ["ab", "ba"]],
  ])("that does not fit says: %s", (message, finds) => {
    const edits = finds.map((find) => [find, ""]);
    expect(() => applyEdits("aba", edits)).toThrow(message);
  });

  it.each(PARTS)("in the library of $name applies, and no two of its solutions are the same", async (part) => {
    const { reference, faulty } = await loadLibrary(part);
    const sources = [reference, ...faulty.map(({ edits }) => applyEdits(reference, edits))];
    expect(new Set(sources).size).toBe(sources.length);
  });
});

it("the audit names each case that cannot change a score, and each that is counted twice", () => {
  const tests = [
    testOf("a", ["one"], ["fills", "tiny"]),
    testOf("a", ["one"]),
    testOf("b", ["two"]),
    testOf("typo", ["three"]),
  ];
  expect(auditCases(tests, { a: 1, b: 0, c: 1 }, [2 ** 22])).toEqual({
    cases: 5,
    runs: 3,
    problems: [
      "Not run: a › fills. No disk size suits it.",
      "Not weighted: b › two. The test's weight is 0.",
      "No cases: the test c can earn nothing.",
      "Not run: typo › three. The part has no test of that name.",
    ],
    countedTwice: ["a › one"],
  });
});

describe("calibration", () => {
  it("tells a bug that the public tests catch from one that only hidden cases do", async () => {
    const names = [
      "overwriting grows the size",
      "write rounds the count",
      "a name may hold a colon",
      "open allows 15 descriptors",
    ];
    const { bugs, problems } = await calibrate({ faulty: names.map(bugNamed) });
    expect(bugs.map(({ blame }) => blame.isCaughtInPublic)).toEqual([true, true, false, true]);
    expect(problems).toEqual([]);
  });

  it("fails on a miss, on blame in the wrong place, on a broken edit and on a faulted correct solution", async () => {
    const harmless = { name: "harmless", blames: ["open"], edits: [["let fd = 0;", "let fd = 3;"]] };
    const { problems, correct } = await calibrate({
      correct: [{ name: "impostor", source: sourceWith("list has a heading") }],
      faulty: [
        harmless,
        { ...bugNamed("list adds a unit"), blames: ["read"] },
        { ...harmless, name: "old", edits: [["no such text", ""]] },
        { ...harmless, name: "garbled", edits: [["let fd = 0;", "let ="]] },
      ],
    });
    expect(correct).toEqual({ passed: 0, total: 1 });
    for (const problem of [
      "Correct, but faulted: impostor fails list › ",
      'Missed: "harmless" gets full marks.',
      'Missed in read: "list adds a unit" costs in list, ',
      'Blame spread: "list adds a unit" also costs in list.',
      'No longer applies: "old". "no such text" is in the reference 0 times',
      'Does not build: "garbled".',
    ]) {
      expect(problems).toContainEqual(expect.stringContaining(problem));
    }
  });
});

describe("spifs calibrate", () => {
  it.each([
    [
      "sizes: [16KiB]",
      undefined,
      /\n {2}write +1 +1 +1 +1\n[^]*one or two findings +1 of 1 +100.0%[^]*Calibration passed/,
    ],
    ["sizes: [16KiB]\nweights: { list: 0 }", 1, /Not weighted: list › [^]*Calibration failed: \d+ problems/],
  ])("with the course %j, exits with %s", async (course, exitCode, output) => {
    const { folder } = workspace({ "course.yaml": course });
    const faulty = [bugNamed("overwriting grows the size")];
    vi.mocked(loadLibrary).mockResolvedValueOnce({ ...LIBRARY, correct: LIBRARY.correct.slice(0, 1), faulty });
    const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
    await calibrateCommand.handler({ part: "base", config: `${folder}/course.yaml`, jobs: 1 });
    const [printed, code] = [log.mock.calls.join("\n"), process.exitCode];
    log.mockRestore();
    process.exitCode = undefined;
    expect(printed).toMatch(output);
    expect(code).toBe(exitCode);
  });

  it("refuses a part that does not exist, and names those that do", async () => {
    const { exitCode, stderr } = await workspace().spifs(["calibrate", "--part", "bass"]);
    expect(stderr).toContain('There is no part "bass". Give --part one of: base, ');
    expect(exitCode).toBe(2);
  });
});
