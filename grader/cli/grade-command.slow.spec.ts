import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { writeSample } from "../../scripts/sample/write-sample.js";
import { stubFiles } from "../course/parts/read-sources.js";
import { REFERENCE, referenceWith } from "../grade/run/solutions.fixture.js";
import { resultsSchema } from "../results/schema.js";
import { workspace } from "./cli.fixture.js";

const QUICK = ["--sizes", "16k"];
const LONG_WAIT = { timeout: 120_000, interval: 50 };
const LIST_LOST = referenceWith("list", 'return "";');
const scoresOf = ({ submissions }) => Object.fromEntries(submissions.map(({ id, score }) => [id, score]));

/** The processes that were started with `text` among their arguments. */
function processesWith(text) {
  return readdirSync("/proc").filter((pid) => {
    try {
      return /^\d+$/.test(pid) && readFileSync(`/proc/${pid}/cmdline`, "utf8").includes(text);
    } catch {
      return false;
    }
  });
}

it("a class is graded with the course's own base and tests, whatever the submissions bring", async () => {
  const { spifs, results, read } = workspace({
    "class/ada/file-system.ts": REFERENCE,
    "class/bo/skeleton/file-system.ts": stubFiles()["file-system.ts"].replace("close(fd: number): void {", "$& fd++;"),
    "class/bo/skeleton/base/index.ts": "throw new Error('my own base');",
    "class/bo/tests/format.test.ts": "export {};",
    "class/bo/tsconfig.json": "not even JSON",
  });
  const { exitCode, stdout } = await spifs(["grade", "class"]);
  expect(exitCode).toBe(0);
  expect(stdout).not.toContain("\x1b");
  expect(scoresOf(resultsSchema.parse(results()))).toEqual({ ada: 100, bo: 0 });
  expect(results().submissions[1].tests[0].failures[0].reason).toBe("format is not implemented yet");
  expect(results().submissions[0].tests[0].sizes.map(({ size }) => size)).toEqual([
    16384,
    100_000,
    2 ** 22,
    5 * 2 ** 20,
  ]);
  expect(read("spifs-results/scores.csv")).toMatch(/^ada,.*100/m);
});

it("the sample class goes from a Canvas download to a gradebook", async () => {
  const { folder, spifs, read } = workspace();
  await writeSample(folder);
  const { stdout } = await spifs([
    "grade",
    "submissions.zip",
    "--gradebook",
    "export.csv",
    "--out",
    "results",
    ...QUICK,
  ]);
  const scores = scoresOf(JSON.parse(read("results/results.json")));
  expect(scores).toMatchObject({ 4401: 150, 4402: 150, 4404: 135, 4409: 8, 4410: null });
  expect(stdout).toContain("Madeup, Kalani");
  const upload = readFileSync(join(folder, /Gradebook to upload: +(.*)/.exec(stdout)[1]), "utf8");
  expect(upload).toMatch(/4404,.*,18\r?$/m);
  expect(upload).not.toMatch(/4410|4411/);
});

it("a rerun grades only what changed, and new weights and adjustments apply at once", async () => {
  const { spifs, results, read, write } = workspace({ "class/a.ts": REFERENCE, "class/b.ts": LIST_LOST });
  const grade = async (...more) => (await spifs(["grade", "class", ...QUICK, ...more])).stdout;
  await grade();
  const first = read("spifs-results/results.json");
  expect(await grade()).toContain("earlier run: 2. Run now: 0");
  expect(read("spifs-results/results.json")).toBe(first);

  write("course.yaml", "weights: { list: 16 }\nstudents:\n  a:\n    adjustments: [{ points: -5, reason: Agreed }]\n");
  expect(await grade()).toContain("earlier run: 2. Run now: 0");
  expect(scoresOf(results()).a).toBe(105);
  expect(read("spifs-results/results.previous.json")).toBe(first);

  write("class/a.ts", `${REFERENCE}\nexport const edited = true;`);
  expect(await grade()).toContain("earlier run: 1. Run now: 1");
  expect(scoresOf(results()).a).toBe(105);

  write("course.yaml", "seed: 99\n");
  expect(await grade()).not.toContain("earlier run");
});

