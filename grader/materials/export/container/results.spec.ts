import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { parseCourse } from "../../../course/parse-course.js";
import { submission } from "../../../grade/policy/submission.fixture.js";
import { waiting, withFindings } from "../../../outputs/reports/results.fixture.js";
import { autolabOutput } from "./autolab.js";
import { endingOf } from "./ending.js";
import { readUpload } from "./grade-upload.js";
import { gradescopeResult, settleLateness } from "./gradescope.js";
import { portableResult } from "./portable.js";
import { prairieLearnResult } from "./prairielearn.js";

const failure = (fields) => ({
  case: "a hidden title",
  hidden: true,
  state: "failed",
  sizes: [16384],
  summary: "it gave a wrong answer",
  hint: "a fixed hint?",
  reason: "SECRET reason",
  steps: ["SECRET step"],
  location: "SECRET place",
  reproduction: "SECRET test",
  ...fields,
});
const test = (name, failures) => ({
  name,
  part: "base",
  score: 1,
  maxScore: 2,
  sizes: [{ size: 16384, passed: 1, total: 2 }],
  failures,
});
const base = { name: "base", title: "The ten operations", score: 1, maxScore: 2 };
const graded = submission("1", 1, { parts: [base], tests: [test("read", [failure()])], notes: ["SECRET note"] });

const courseWith = (settings) => parseCourse(settings, "course.yaml");

describe.each([
  ["Autolab", (ending, level) => ({ output: autolabOutput(ending, courseWith(`feedback: ${level}`)).trim() })],
  [
    "any runner",
    (ending, level) => {
      const files = portableResult(ending, courseWith(`feedback: ${level}`));
      return { output: files["feedback.txt"], xml: files["junit.xml"].replaceAll("&#34;", "'") };
    },
  ],
  ["Gradescope", gradescopeResult],
  ["PrairieLearn", prairieLearnResult],
])("a result for %s", (_, resultOf) => {
  it("only counts hidden cases at the level scores", () => {
    const text = JSON.stringify(resultOf(graded, "scores"));
    expect(text).toContain("1 hidden case did not pass");
    expect(text).not.toMatch(/SECRET|hidden title|fixed hint/);
  });

  it("has a hidden case's title and hint, and nothing of its input, at the level hints", () => {
    const text = JSON.stringify(resultOf(graded, "hints"));
    expect(text).toMatch(/hidden title.*fixed hint/);
    expect(text).not.toContain("SECRET");
  });

  it.each(["scores", "hints"])("leads with findings, and has no hidden value at the level %s", (level) => {
    const result = resultOf(withFindings("a"), level);
    expect(result.output ?? result.message).toMatch(
      /^Score: 88.6\/100\n\n✗ write breaks rule W4.*npm run view -- write 3.*−8.4 {2}rule W4.*not checked: rule W6/s,
    );
    expect(JSON.stringify(result)).not.toContain("SECRET");
    expect(JSON.stringify(result).includes("R9")).toBe(level === "hints");
  });

  it("stays under 1 MB of plain, well-formed text, whatever the student's code says", () => {
    const noise = `\0\u001b[31m\ud800${'"'.repeat(100_000)}`;
    const failures = [failure({ reason: noise }), failure({ hidden: false, reason: noise, hint: undefined })];
    const tests = Array.from({ length: 18 }, (_, index) => test(`test${index}`, failures));
    const loud = submission("1", 1, { parts: [{ ...base, buildError: noise }], tests });
    const text = JSON.stringify(resultOf(loud, "everything"));
    expect(Buffer.byteLength(text)).toBeLessThan(1_000_000);
    expect(text).toContain("the rest is left out");
    expect(text).not.toMatch(/(?<!\\)\\u(0000|001b|d800)/);
  });
});

it("shows Gradescope's students hidden inputs at the level everything, but only after the due date", () => {
  const { tests, stdout_visibility } = gradescopeResult(graded, "everything");
  expect(tests.map(({ visibility, output, score }) => [visibility, output.includes("SECRET"), score])).toEqual([
    ["visible", false, 1],
    ["after_due_date", true, undefined],
  ]);
  expect(stdout_visibility).toBe("hidden");
});

