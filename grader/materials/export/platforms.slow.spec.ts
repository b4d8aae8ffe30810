import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { REFERENCE, referenceWith } from "../../grade/run/solutions.fixture.js";
import { testLabel } from "../../outputs/reports/labels.js";
import { zipFiles } from "../../support/zip.js";
import { editedSolution, OVERWRITE_GROWS } from "../kit/kit.fixture.js";
import { gradeAll, installAll, readAutolab } from "./platforms.fixture.js";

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

const FORGED = '{"scores":{"Part one":999}}';

const withCode = (operation, code) => ({ "file-system.ts": referenceWith(operation, code) });
const UPLOADS = {
  faulty: editedSolution(OVERWRITE_GROWS),
  hanging: withCode("rename", "while (from === to);"),
  greedy: withCode("rename", "while (from === to) (globalThis.hoard ??= []).push(new Uint8Array(2 ** 26).fill(1));"),
  broken: { "file-system.ts": `export class FileSystem { <b> ]]> \u0001 ${FORGED}` },
};

const folder = realpathSync(mkdtempSync(join(tmpdir(), "spifs café ")));
let expected, platforms;

beforeAll(async () => {
  writeFileSync(join(folder, "course.yaml"), COURSE);
  expected = Object.fromEntries((await gradeAll(folder, UPLOADS)).map((submission) => [submission.id, submission]));
  // Nobody marks on a platform, so a rubric must change nothing there.
  writeFileSync(join(folder, "course.yaml"), COURSE + RUBRIC);
  platforms = await installAll(folder);
});
afterAll(() => rmSync(folder, { recursive: true }));

const NO_SCORES = { "Part one": null, Extension: null };

const CONTRACTS = {
  Gradescope: {
    graded: ({ score, tests }) => ({
      score,
      tests: tests.map((test) => ({ name: testLabel(test), score: test.score, max_score: test.maxScore })),
    }),
    ungraded: { exitCode: 0, result: { score: 0, output_format: "text" } },
  },
  PrairieLearn: {
    graded: ({ score, maxScore, tests }) => ({
      gradable: true,
      score: score / maxScore,
      tests: tests.map((test) => ({ name: testLabel(test), points: test.score, max_points: test.maxScore })),
    }),
    ungraded: { exitCode: 0, result: { gradable: false } },
  },
  Autolab: {
    graded: ({ parts: [base, extension] }) => ({
      scores: { "Part one": base.score, Extension: extension?.score ?? 0 },
    }),
    ungraded: { exitCode: 0, result: { scores: NO_SCORES } },
  },
  portable: {
    graded: ({ score, maxScore }) => ({ status: "graded", score, maxScore }),
    ungraded: { exitCode: 1, result: { score: null, tests: Array(13).fill({ problems: [{ kind: "Error" }] }) } },
  },
};

const pretending = (property) =>
  `--import data:text/javascript,${encodeURIComponent(`Object.defineProperty(${property})`)}`;
const ungraded = (name, words) => ({ ...CONTRACTS[name].ungraded, seen: expect.stringMatching(words) });

it("has uploads that spifs grade tells apart", () => {
  const { broken, ...between } = expected;
  expect(broken.score).toBe(0);
  for (const { parts } of Object.values(between)) expect(parts[0].score > 80 && parts[0].score < 108).toBe(true);
});