it("after a kill the same command resumes", async () => {
  const slow = referenceWith("rename", "for (;;);");
  const { folder, spifs, results, write } = workspace({ "class/a.ts": REFERENCE, "class/b.ts": slow });
  write("course.yaml", "limits: { caseSeconds: 60 }\n");
  const command = ["grade", "class", "--jobs", "2", ...QUICK];
  const first = spifs(command, { env: { TMPDIR: folder } });
  await vi.waitFor(
    () => expect(readdirSync(join(folder, "spifs-results/.saved"))).toEqual([expect.stringMatching(/json$/)]),
    LONG_WAIT,
  );

  first.kill("SIGKILL");
  await first;
  write("class/b.ts", LIST_LOST);
  expect((await spifs(command)).stdout).toContain("earlier run: 1. Run now: 1");
  expect(scoresOf(results()).a).toBe(100);
});

it.runIf(process.platform === "linux").each([
  ["with", {}],
  ["without", { PATH: "" }],
])("Ctrl-C leaves no child running and earlier results whole, %s bubblewrap", async (_, env) => {
  const { folder, spifs, read, write } = workspace({ "class/a.ts": REFERENCE, "tmp/.keep": "" });
  await spifs(["grade", "class", ...QUICK]);
  const before = read("spifs-results/results.json");
  write("class/a.ts", referenceWith("format", "for (;;);"));
  write("course.yaml", "limits: { caseSeconds: 60 }\n");
  const run = spifs(["grade", "class", ...QUICK], { env: { ...env, TMPDIR: join(folder, "tmp") } });
  // The sandbox of the real job is the one with the course's memory limit.
  const sandboxes = () =>
    processesWith("--max-old-space-size=513").filter((pid) => processesWith(folder).includes(pid));
  await vi.waitFor(() => expect(sandboxes()).not.toEqual([]), LONG_WAIT);

  run.kill("SIGINT");
  expect((await run).exitCode).toBe(130);
  await vi.waitFor(() => expect(sandboxes()).toEqual([]), { timeout: 20_000 });
  expect(read("spifs-results/results.json")).toBe(before);
});

it.each([
  [[], /Name a command/],
  [["grade"], /Not enough/],
  [["grade", "nowhere"], /nowhere/],
  [["grade", "a.ts", "--sizes", "1KiB"], /16 KiB/],
  [["grade", "a.ts", "--jobs", "0"], /--jobs must be/],
  [["grade", "a.ts", "--size", "16k"], /Unknown argument/],
  [["grade", "a.ts", "--out", "x", "--out", "y"], /more than once/],
  [["grade", "a.ts", "--out", "a.ts/out"], /cannot be written/],
  [["init", "--out", "a.ts"], /exists already/],
])("the wrong call %j exits 2 with the cause", async (args, cause) => {
  const { spifs, read } = workspace({ "a.ts": REFERENCE });
  expect(await spifs(args)).toMatchObject({ exitCode: 2, stdout: "", stderr: expect.stringMatching(cause) });
  expect(read("a.ts")).toBe(REFERENCE);
});

it("every --help has an example", async () => {
  const { spifs } = workspace();
  const { stdout } = await spifs(["--help"]);
  const commands = [...stdout.split("Options:")[0].matchAll(/^ {2}spifs (\w+)/gm)].map(([, name]) => name);
  expect(commands).toEqual(expect.arrayContaining(["grade", "kit", "init"]));
  for (const args of [[], ...commands.map((name) => [name])]) {
    expect((await spifs([...args, "--help"])).stdout).toMatch(/Examples:\n +spifs /);
  }
});
