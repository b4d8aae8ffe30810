import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { referenceFiles } from "../course/parts/read-sources.js";
import { editedSolution, firstIn, OVERWRITE_GROWS } from "../materials/kit/kit.fixture.js";
import { workspace } from "./cli.fixture.js";

/** Pages go to the temporary folder, so it is one that the test removes. */
function office(files = {}) {
  const place = workspace({ "course.yaml": "sizes: [16KiB]\nfeedback: everything", "tmp/.keep": "", ...files });
  const env = { TMPDIR: join(place.folder, "tmp") };
  return { ...place, try: (args, input = "") => place.spifs(["try", ...args], { env, input }) };
}

const source = (...edits) => editedSolution(...edits)["file-system.ts"];
const pageOf = (output) => readFileSync(fileURLToPath(/^Open (file:.*)$/m.exec(output)[1]), "utf8");

it("shows a student's first finding, stops their loop in the shell, and leaves the class as it was", async () => {
  const loops = firstIn("create", 'while (name === "spinForever");');
  const place = office({ "class/ann/file-system.ts": source(OVERWRITE_GROWS, loops) });
  await place.spifs(["grade", "class"]);
  const out = join(place.folder, "spifs-results");
  const state = () => readdirSync(out, { recursive: true }).map((path) => [path, statSync(join(out, path)).mtimeMs]);
  const before = state();

  const { stdout } = await place.try(["ann", "--view", "--shell"], "create a\nreload\ncreate spinForever\nlist\n");
  expect(stdout).toContain("write breaks rule W4");
  expect(pageOf(stdout)).toContain("overwriting keeps the size");
  expect(stdout).toMatch(/create was still running[^]*spifs> list\na 0/);
  expect(state()).toEqual(before);
  expect((await place.try(["bob"])).stderr).toContain("has no such student");
});

it("shows a hidden case's values only with --hidden", async () => {
  const place = office({
    "ann.ts": source(firstIn("rename", 'if (arguments[0] === "hollow") throw new Error("LEAK");')),
  });
  const plain = await place.try(["ann.ts", "--view"]);
  expect(plain.stdout).toContain("seen in the hidden case");
  expect(plain.stdout + pageOf(plain.stdout)).not.toContain("LEAK");
  const asked = await place.try(["ann.ts", "--view", "--hidden"]);
  expect(asked.stdout).toContain("LEAK");
  expect(pageOf(asked.stdout)).toContain("LEAK");
  expect(readdirSync(place.folder).sort()).toEqual(["ann.ts", "course.yaml", "tmp"]);
});

it("demonstrates the model answer, and shows none of its source", async () => {
  const { stdout, exitCode } = await office().try(["--view", "--case", "write 3", "--shell"], "create a\nlist\nhelp\n");
  expect([exitCode, stdout]).toEqual([0, expect.stringContaining("spifs> list\na 0")]);
  const shown = stdout + pageOf(stdout);
  const source = referenceFiles()["file-system.ts"];
  const lines = source.split("\n").map((line) => line.trim());
  expect(lines.filter((line) => line.length > 30 && shown.includes(line))).toEqual([]);
});

it.each([
  [[], "Give a path or a student"],
  [["nobody"], "holds no class"],
  [["class"], "the work of 2 students"],
  [["--shell", "--part", "ntfs"], 'There is no part "ntfs"'],
])("says what is wrong with %j", async (args, reason) => {
  const place = office({ "class/ann/file-system.ts": source(), "class/bob/file-system.ts": source() });
  expect(await place.try(args)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(reason) });
});
