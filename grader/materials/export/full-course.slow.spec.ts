// A course with everything switched on, at the default disk sizes, in each platform's default container.
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { part as journal } from "../../../tests/extensions/journal/part.js";
import { applyEdits } from "../../calibrate/apply-edits.js";
import { loadLibrary } from "../../calibrate/library.js";
import { MODEL_WRITTEN } from "../../grade/run/own-tests.fixture.js";
import { studentView } from "../../outputs/reports/student-view.js";
import { zipFiles } from "../../support/zip.js";
import { editedSolution, firstIn } from "../kit/kit.fixture.js";
import { gradeAll, installAll } from "./platforms.fixture.js";

const COURSE = "scoring: rules\nfeedback: everything\npartTwo: { mode: required }\nownTests: { points: 10 }";

/** `seconds` of processor time: Gradescope gives half a processor, and PrairieLearn nine tenths. */
const CONTAINERS = {
  Gradescope: { seconds: 600 * 0.5, memoryMiB: 768, threads: Infinity },
  PrairieLearn: { seconds: 600 * 0.9, memoryMiB: 2048, threads: 1024 },
  // Tango's 100 threads are shared by a host's jobs, of which it runs two by default.
  Autolab: { seconds: 180, memoryMiB: 2048, threads: 100 / 2 },
  portable: { seconds: 600, memoryMiB: 2048, threads: Infinity },
};

const SCORES = {
  Gradescope: ({ score }) => ({ score }),
  PrairieLearn: ({ score, maxScore }) => ({ score: score / maxScore }),
  Autolab: ({ parts: [base, extension, own] }) => ({
    scores: { "Part one": base.score, Extension: extension.score, "Own tests": own.score },
  }),
  portable: ({ score, parts }) => ({ score, parts: parts.map(({ name, score }) => ({ name, score })) }),
};

const folder = realpathSync(mkdtempSync(join(tmpdir(), "spifs café ")));
const oneLine = (text) => text.replace(/\s+/g, " ");
const runs = {};
let expected;

beforeAll(async () => {
  const { reference, faulty } = await loadLibrary(journal);
  const bug = faulty.find(({ blames }) => blames.some((test) => test !== "journal-store"));
  const files = {
    "skeleton/file-system.ts": editedSolution(firstIn("write", "if (count === 0) return 1;"))["file-system.ts"],
    [`skeleton/${journal.entry}`]: applyEdits(reference, bug.edits),
    "tests/mine.test.ts": MODEL_WRITTEN.replace("this.#names();", ""),
  };
  writeFileSync(join(folder, "course.yaml"), COURSE);
  [expected] = await gradeAll(folder, { ada: files });
  const zip = await zipFiles(Object.entries(files).map(([path, data]) => ({ path, data })));
  for (const [name, { run }] of Object.entries(await installAll(folder))) {
    runs[name] = await run({ "submission.zip": zip });
  }
}, 900_000);
afterAll(() => rmSync(folder, { recursive: true }));

it("has an upload that earns some points in each part, and loses some", () => {
  expect(expected.parts.map(({ name, score, maxScore }) => [name, score > 0 && score < maxScore])).toEqual([
    ["base", true],
    ["journal", true],
    ["own-tests", true],
  ]);
  expect(new Set(expected.findings.map(({ part }) => part))).toEqual(new Set(["base", "journal"]));
});

describe.each(Object.keys(CONTAINERS))("the export for %s", (name) => {
  it("gives the scores, the findings and the account of spifs grade", () => {
    const { result, log } = runs[name];
    const text = oneLine(result.output ?? result.message ?? result.feedback ?? log);
    expect(result).toMatchObject(SCORES[name](expected));
    for (const { rule } of expected.findings) expect(text).toMatch(new RegExp(`breaks rule ${rule}\\b`));
    expect(text).toMatch(/−[\d.]+ rules? \w+.* broken.*of your own caught \d+ of \d+ planted bugs/);
  });

  it("fits the default container", async ({ annotate }) => {
    const { usage } = runs[name];
    await annotate(JSON.stringify(usage));
    for (const [what, limit] of Object.entries(CONTAINERS[name])) {
      expect(usage[what], what).toBeGreaterThan(0);
      expect(usage[what], what).toBeLessThan(limit);
    }
  });
});

describe("hidden inputs and missed bugs, at the level everything", () => {
  /** Those of them that `text` gives away. */
  function secretsIn(text) {
    const open = JSON.stringify(studentView(expected, "hints"));
    const reasons = expected.tests.flatMap(({ failures }) => failures.map(({ reason }) => reason));
    const bugs = expected.parts[2].ownTests.bugs.map((bug) => bug.text);
    const isSecret = (words) => !open.includes(JSON.stringify(words).slice(1, -1));
    const shown = (list) => list.filter((words) => isSecret(words) && oneLine(text).includes(oneLine(words)));
    return { reasons: shown(reasons), bugs: shown(bugs) };
  }
  const NONE = { reasons: [], bugs: [] };
  const SOME = {
    reasons: expect.arrayContaining([expect.any(String)]),
    bugs: expect.arrayContaining([expect.any(String)]),
  };

  it("are in the portable feedback, and never in Autolab's output", () => {
    expect(secretsIn(runs.portable.result.feedback)).toEqual(SOME);
    expect(secretsIn(runs.Autolab.seen)).toEqual(NONE);
  });

  it("wait for Gradescope's due date", () => {
    const { output, tests } = runs.Gradescope.result;
    const textWhen = (visibility) =>
      tests.flatMap((test) => (test.visibility === visibility ? test.output : [])).join();
    expect(secretsIn(output + textWhen("visible"))).toEqual(NONE);
    expect(secretsIn(textWhen("after_due_date"))).toEqual(SOME);
  });
});