describe.each(Object.keys(CONTRACTS))("the export for %s", (name) => {
  it("gives the zip that npm run submit makes the scores of spifs grade, and leads with its finding", async () => {
    const zip = await zipFiles(
      Object.entries(UPLOADS.faulty).map(([path, data]) => ({ path: `skeleton/${path}`, data })),
    );
    const { result, log, exitCode } = await platforms[name].run({ "submission.zip": zip });
    expect({ exitCode, ...result }).toMatchObject({ exitCode: 0, ...CONTRACTS[name].graded(expected.faulty) });
    expect(result.output ?? result.message ?? result.feedback ?? log).toMatch(
      /^Score: .*\n\n✗ write breaks rule W4[^]*−14 {2}rule W4 is broken/m,
    );
  });

  it("owns up when a hidden test is broken, and keeps the details for staff", async () => {
    const { tamper, run, root } = platforms[name];
    tamper("reference/hidden/create.test.js", () => 'throw new Error("a made-up fault");');
    const outcome = await run(editedSolution());
    expect(outcome).toMatchObject(ungraded(name, /no fault of yours/));
    expect(outcome.seen).not.toContain("made-up fault");
    const { log } = name === "portable" ? await run(editedSolution(), { SPIFS_FULL_REPORT: "1" }) : outcome;
    expect(name === "Autolab" ? readFileSync(join(root, "grader.log"), "utf8") : log).toContain("made-up fault");
  });
});

it.each(Object.keys(CONTRACTS))("the export for %s says in one sentence that Node is too old", async (name) => {
  const NODE_OPTIONS = pretending('process.versions, "node", { value: "22.11.0" }');
  const { log } = await platforms[name].start(editedSolution(), { NODE_OPTIONS });
  const lines = log.split("\n").filter((line) => !/^Grading has started|^Not graded|null/.test(line));
  expect(lines).toEqual(["Node 22.11.0 is too old: install Node 22.12 or later from https://nodejs.org."]);
});

it.each(["Gradescope", "PrairieLearn", "Autolab"])("%s gets a result when the grader does not start", async (name) => {
  platforms[name].tamper("grader/materials/export/container/main.js", () => 'throw new Error("a made-up fault");');
  const outcome = await platforms[name].run(editedSolution());
  expect(outcome).toMatchObject(ungraded(name, /no fault of yours/));
  expect(outcome.seen).not.toContain("made-up fault");
});

