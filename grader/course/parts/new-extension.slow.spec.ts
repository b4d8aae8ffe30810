import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, it } from "vitest";
import { workspace } from "../../cli/cli.fixture.js";
import { REFERENCE } from "../../grade/run/solutions.fixture.js";
import { projectPath } from "../../support/project-path.js";

const solution = (body) => `import { FileSystem } from "../file-system.js";
export class CountingFileSystem extends FileSystem {
  count(): number { ${body} }
}`;

const test = (root, files) => `import { BaseTest, fail } from "${root}/tests/base-test.js";
export class CountTest extends BaseTest {
  readonly name = "counting-files";
  protected define(): void {
    this.case("${files.length} files are counted", () => {
      const fs = this.mount(${JSON.stringify(Object.fromEntries(files.map((name) => [name, ""])))});
      if (fs.call("count", []) !== ${files.length}) fail("wrong-result", "the count is wrong");
    });
  }
}`;

const ANSWER = solution('return this.list().split("\\n").filter(Boolean).length;');

const NEW_FILES = {
  "skeleton/extensions/counting.ts": solution('throw new Error("not implemented");'),
  "reference/solution/extensions/counting.ts": ANSWER,
  "tests/extensions/counting/files.test.ts": test("../../..", ["a", "b"]),
  "reference/hidden/extensions/counting/files.test.ts": test("../../../..", ["x", "y", "z"]),
  "docs/extensions/counting.md": "# Counting\n\n`count()` returns how many files there are.\n",
  "tests/extensions/counting/part.ts": `export const part = {
    name: "counting", title: "Counting", summary: "Count the files.",
    entry: "extensions/counting.ts", className: "CountingFileSystem", weights: { "counting-files": 1 },
  };`,
};

it("a seventh extension is only new files: it is graded, and reaches the kit and the handout", async () => {
  const { folder, results, read } = workspace({
    ...Object.fromEntries(Object.entries(NEW_FILES).map(([path, text]) => [`project/${path}`, text])),
    "class/right/file-system.ts": REFERENCE,
    "class/right/extensions/counting.ts": ANSWER,
    "class/wrong/file-system.ts": REFERENCE,
    "class/wrong/extensions/counting.ts": solution("return 2;"),
  });
  for (const name of [
    "skeleton",
    "engine",
    "tests",
    "reference",
    "grader",
    "handouts",
    "docs",
    "package.json",
    "tsconfig.json",
  ]) {
    cpSync(projectPath(name), join(folder, "project", name), { recursive: true });
  }
  symlinkSync(projectPath("node_modules"), join(folder, "project/node_modules"), "junction");
  const spifs = (...args) => execa(process.execPath, ["project/grader/bin/spifs.js", ...args], { cwd: folder });

  await spifs("grade", "class", "--sizes", "16KiB");
  expect(results().submissions.map(({ score, parts }) => [score, parts[1].name])).toEqual([
    [140, "counting"],
    [120, "counting"],
  ]);

  await spifs("kit", "--out", "kit");
  expect(read("kit/skeleton/extensions/counting.ts")).toContain("not implemented");
  expect(read("kit/HANDOUT.md")).toContain("(extensions/counting.md)");
  expect(read("kit/extensions/counting.md")).toContain("returns how many files there are");
});
