import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { projectPath } from "../../support/project-path.js";
import { read, readStudent, READY, WORK, zip } from "./intake.fixture.js";

const importing = (...paths) => paths.map((path) => `import "${path}";\n`).join("");
const MINE = importing("./base-test.ts", "./../skeleton/base/index.js", "./help.js");
const HELP = "export const help = 1;";
const FOUND = { "../tests/help.ts": HELP, "../tests/mine.test.ts": MINE };
const KIT = {
  "skeleton/file-system.ts": WORK,
  "tests/base-test.ts": "export {};",
  "tests/read.test.ts": readFileSync(projectPath("tests/read.test.ts"), "utf8").replaceAll("\n", "\r\n"),
  "tests/extensions/fat/more.test.ts": importing("../../base-test.js"),
};
const IN_KIT = { ...KIT, "tests/mine.test.ts": MINE, "tests/help.ts": HELP };
const crowd = Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`notes/${at}.ts`, `// ${at}`]));

it.each([
  ["the whole kit", () => IN_KIT],
  ["a zip in a zip", async () => ({ "a.zip": await zip({ "b.zip": await zip(IN_KIT) }) })],
  [
    "a zip of their own beside the solution",
    async () => ({ "file-system.ts": WORK, "tests.zip": await zip({ "mine.test.ts": MINE, "help.ts": HELP }) }),
  ],
  ["a crowd of files", () => ({ ...IN_KIT, ...crowd })],
  ["two copies of the kit", () => ({ ...IN_KIT, "old/tests/mine.test.ts": MINE })],
  ["loose files that were renamed", () => ({ "file-system.ts": WORK, "mine.test.ts.txt": MINE, "help (1).ts": HELP })],
  [
    "another folder, with imports to suit",
    () => ({
      ...KIT,
      "skeleton/my/mine.test.ts": importing("../../tests/base-test.js", "../base/index.js", "./help.js"),
      "skeleton/my/help.ts": HELP,
    }),
  ],
])("finds the tests and their imports in %s", async (_, files) => {
  const { status, tests } = await readStudent(await files());
  expect({ status, tests }).toEqual({ status: "ready", tests: FOUND });
});

it("finds them among an LMS's loose files, and under any name", async () => {
  const files = { "file-system.ts": WORK, "checks-2.ts": MINE, "help-2.ts": HELP };
  const named = Object.entries(files).map(([name, text], at) => [`canvas/abelann_4411_900${at}_${name}`, text]);
  const [ann] = await read(Object.fromEntries(named), "canvas");
  expect(ann.tests).toEqual({ "../tests/checks-2.ts": MINE, "../tests/help.ts": HELP });
});

it("takes none of the kit's own", async () => {
  const ann = await readStudent(KIT);
  expect(ann).toMatchObject(READY);
  expect(ann.tests).toBeUndefined();
});

it("keeps two tests of one name", async () => {
  const { tests } = await readStudent({ ...KIT, "a/mine.test.ts": "1", "b/mine.test.ts": "2" });
  expect(Object.values(tests).sort()).toEqual(["1", "2"]);
});

it("grades the solution when a test cannot be read, and has the test say why", async () => {
  const ann = await readStudent({ ...KIT, "tests/huge.test.ts": "x".repeat(3 * 2 ** 20) });
  expect(ann).toMatchObject({
    ...READY,
    tests: { "../tests/huge.test.ts": expect.stringMatching(/^throw .*over 2 MiB/) },
  });
});
