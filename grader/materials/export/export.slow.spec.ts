import { existsSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { version } from "esbuild";
import { expect, it } from "vitest";
import { workspace } from "../../cli/cli.fixture.js";
import { defaultCourse } from "../../course/load-course.js";
import { junitXml } from "./container/junit-xml.js";
import { exportPrairieLearn } from "./export-prairielearn.js";
import { fitMemory } from "./pack-grader.js";
import { readJUnit } from "./platforms.fixture.js";

const CONTAINER = { minutes: 10, memoryMiB: 2048 };

it.each([
  [[], /Name a platform/],
  [["moodle", "--out", "x"], /Unknown argument/],
  [["gradescope", "--out", "course.yaml"], /End the name in \.zip/],
  [["gradescope", "--out", "x.zip", "--minutes", "soon"], /--minutes must be/],
  [["autolab", "--out", "x", "--minutes", "16"], /from 1 to 15/],
  [["gradescope", "--out", "x.zip", "--memory", "384"], /needs \d+ MiB of memory, but the container has 384/],
  [["prairielearn", "--out", "."], /is not empty, and was left as it is/],
  [["portable", "--out", "."], /is not empty, and was left as it is/],
])("refuses spifs export %j", async (args, words) => {
  const { spifs, read } = workspace({ "course.yaml": "name: Mine" });
  expect(await spifs(["export", ...args])).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(words) });
  expect(read("course.yaml")).toBe("name: Mine");
});

it("lowers the memory limit only where the container is too small for it", () => {
  const limitIn = (memoryMiB, sizes, hasWasmCompiler = false) =>
    fitMemory({ ...defaultCourse(), sizes }, memoryMiB, hasWasmCompiler).limits.memoryMiB;
  expect([limitIn(1024, undefined, true), limitIn(2048, undefined, true)]).toEqual([236, 512]);
  expect([limitIn(768), limitIn(2048), limitIn(2048, [300 * 2 ** 20])]).toEqual([300, 512, 400]);
});

it("renews a question's grader, and keeps its UUID and wording", async () => {
  const { folder, read, write } = workspace();
  await exportPrairieLearn(defaultCourse(), folder, CONTAINER);
  const info = read("info.json");
  expect(JSON.parse(info).externalGradingOptions.enabled).toBe(true);
  write("question.html", "reworded");
  write("tests/tests/dropped.test.js", "");
  await exportPrairieLearn({ ...defaultCourse(), seed: 5 }, folder, CONTAINER);
  expect([read("info.json"), read("question.html")]).toEqual([info, "reworded"]);
  expect(JSON.parse(read("tests/settings.json")).course.seed).toBe(5);
  expect(existsSync(join(folder, "tests/tests/dropped.test.js"))).toBe(false);
});

it("writes a question with no student's rules and the grader's own compiler, all of which git keeps", async () => {
  const { folder, read } = workspace({ ".gitignore": "node_modules/\nlib/\nbuild/\n*.wasm\n" });
  const advice = await exportPrairieLearn(
    { ...defaultCourse(), students: { ada: { extraDays: 1 } } },
    join(folder, "q"),
    CONTAINER,
  );
  expect(advice.join()).toContain("do not apply there");
  expect(JSON.parse(read("q/tests/settings.json")).course.students).toEqual({});
  expect(JSON.parse(read("q/tests/node_modules/esbuild/package.json")).version).toBe(version);
  const git = execa({ cwd: folder });
  await git`git init`;
  expect((await git`git ls-files --others --ignored --exclude-standard`).stdout).toBe("");
});

it("writes any text into JUnit XML, and a real parser reads it back as text", () => {
  const text = `</failure></testcase><testcase name="x"/> ]]> <!-- &amp; "é" 😀\n`;
  const noise = "\0\u001b\ud800\uffff";
  const tests = ["failure", "error", "skipped"].map((kind) => ({ name: text, problem: { kind, text: text + noise } }));
  const shown = text + "\ufffd".repeat(4);
  expect(readJUnit(junitXml(text, [...tests, { name: "passes" }], text + noise)).tests).toEqual([
    ...["Failure", "Error", "Skipped"].map((kind) => ({
      name: text,
      problems: [{ kind, message: shown, text: shown }],
    })),
    { name: "passes", problems: [] },
  ]);
});