// Every export runs one program, so each of these is tried on one platform. Gradescope's compiler starts soonest.
describe("the program that all exports share", () => {
  it.each(["hanging", "greedy"])("gives a %s upload the scores of spifs grade", async (upload) => {
    const { result, log } = await platforms.Gradescope.run(UPLOADS[upload]);
    expect(result).toMatchObject(CONTRACTS.Gradescope.graded(expected[upload]));
    expect(log).toContain("without bubblewrap");
  });

  it.each([
    ["nothing", "PrairieLearn", {}, /no file-system\.ts\."/],
    ["an empty file", "Gradescope", { "file-system.ts": "" }, /file-system\.ts is empty\."/],
    ["two solutions", "portable", { "a/file-system.ts": REFERENCE, ...editedSolution(OVERWRITE_GROWS) }, /different/],
    ["a document", "Autolab", { "report.pdf": "%PDF-1.7" }, /not graded.*neither source nor an archive/],
  ])("says what is wrong with an upload of %s, on %s", async (_, name, files, words) => {
    expect(await platforms[name].run(files)).toMatchObject(ungraded(name, words));
  });

  it("keeps student code from the reference and the result file", async () => {
    const { root, grader, run, tamper } = platforms.Gradescope;
    const reference = "reference/solution/file-system.js";
    tamper(reference, (text) => `// the-spec's-own-secret\n${text}`);
    const paths = [join(grader, reference), join(root, "results/results.json"), join(root, "results/planted")];
    const [secret, result, planted] = paths.map((path) => JSON.stringify(path));
    const attempts = {
      create: `throw new Error(require("node:fs").readFileSync(${secret}, "utf8"));`,
      list: `throw new Error(globalThis.process.getBuiltinModule("fs").readFileSync(${secret}, "utf8"));`,
      rename: `throw new Error(JSON.stringify(require(${secret})));`,
      remove: `for (const path of [${result}, ${planted}]) require("fs").writeFileSync(path, '{"score":999}');`,
    };
    let source = REFERENCE;
    for (const [operation, code] of Object.entries(attempts)) {
      source = source.replace(new RegExp(`^  ${operation}\\(.*\\{$`, "m"), (header) => header + code);
    }
    const outcome = await run({ "file-system.ts": source });
    const tests = outcome.result.tests.filter((test) => test.name in attempts);
    expect(tests.map((test) => [test.score, /may not use/.test(test.output)])).toEqual(Array(4).fill([0, true]));
    expect(outcome.seen + outcome.log).not.toContain("own-secret");
    expect(existsSync(paths[2])).toBe(false);
  });

  it("stops before the platform's time runs out, and says so", async () => {
    platforms.Autolab.tamper("settings.json", (text) => {
      const { course, ...settings } = JSON.parse(text);
      const limits = { ...course.limits, caseSeconds: 600 };
      return JSON.stringify({ ...settings, seconds: 2, course: { ...course, limits } });
    });
    expect(await platforms.Autolab.run(UPLOADS.hanging)).toMatchObject(ungraded("Autolab", /time ran out/));
  });
});

describe("Autolab", () => {
  it("is told its problems", () => {
    expect(platforms.Autolab.advice).toMatch(
      / {2}Part one: 108 points\n {2}Extension: 40 points.*handin\.zip.*Timeout to 180/s,
    );
  });

  it("takes a lone source file under the name handin.zip, and no scores from its text", async () => {
    const { result, seen } = await platforms.Autolab.run(UPLOADS.broken);
    expect(seen).toContain(FORGED);
    expect(result).toEqual({ scores: { "Part one": 0, Extension: 0 } });
    // This much has been printed when a job is killed.
    expect(readAutolab(seen.slice(0, seen.indexOf("Score: ")))).toEqual({ scores: NO_SCORES });
  });

  it("tells staff of a wrong name for the hand-in", async () => {
    expect(await platforms.Autolab.run({})).toMatchObject(ungraded("Autolab", /set the Handin filename/));
  });

  it("tells staff of an image without Node", async () => {
    const node = join(platforms.Autolab.root, "bin/node");
    onTestFinished(() => symlinkSync(process.execPath, node));
    rmSync(node);
    expect(await platforms.Autolab.run(UPLOADS.broken)).toMatchObject(ungraded("Autolab", /has no Node/));
  });
});

describe("the portable export", () => {
  const grade = (...args) =>
    execa(process.execPath, ["grader/grade.mjs", ...args], { cwd: platforms.portable.root, reject: false });

  it("writes XML that a compiler's message cannot break", async () => {
    const { result } = await platforms.portable.run(UPLOADS.broken);
    const failure = { kind: "Failure", message: expect.stringContaining(`<b> ]]> \\u0001 ${FORGED}`) };
    expect(result.score).toBe(0);
    expect(result.tests).toMatchObject([
      ...Array(12).fill({ problems: [failure] }),
      { problems: [{ kind: "Skipped" }] },
    ]);
  });

  it("does not take its own files for the student's, when it lies in their folder", async () => {
    expect(await grade("grader")).toMatchObject({ exitCode: 1, stdout: expect.stringContaining("no file-system.ts") });
  });

  it("says that it does not run on Windows", async () => {
    const NODE_OPTIONS = pretending('process, "platform", { value: "win32" }');
    const ending = await platforms.portable.start(editedSolution(), { NODE_OPTIONS });
    expect(ending).toMatchObject({
      exitCode: 2,
      log: expect.stringMatching(/^An exported grader does not run on Windows/),
    });
  });

  it.each([
    [[], /^Give the student's folder/],
    [["nowhere"], /^nowhere does not exist/],
    [["grader/spifs/reference/solution"], /is part of the grader/],
    [["bin", "grader/grade.mjs"], /cannot be written/],
  ])("refuses the arguments %j", async (args, words) => {
    expect(await grade(...args)).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(words) });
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
    expect(await platforms.Gradescope.run(editedSolution())).toMatchObject(ungraded("Gradescope", /no fault of yours/));
  });
});
