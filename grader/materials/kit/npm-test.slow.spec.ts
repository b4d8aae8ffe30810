import { rm } from "node:fs/promises";
import { join } from "node:path";
import { execa } from "execa";
import { afterAll, describe, expect, it } from "vitest";
import { formatSize } from "../../../engine/disk-size.js";
import { MEMBERS } from "../../../engine/host/realm/built-ins.js";
import { planPart } from "../../../engine/judge/judge-part.js";
import { formatVerdict } from "../../../engine/report/evidence.js";
import { part as threads } from "../../../tests/extensions/threads/part.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { applyEdits } from "../../calibrate/apply-edits.js";
import { defaultCourse } from "../../course/load-course.js";
import { EXTENSIONS, PARTS } from "../../course/parts/catalog.js";
import { referenceFiles, stubFiles } from "../../course/parts/read-sources.js";
import { loadSuite } from "../../course/parts/suite.js";
import { JudgePool } from "../../grade/run/pool.js";
import { projectPath } from "../../support/project-path.js";
import { editedSolution, firstIn, makeKit, OVERWRITE_GROWS } from "./kit.fixture.js";

const kit = await makeKit();
const { scripts } = JSON.parse(await kit.read("package.json"));
afterAll(() => kit.remove());

describe("npm test", () => {
  it("fails on the stubs, on one screen, and says where to begin", async () => {
    const summary = join(kit.folder, "summary.md");
    const { output, exitCode } = await kit.run("test", [], { env: { GITHUB_STEP_SUMMARY: summary } });
    const lines = output.split("\n");
    expect(exitCode).toBe(1);
    // The command, npm's own four lines and the next prompt share the 24.
    expect(lines.length).toBeLessThanOrEqual(18);
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(80);
    expect(output).toMatch(/Score: 0 of 100 .*\nNext: format, in skeleton\/file-system.ts:\d+/);
    expect(await kit.read("summary.md")).toMatch(/^## Score: 0 of 100[^]*\n {4}✗ format/);
  });

  it("passes every part with the model answers, and counts one extension", async () => {
    await kit.solve(referenceFiles());
    const { output, exitCode } = await kit.run("test");
    await kit.solve(stubFiles());
    const points = 100 + defaultCourse().partTwo.points;
    expect(output).toContain(`Score: ${points} of ${points} on the public tests (the best extension counts: `);
    for (const name of EXTENSIONS.flatMap(({ weights }) => Object.keys(weights)))
      expect(output).toContain(`✓ ${name} `);
    expect(exitCode).toBe(0);
  });

  it("gives the grader's verdicts, with a plain reason for each way to misbehave", async () => {
    const files = editedSolution(
      OVERWRITE_GROWS,
      firstIn("format", "process.exit(0);"),
      firstIn("create", "this.create(name);"),
      ["  list(): string {", "  async list() {"],
      firstIn("rename", 'while (from === "fifteenLetters1");'),
      firstIn("remove", "for (;;) console.log(name.repeat(1000));"),
      firstIn("copy", "(null as any).size;"),
      firstIn("close", "if (fd < 0) return;"),
    );
    await kit.solve(files);
    await kit.run("test", ["--reporter", "json", "--outputFile", "run.json"]);
    const inKit = JSON.parse(await kit.read("run.json"))
      .testResults.flatMap(({ assertionResults }) => assertionResults)
      .flatMap(({ failureMessages }) => failureMessages);

    const pool = await JudgePool.open(1);
    const { tests } = await pool
      .judge({ part: BASE_PART.name, files, settings: defaultCourse() })
      .finally(() => pool.close());
    const failures = tests.flatMap(({ name, failures }) =>
      failures.filter(({ hidden }) => !hidden).map((failure) => ({ name, ...failure })),
    );
    expect(inKit).toHaveLength(failures.flatMap(({ sizes }) => sizes).length);
    for (const { name, sizes, hint, ...failure } of failures) {
      const told = { ...failure, sizes: sizes.slice(0, 1), hint: failure.rule ? undefined : hint };
      expect(inKit).toContain(formatVerdict(name, told).join("\n"));
    }

    const copyLine = (files["file-system.ts"] ?? "").split("\n").findIndex((line) => line.includes("null as any")) + 1;
    expect(
      Object.fromEntries(failures.toReversed().map(({ name, reason, location }) => [name, `${reason} ${location}`])),
    ).toMatchObject({
      format: expect.stringContaining("used process.exit"),
      create: expect.stringContaining("ran out of stack"),
      list: expect.stringContaining("returned a promise"),
      rename: expect.stringContaining("was still running after 1 s"),
      remove: expect.stringContaining("printed several megabytes"),
      copy: expect.stringMatching(`TypeError.* skeleton/file-system.ts:${copyLine}:`),
    });
  });

  it("names a memory hog, and goes on with the other tests", async () => {
    const hoard = 'const all = []; while (name === "junk") all.push(new Uint8Array(2 ** 24).fill(1));';
    await kit.solve(editedSolution(firstIn("list", "new Array(4e9).fill(0);"), firstIn("remove", hoard)));
    const { output } = await kit.run("test", ["list", "remove", "copy"]);
    expect(output).toMatch(/list ran out of memory[^]*(remove ran out of memory|goes for remove)[^]*✓ copy/);
  });

  it("stops a runaway thread, names a deadlock, shows what a thread printed, passes the rest and ends", async () => {
    const source = applyEdits(referenceFiles()[threads.entry], [
      ["files.format()", "{ for (;;); }"],
      ["files.copy(from, to)", '{ console.log("about to list"); this.list(); }'],
    ]);
    await kit.solve({ ...editedSolution(), [threads.entry]: source });
    const { output, exitCode } = await kit.run("test", ["threads-operations"]);
    await kit.solve(stubFiles());
    expect(output).toMatch(/copy breaks rule TH10[^]*deadlock/);
    expect(output).toContain("list or format was still running");
    expect(output).toContain("about to list");
    expect(output.match(/^✗ (threads-operations ›|[\w ]+ breaks rule)/gm)).toHaveLength(2);
    expect(exitCode).toBe(1);
  });

  it("stops at the first failure with --bail, and gives no score for half a test", async () => {
    await kit.solve(editedSolution(OVERWRITE_GROWS));
    const { output, exitCode } = await kit.run("test", ["write", "lifecycle", "--bail", "1"]);
    expect(output).toMatch(/^✗ write breaks rule W4[^]*^✗ write +\d+\/\d+\n\nNext: write/m);
    expect(exitCode).toBe(1);
  });

  it("runs the README's example for no marks, and names a test that does not load", async () => {
    await kit.solve(editedSolution());
    const [, example = ""] = /```ts\n([^]*?)```/.exec(await kit.read("README.md")) ?? [];
    await kit.write({
      "tests/mine.test.ts": example,
      "tests/more.test.ts": example.replace('"mine"', '"rename"').replace("ENOENT", "EBUSY"),
    });
    expect((await kit.run("test")).output).toMatch(/✗ rename .* 8\/8[^]*✓ mine .* yours\n\nScore: 100 of 100/);

    await kit.write({ "tests/more.test.ts": "export class {" });
    const { output, exitCode } = await kit.run("test");
    for (const name of ["mine", "more"]) await rm(join(kit.folder, `tests/${name}.test.ts`));
    expect(output).toMatch(/^A file in tests\/ does not load:[^]*tests\/more.test.ts:1/);
    expect(exitCode).toBe(1);
  });

  it.each([
    [["renam"], /There is no test "renam".\nTests: format create/],
    [["--bogus"], /Unknown option '--bogus'.\n\nnpm test /],
    [["list", "-t", "no such words"], /No case has such a title/],
  ])("refuses %j, and says why", async (args, reason) => {
    const { output, exitCode } = await kit.run("test", args);
    expect(output).toMatch(reason);
    expect(exitCode).toBeGreaterThan(0);
  });

  it.each([
    ["npm run watch", [...scripts.watch.split(" ").slice(1), "list"]],
    ["npx vitest", ["node_modules/vitest/vitest.mjs", "--watch", "tests/list.test.ts"]],
  ])("runs again under %s when a file is saved", async (_, args) => {
    await kit.solve(stubFiles());
    const watcher = execa(process.execPath, args, {
      cwd: kit.folder,
      env: { GITHUB_STEP_SUMMARY: "" },
      reject: false,
    });
    const scores: string[] = [];
    // The watcher may not be listening yet when it says so, so the file is saved until it hears.
    let saving: NodeJS.Timeout | undefined;
    for await (const line of watcher) {
      if (line.startsWith("Watching")) saving ??= setInterval(() => void kit.solve(editedSolution()), 1000);
      if (line.startsWith("Score") && scores.push(line) === 2) watcher.kill();
    }
    clearInterval(saving);
    expect(scores).toEqual(["Score: 0 of 6 on what was run", "Score: 6 of 6 on what was run"]);
  });
});

describe("npx vitest", () => {
  it("runs the file that it is given, even of an extension that has not been started", async () => {
    await kit.solve({ ...stubFiles(), ...editedSolution() });
    const { output, exitCode } = await kit.vitest("run", "tests/create.test.ts", "tests/extensions/fat/read.test.ts");
    expect(output).toMatch(/^✓ create .* 10\/10\n. fat-read .*\n\nScore: 10 of /m);
    expect(exitCode).toBe(1);
  });

  it("takes -t", async () => {
    const { output, exitCode } = await kit.vitest("run", "-t", "a new file is empty", "--reporter", "verbose");
    expect(output).toContain("✓ tests/create.test.ts > create > a new file is empty (16 KiB)");
    expect(output).toMatch(/Tests +4 passed/);
    expect(exitCode).toBe(0);
  });

  it("lists each case under its own file, in the grader's order, and the student's own after them", async () => {
    const [, example = ""] = /```ts\n([^]*?)```/.exec(await kit.read("README.md")) ?? [];
    await kit.write({ "tests/a.test.ts": example });
    await kit.solve(referenceFiles());
    const { output } = await kit.vitest("list");
    await rm(join(kit.folder, "tests/a.test.ts"));
    const lines = output.split("\n");
    expect(lines).toContain("tests/create.test.ts > create > a new file is empty (16 KiB)");
    expect(lines).toContain("tests/a.test.ts > mine > a renamed file is not found by its old name (4 MiB)");
    expect(lines.filter((line) => !line.includes(" > mine > ")).map((line) => line.replace(/^\S+ > /, ""))).toEqual(
      await gradersOrder(),
    );
  });
});

async function gradersOrder() {
  const plans = PARTS.map(async (part) => planPart(part, { ...(await loadSuite(part)), hiddenTests: [] }));
  return (await Promise.all(plans))
    .flat()
    .map((run) => `${run.test.name} > ${run.case.title} (${formatSize(run.size)})`);
}

describe("npm run check", () => {
  it("knows every built-in that a solution has, no browser, and the types of a test", async () => {
    const legacy = /^(__\w+__|[gs]etYear|toGMTString)$/;
    const members = Object.entries(MEMBERS)
      .filter(([owner]) => owner !== "assert")
      .flatMap(([owner, names]) => names.filter((name) => !legacy.test(name)).map((name) => `${owner}["${name}"];`))
      .map((line) => line.replace("TypedArray", "Int8Array").replace(/^Iterator\.prototype/, "[].keys()"));
    await kit.write({
      "skeleton/built-ins.ts": members.join("\n"),
      "skeleton/page.ts": "document.title;",
      "tests/typed.test.ts": `import { it } from "vitest";
import type { Subject } from "./base-test.js";
it("", () => (fs: Subject) => [fs.expectFile("a", ""), fs.expectFlie]);`,
    });
    const { output, exitCode } = await kit.run("check");
    expect(output.match(/^\S+: error .*/gm)).toEqual([
      expect.stringMatching(/^skeleton\/page.ts.* Cannot find name 'document'/),
      expect.stringMatching(/^tests\/typed.test.ts.* Did you mean 'expectFile'/),
    ]);
    expect(output).toMatch(/A type error costs no marks/);
    expect(exitCode).toBe(1);
  });
});

it("says in one sentence that Node is too old, in each command of the kit and in spifs", async () => {
  const pretend = 'Object.defineProperty(process.versions, "node", { value: "22.11.0" })';
  const env = { NODE_OPTIONS: `--import data:text/javascript,${encodeURIComponent(pretend)}` };
  const output = "Node 22.11.0 is too old: install Node 22.12 or later from https://nodejs.org.";
  for (const script of Object.keys(scripts))
    expect(await kit.run(script, [], { env })).toEqual({ output, exitCode: 2 });
  const spifs = await execa(process.execPath, [projectPath("grader/bin/spifs.js")], { env, reject: false });
  expect(spifs).toMatchObject({ stderr: output, exitCode: 2 });
});
