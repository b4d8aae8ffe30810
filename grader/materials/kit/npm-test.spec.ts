import { rm } from "node:fs/promises";
import { join } from "node:path";
import { execa } from "execa";
import { afterAll, describe, expect, it } from "vitest";
import { BASE_PART } from "../../../tests/part.js";
import { defaultCourse } from "../../course/load-course.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import { referenceFiles, stubFiles } from "../../course/parts/read-sources.js";
import { JudgePool } from "../../grade/run/pool.js";
import { editedSolution, firstIn, makeKit, OVERWRITE_GROWS } from "./kit.fixture.js";
import type { CaseRecord } from "./tools/run/case-record.js";
import { standingsOf } from "./tools/run/standings.js";

const kit = await makeKit();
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

  it("explains a failure, and gives the commands for a closer look", async () => {
    await kit.solve(editedSolution(OVERWRITE_GROWS));
    expect((await kit.run("test", ["write"])).output).toContain(`\
✗ write › overwriting keeps the size                       disk 16 KiB
    fd = open("notes")          "notes" holds 10 bytes
    write(fd, [61 62 63], 3)
  expected the size of "notes" to stay 10, but it is 13
  hint: does a write always make the file longer?
  again: npm test -- write
  step by step: npm run view -- write 3
`);
  });

  it("shows every failure of a test that is run alone", async () => {
    await kit.solve(editedSolution(firstIn("read", "throw new TypeError();")));
    const { output } = await kit.run("test", ["read"]);
    const [, cases] = /^✗ read +0\/(\d+)/m.exec(output) ?? [];
    expect(output.match(/^✗ read › /gm)).toHaveLength(Number(cases));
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
    const { assertionResults } = JSON.parse(await kit.read("run.json")).testResults[0];
    const standings = standingsOf(assertionResults.map(({ meta }: { meta: { record: CaseRecord } }) => meta.record));
    const inKit = standings.flatMap(({ name, failures }) =>
      failures.map(({ number, printed, ...rest }) => ({ name, ...rest })),
    );

    const pool = await JudgePool.open(1);
    const { tests } = await pool
      .judge({ part: BASE_PART.name, files, settings: defaultCourse() })
      .finally(() => pool.close());
    const inGrader = tests.flatMap(({ name, failures }) =>
      failures.filter(({ hidden }) => !hidden).map(({ hidden, ...rest }) => ({ name, ...rest })),
    );
    expect(inKit).toEqual(inGrader);

    const copyLine = (files["file-system.ts"] ?? "").split("\n").findIndex((line) => line.includes("null as any")) + 1;
    expect(
      Object.fromEntries(inKit.toReversed().map(({ name, reason, location }) => [name, `${reason} ${location}`])),
    ).toMatchObject({
      format: expect.stringContaining("used process.exit"),
      create: expect.stringContaining("ran out of stack"),
      list: expect.stringContaining("returned a promise"),
      rename: expect.stringContaining("was still running after 1 s"),
      remove: expect.stringContaining("printed several megabytes"),
      copy: expect.stringMatching(`TypeError.* skeleton/file-system.ts:${copyLine}:`),
    });
  });

  it("blocks code made from strings, as grading does", async () => {
    await kit.solve(editedSolution(firstIn("list", 'eval("1");'), firstIn("copy", 'new Function("");')));
    const { output } = await kit.run("test", ["list", "copy"]);
    expect(output).toMatch(/list threw EvalError[^]*copy threw EvalError/);
  });

  it("names a memory hog, and goes on with the other tests", async () => {
    const hoard = 'const all = []; while (name === "junk") all.push(new Uint8Array(2 ** 24).fill(1));';
    await kit.solve(editedSolution(firstIn("list", "new Array(4e9).fill(0);"), firstIn("remove", hoard)));
    const { output } = await kit.run("test", ["list", "remove", "copy"]);
    expect(output).toMatch(/list ran out of memory[^]*remove ran out of memory[^]*✓ copy/);
  });

  it.each([
    ["loops when it is imported", "for (;;);", /does not load:\n {2}importing it was still running/],
    ["has a syntax error", "\n\n}", /does not build:\n {2}skeleton\/file-system.ts:3:1: Unexpected "}"/],
  ])("says once that the code %s", async (_, source, reason) => {
    await kit.solve({ "file-system.ts": source });
    expect(await kit.run("test")).toEqual({ output: expect.stringMatching(reason), exitCode: 1 });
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

  it("runs again in watch mode when a file is saved", async () => {
    await kit.solve(stubFiles());
    const [, ...args] = JSON.parse(await kit.read("package.json")).scripts.watch.split(" ");
    const watcher = execa(process.execPath, [...args, "list"], {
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
