import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { afterAll, expect, it } from "vitest";
import { markdown } from "../../../handouts/markdown/parse.js";
import { GRADED_BUGS } from "../../../reference/own-tests/bugs.js";
import { PRACTICE_BUGS } from "../../../tests/own-tests/practice-bugs.js";
import { defaultCourse } from "../../course/load-course.js";
import { parseCourse } from "../../course/parse-course.js";
import { DIGIT, testFile } from "../../grade/run/own-tests.fixture.js";
import { projectPath } from "../../support/project-path.js";
import { installPortable } from "../export/platforms.fixture.js";
import { kitFiles } from "./kit-files.js";
import { editedSolution, firstIn, makeKit } from "./kit.fixture.js";

const COURSE = "sizes: 16KiB\npartTwo: { mode: off }\nownTests: { points: 15 }";
const course = parseCourse(COURSE, "course.yaml");
const kit = await makeKit(course);
afterAll(() => kit.remove());

const MINE = testFile(
  {
    copy: 'const fs = this.mount({ a: "" }); fs.writeAll(fs.open("a"), "x"); fs.copy("a", "b"); fs.expectFile("b", "x");',
    busy: 'const fs = this.mount({ a: "x" }); const fd = fs.open("a"); fs.expectRefusal("EBUSY", () => fs.remove("a")); fs.expectRead(fd, "x");',
    nan: 'const fs = this.mount({ a: "x" }); const fd = fs.open("a"); fs.expectRefusal("EINVAL", () => fs.read(fd, bytes("a"), NaN));',
    full: 'const fs = this.mount({ a: "" }); for (let n = 0; n < MOST; n++) fs.open("a"); fs.create("b"); fs.expectFile("b", "");',
    twice: 'const fs = this.mount(); fs.format(); fs.create("a"); fs.format(); fs.expectFiles({});',
    number: 'if (this.mount({ a: "" }).open("a") !== 0) throw new Error();',
    code: 'const fs = this.mount(); fs.expectRefusal("ENOENT", () => fs.open(""));',
    itself: 'const fs = this.mount(); fs.expectRefusal("ENOENT", () => fs.rename("a", "a"));',
    either: 'const fs = this.mount(); fs.expectRefusal(["ENOENT", "EEXIST"], () => fs.rename("a", "a"));',
    count: 'const fs = this.mount(); fs.expectRefusal("EBADF", () => fs.read(-1, bytes("a"), 2));',
    digit: DIGIT,
  },
  'import { MOST } from "./my/help.js";',
);

it("has the command and the handout's section only with the key, and never a graded bug", async () => {
  const [plain, withKey] = [await kitFiles({ ...defaultCourse(), partTwo: course.partTwo }), await kitFiles(course)];
  for (const path of ["package.json", "README.md", "HANDOUT.md"]) {
    expect(String(plain[path])).not.toMatch(/(run|js) bugs/);
    expect(String(withKey[path])).toMatch(/(run|js) bugs/);
  }
  const everything = Object.values(withKey).join();
  for (const { text, nudge } of GRADED_BUGS) expect([text, nudge].filter((it) => everything.includes(it))).toEqual([]);
});

it("warns of a zip that holds no test", async () => {
  await kit.solve(editedSolution());
  expect((await kit.run("submit")).output).toMatch(/can earn 15 more points.*\nWarning: the zip holds no test/);
});

it("catches one bug with the handout's example, and nudges towards the others", async () => {
  const blocks = markdown.parse(await kit.read("reference.md"), {});
  await kit.write({ "tests/names.test.ts": blocks.find(({ content }) => content.includes("class NamesTest")).content });
  await kit.solve(editedSolution());
  const { output } = await kit.run("bugs");
  expect(output).toMatch(
    /2 valid cases of your own caught 1 of 6[^]*by names: a hyphen is no letter[^]*\? Does an operation/,
  );
  expect(output).toMatch(/use 4 of the 1000 calls[^]*which entry or block/);
  expect(output).not.toContain(PRACTICE_BUGS.at(-1).text);
});

it("says which case catches each bug, and which cases assume too much", async () => {
  await kit.write({ "tests/mine.test.ts": MINE, "tests/my/help.ts": "export const MOST = 16;" });
  const { output } = await kit.run("bugs");
  expect(output).toMatch(/caught 6 of 6[^]*mine: number\s+it assumes which numbers[^]*mine: code\s+it assumes ENOENT/);
  expect(output).toMatch(
    /mine: itself\s+it assumes ENOENT where the rules allow EEXIST[^]*mine: count\s+it assumes EBADF/,
  );
  expect(output).not.toContain("mine: either");
  expect(output).toContain('Next: mend the cases under "Not counted".');
});

it("sends a case that fails with no bug to npm test, which gives its line", async () => {
  const busy = 'const fs = this.mount({ a: "" }); fs.open("a"); fs.remove("a");';
  await kit.write({ "tests/mine.test.ts": testFile({ busy }) });
  expect((await kit.run("bugs")).output).toContain("Next: npm test.");
  expect((await kit.run("test", ["mine"])).output).toContain("Next: mend your test, in tests/mine.test.ts:7:");
  await kit.write({ "tests/mine.test.ts": MINE });
});

it("names a file of vitest's own tests in npm test and npm run bugs, and says how to make them count", async () => {
  await kit.write({ "tests/plain.ts": 'import { it } from "vitest"; it("passes", () => {});' });
  for (const [script, args] of [
    ["test", []],
    ["bugs", []],
  ]) {
    const { output } = await kit.run(script, args);
    expect(output.match(/it\(\) tests in \S+/g)).toEqual(["it() tests in tests/plain.ts"]);
    expect(output).toMatch(/extends\s+BaseTest/);
  }
  rmSync(join(kit.folder, "tests/plain.ts"));
});

it("says so when the solution hangs", async () => {
  await kit.solve(editedSolution(firstIn("copy", "for (;;);")));
  expect(await kit.run("bugs")).toEqual({
    exitCode: 2,
    output: expect.stringMatching(/Your solution had to be stopped/),
  });
});

it("hands the tests in, and a platform scores them", async () => {
  await kit.solve(editedSolution());
  await kit.write({ "course.yaml": COURSE });
  const { output } = await kit.run("submit");
  expect(output).toContain("file-system.ts\n  tests/mine.test.ts\n  tests/my/help.ts\n  tests/names.test.ts\n\n");
  expect(output).not.toContain("Warning");
  const args = [projectPath("grader/bin/spifs.js"), "export", "portable", "--out", "exported"];
  await execa(process.execPath, args, { cwd: kit.folder });
  const platform = installPortable(join(kit.folder, "exported"), join(kit.folder, "../job"));
  const { result } = await platform.run({ "submission.zip": readFileSync(join(kit.folder, "submission.zip")) });
  expect(result).toMatchObject({ score: 101, maxScore: 115, feedback: expect.stringContaining("by mine: digit") });
  expect(result.tests.at(-1).name).toBe("Own tests");
});