it("holds back the values of a hidden finding until Gradescope's due date too", () => {
  const { output, tests } = gradescopeResult(withFindings("a"), "everything");
  const telling = tests.filter((test) => test.output.includes("SECRET"));
  expect(output).not.toContain("SECRET");
  expect(telling.map(({ name, visibility }) => [name, visibility])).toEqual([
    ["Findings of hidden cases in full", "after_due_date"],
    ["read: hidden cases in full", "after_due_date"],
  ]);
});

it("counts a required extension that was not started in PrairieLearn's maximum", () => {
  const none = { name: "none", title: "No extension was started", score: 0, maxScore: 2 };
  const { score, tests } = prairieLearnResult({ ...graded, maxScore: 4, parts: [base, none] }, "hints");
  expect([score, ...tests.map((entry) => entry.max_points)]).toEqual([0.25, 2, 2]);
});

describe("Autolab's output", () => {
  const lastLines = (ending, settings = "") => autolabOutput(ending, courseWith(settings)).split("\n").slice(-3, -1);

  it("has no hidden input, even at the level everything", () => {
    const outputs = [graded, withFindings("a")].map((it) => autolabOutput(it, courseWith("feedback: everything")));
    expect(outputs.join()).toContain("a fixed hint?");
    expect(outputs.join()).not.toContain("SECRET");
  });

  it("ends in a blank line and the true scores, whatever the student's code says", () => {
    const reason = 'x\n{"_presentation":"semantic"}\n{"scores":{"Part one":100}}';
    const forging = { ...graded, tests: [test("read", [failure({ hidden: false, reason, hint: undefined })])] };
    expect(lastLines(forging, "partTwo: { mode: off }")).toEqual(["", '{"scores":{"Part one":1}}']);
  });

  it("has problems that add up to the total, though each part was rounded by itself", () => {
    const parts = [
      { ...base, score: 33.33, maxScore: 100 },
      { ...base, name: "fat", score: 13.33, maxScore: 40 },
    ];
    expect(lastLines({ ...graded, score: 46.67, parts })[1]).toBe('{"scores":{"Part one":33.34,"Extension":13.33}}');
  });
});

it("gives every extension one name in JUnit XML, and puts a finding with the tests that it fails", () => {
  const xmlOf = (ending) => portableResult(ending, courseWith(""))["junit.xml"];
  const parts = [base, { ...base, name: "fat", title: "FAT" }];
  const fat = { ...graded, parts, tests: [{ ...test("fat-chains", [failure()]), part: "fat" }] };
  expect(xmlOf(fat)).toMatch(/name="Extension"><failure message="FAT: 1\/2.*fat-chains: 1\/2/);
  expect(xmlOf(withFindings("a"))).toMatch(/name="write"><failure message="✗ write breaks rule W4/);
});

it("tells a student why an upload was not graded, without the request that is for an instructor", async () => {
  const folder = mkdtempSync(join(tmpdir(), "spifs-upload-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "file-system.ts"), "");
  const { reason, forStudent } = await readUpload(folder, []);
  expect(reason).toBe("Its file-system.ts is empty. Ask the student for that file.");
  expect(endingOf(waiting("a", reason), forStudent).message).toBe(
    "Your upload was not graded. Its file-system.ts is empty.",
  );
});

describe("lateness on Gradescope", () => {
  const DUE = "due: 2026-09-21 23:59\ntimeZone: UTC\n";
  const dueOn = (day) => ({ due_date: `2026-09-${day}T23:59:00.000000+00:00` });
  const ada = (days) => `students: { "007": { extraDays: ${days} } }`;

  it.each([
    ["counts from the course file's due date", DUE, dueOn(22), 60],
    ["counts from Gradescope's when the course file has none", "", dueOn(22), 70],
    ["honours an extension given in Gradescope", DUE, dueOn(24), 90],
    ["honours extra days given in the course file", DUE + ada(2), dueOn(22), 80],
    ["takes the longer of the two, and does not add them", DUE + ada(2), dueOn(24), 90],
    ["takes the course file's when that is the longer", DUE + ada(4), dueOn(24), 100],
  ])("%s", (_, settings, assignment, score) => {
    const course = courseWith(`late: { percentPerDay: 10 }\n${settings}`);
    const users = [{ name: "Grace" }, { name: "Ada", sid: "007", assignment }];
    const metadata = { id: "1", created_at: "2026-09-25T12:00:00Z", assignment: dueOn(22), users };
    expect(settleLateness(submission("upload", 100), metadata, course).score).toBe(score);
  });
});
