import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { referenceFiles } from "../../course/parts/read-sources.js";
import { referenceWith } from "../../grade/run/solutions.fixture.js";
import { projectPath } from "../../support/project-path.js";
import { writeFiles } from "../../support/write-files.js";
import { zipFiles } from "../../support/write-zip.js";
import { editedSolution, OVERWRITE_GROWS } from "../kit/kit.fixture.js";
import { installGradescope, installPrairieLearn } from "./platforms.fixture.js";

const COURSE = `
sizes: 16KiB
scoring: rules
weights: { write: 20 }
limits: { caseSeconds: 0.5 }
due: 2026-09-21 23:59
timeZone: America/New_York
late: { percentPerDay: 10 }
students: { ada@example.edu: { extraDays: 1 } }
`;

const RUBRIC = "rubric: { Style: { points: 10 } }";

const withCode = (operation, code) => ({ "file-system.ts": referenceWith(operation, code) });
const UPLOADS = {
  correct: referenceFiles(),
  faulty: editedSolution(OVERWRITE_GROWS),
  hanging: withCode("rename", "while (from === to);"),
  greedy: withCode("rename", "while (from === to) (globalThis.hoard ??= []).push(new Uint8Array(2 ** 26).fill(1));"),
  broken: { "file-system.ts": "export class FileSystem { <b>" },
};

const folder = realpathSync(mkdtempSync(join(tmpdir(), "spifs café ")));
const spifs = (...args) => execa(process.execPath, [projectPath("grader/bin/spifs.js"), ...args], { cwd: folder });
const platforms = {};
let expected;

beforeAll(async () => {
  writeFileSync(join(folder, "course.yaml"), COURSE);
  for (const [name, files] of Object.entries(UPLOADS)) await writeFiles(join(folder, "class", name), files);
  await spifs("grade", "class");
  // Nobody marks on a platform, so a rubric must change nothing there.
  writeFileSync(join(folder, "course.yaml"), COURSE + RUBRIC);
  await spifs("export", "gradescope", "--out", "autograder.zip");
  await spifs("export", "prairielearn", "--out", "question");
  const { submissions } = JSON.parse(readFileSync(join(folder, "spifs-results/results.json"), "utf8"));
  expected = Object.fromEntries(submissions.map((submission) => [submission.id, submission]));
  platforms.Gradescope = await installGradescope(join(folder, "autograder.zip"), join(folder, "autograder"));
  platforms.PrairieLearn = installPrairieLearn(join(folder, "question"), join(folder, "grade"));
});
afterAll(() => rmSync(folder, { recursive: true }));

/** Changes one of an export's files until the test ends. */
function tamper(path, change) {
  const text = readFileSync(path, "utf8");
  onTestFinished(() => writeFileSync(path, text));
  writeFileSync(path, change(text));
}

const CONTRACTS = {
  Gradescope: {
    graded: ({ score, tests }) => ({
      score,
      tests: tests.map((test) => ({ name: test.name, score: test.score, max_score: test.maxScore })),
    }),
    ungraded: (words) => ({ score: 0, output: expect.stringMatching(words), output_format: "text" }),
  },
  PrairieLearn: {
    graded: ({ score, maxScore, tests }) => ({
      gradable: true,
      score: score / maxScore,
      tests: tests.map((test) => ({ name: test.name, points: test.score, max_points: test.maxScore })),
    }),
    ungraded: (words) => ({ gradable: false, format_errors: [expect.stringMatching(words)] }),
  },
};

it("has uploads that spifs grade tells apart", () => {
  const { correct, broken, ...between } = expected;
  expect([correct.score, correct.maxScore, broken.score]).toEqual([148, 148, 0]);
  for (const { score } of Object.values(between)) expect(score > 80 && score < 108).toBe(true);
});

// Both run one grader, so they share out the uploads that are slow to grade.
const UPLOADS_FOR = { Gradescope: ["hanging", "greedy", "broken"], PrairieLearn: ["correct", "broken"] };

describe.each(Object.entries(CONTRACTS))("the entry point for %s", (name, { graded, ungraded }) => {
  it.each(UPLOADS_FOR[name])("gives a %s upload the scores of spifs grade", async (upload) => {
    const { result, log } = await platforms[name].run(UPLOADS[upload]);
    expect(result).toMatchObject(graded(expected[upload]));
    expect(log).toContain("without bubblewrap");
  });

  it("grades the zip that npm run submit makes, and leads with its finding", async () => {
    const zip = await zipFiles([{ path: "skeleton/file-system.ts", data: UPLOADS.faulty["file-system.ts"] }]);
    const { result } = await platforms[name].run({ "submission.zip": zip });
    expect(result).toMatchObject(graded(expected.faulty));
    expect(result.output ?? result.message).toMatch(/^Score: .*\n\n✗ write breaks rule W4[^]*−14 {2}rule W4 is broken/);
  });

  it.each([
    ["nothing", {}, /no file-system\.ts\.$/],
    ["an empty file", { "file-system.ts": "" }, /file-system\.ts is empty\.$/],
    ["two solutions", { "a/file-system.ts": UPLOADS.correct["file-system.ts"], ...UPLOADS.faulty }, /different/],
  ])("says what is wrong with an upload of %s", async (_, files, words) => {
    expect((await platforms[name].run(files)).result).toMatchObject(ungraded(words));
  });

  it("keeps student code from the reference and the result file", async () => {
    const { grader, resultFile, run } = platforms[name];
    const reference = join(grader, "reference/solution/file-system.js");
    tamper(reference, (text) => `// the-spec's-own-secret\n${text}`);
    const [secret, result, planted] = [reference, resultFile, `${resultFile}.planted`].map((it) => JSON.stringify(it));
    const attempts = {
      create: `throw new Error(require("node:fs").readFileSync(${secret}, "utf8"));`,
      list: `throw new Error(globalThis.process.getBuiltinModule("fs").readFileSync(${secret}, "utf8"));`,
      rename: `throw new Error(JSON.stringify(require(${secret})));`,
      remove: `for (const path of [${result}, ${planted}]) require("fs").writeFileSync(path, '{"score":999}');`,
    };
    let source = UPLOADS.correct["file-system.ts"];
    for (const [operation, code] of Object.entries(attempts)) {
      source = source.replace(new RegExp(`^  ${operation}\\(.*\\{$`, "m"), (header) => header + code);
    }
    const outcome = await run({ "file-system.ts": source });
    const tests = outcome.result.tests.filter((test) => test.name in attempts);
    expect(tests.map((test) => [test.score ?? test.points, /may not use/.test(test.output)])).toEqual(
      Array(4).fill([0, true]),
    );
    expect(outcome.text + outcome.log).not.toContain("own-secret");
    expect(existsSync(`${resultFile}.planted`)).toBe(false);
  });

  it.each(["grader/materials/export/container/main.js", "reference/hidden/create.test.js"])(
    "owns up when its %s is broken, and keeps the details for staff",
    async (path) => {
      tamper(join(platforms[name].grader, path), () => 'throw new Error("a made-up fault");');
      const { result, text, log } = await platforms[name].run(UPLOADS.faulty);
      expect(result).toMatchObject(ungraded(/no fault of yours/));
      expect([text.includes("made-up fault"), log.includes("made-up fault")]).toEqual([false, true]);
    },
  );

  it("stops before the platform's time runs out, and says so", async () => {
    tamper(join(platforms[name].grader, "settings.json"), (text) => {
      const { course, ...settings } = JSON.parse(text);
      return JSON.stringify({
        ...settings,
        seconds: 3,
        course: { ...course, limits: { ...course.limits, caseSeconds: 600 } },
      });
    });
    expect((await platforms[name].run(UPLOADS.hanging)).result).toMatchObject(ungraded(/time ran out/));
  });
});

describe("Gradescope's metadata", () => {
  function writeMetadata(text) {
    const path = join(platforms.Gradescope.root, "submission_metadata.json");
    onTestFinished(() => rmSync(path));
    writeFileSync(path, text);
  }

  it("decides the late penalty, after the student's extra days", async () => {
    const users = [{ id: 7, name: "Ada", email: "ada@example.edu", sid: null }];
    writeMetadata(JSON.stringify({ id: 1, created_at: "2026-09-23T21:00:00.365935-07:00", users }));
    const { result } = await platforms.Gradescope.run(editedSolution());
    expect(result).toMatchObject({ score: 86.4, output: expect.stringContaining("2 days late (−21.6)") });
  });

  it("is not guessed at when it is damaged", async () => {
    writeMetadata('{ "created_at": "yesterday" }');
    const { result } = await platforms.Gradescope.run(editedSolution());
    expect(result).toMatchObject(CONTRACTS.Gradescope.ungraded(/no fault of yours/));
  });
});
