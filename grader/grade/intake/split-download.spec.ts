import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { create } from "tar";
import { expect, it } from "vitest";
import { workspace } from "../../cli/cli.fixture.js";
import { intakeOf, OTHER, read, readSubmissions, READY, STUB, WORK, zip } from "./intake.fixture.js";

const all = (...paths) => Object.fromEntries(paths.map((path) => [path, WORK]));

it.each([
  ["a lone file", "ann/skeleton/file-system.ts", all("ann/skeleton/file-system.ts"), ["ann"]],
  ["a file named for its student", "ann.ts", all("ann.ts"), ["ann"]],
  [
    "a kit",
    "ann",
    { ...all("ann/skeleton/file-system.ts"), "ann/tests/a.test.ts": "", "ann/package.json": "{}" },
    ["ann"],
  ],
  ["a kit in a folder", "ann", all("ann/spifs-kit/skeleton/file-system.ts"), ["ann"]],
  ["a folder in its namesake", "ann", all("ann/ann/file-system.ts"), ["ann"]],
  [
    "work beside the kit",
    "ann",
    { ...all("ann/my work/file-system.ts"), "ann/spifs-kit/skeleton/file-system.ts": STUB },
    ["ann"],
  ],
  ["a renamed file and its helper", "ann", { ...all("ann/annlee.ts"), "ann/bits.ts": "export {};" }, ["ann"]],
  ["a class of one", "class", all("class/ann/file-system.ts"), ["ann"]],
  ["a class of one in a folder of any name", "x", all("x/ann/file-system.ts"), ["ann"]],
  ["a class of files", "x", all("x/ann.ts", "x/bo.ts"), ["ann", "bo"]],
  ["a class in a wrapper", "x", all("x/y/ann/file-system.ts", "x/y/bo/file-system.ts"), ["ann", "bo"]],
  [
    "a class beside the skeleton",
    "x",
    all("x/skeleton/file-system.ts", "x/ann.ts", "x/bo.ts"),
    ["ann", "bo", "skeleton"],
  ],
  [
    "folders with numbers in their names",
    "x",
    all("x/g_1_2_a/file-system.ts", "x/g_1_2_b/file-system.ts"),
    ["g_1_2_a", "g_1_2_b"],
  ],
])("%s gives the right ids", async (_, path, files, ids) => {
  expect(await read(files, path)).toMatchObject(ids.map((id) => ({ id, ...READY })));
});

it.each([
  ["ann.zip", all("whatever/file-system.ts"), ["ann"]],
  ["class.zip", all("ann/file-system.ts"), ["ann"]],
  ["x.zip", all("x/ann/file-system.ts", "x/bo/file-system.ts"), ["ann", "bo"]],
])("the archive %s gives the right ids", async (name, files, ids) => {
  expect(await read({ [name]: await zip(files) }, name)).toMatchObject(ids.map((id) => ({ id, ...READY })));
});

it("two drafts are one hand-in to review, not two students", async () => {
  const found = await read({ "ann/old/file-system.ts": WORK, "ann/new/file-system.ts": OTHER }, "ann");
  expect(found).toMatchObject([{ id: "ann", reason: expect.stringContaining("different solutions") }]);
});

it("a student with no source stays in the class, and a stray file is named", async () => {
  const { submissions, warnings } = await intakeOf(
    { ...all("class/ann.ts"), "class/bo/essay.pdf": "%PDF", "class/list.csv": "" },
    "class",
  );
  expect(submissions.map(({ id, status }) => [id, status])).toEqual([
    ["ann", "ready"],
    ["bo", "needs-review"],
  ]);
  expect(warnings).toEqual([expect.stringContaining("list.csv")]);
});

it("hand-ins with one id both need review", async () => {
  const found = await read({ "class/ann.ts": WORK, "class/ann/file-system.ts": OTHER }, "class");
  expect(found).toMatchObject(["ann", "ann-2"].map((id) => ({ id, status: "needs-review" })));
});

it("a student's archive cannot pose as a download, to add or spoil a classmate", async () => {
  const forged = await zip({ "x_bo_attempt_2030-01-01-00-00-00_file-system.ts": OTHER });
  const found = await read({ "class/ann.zip": forged, "class/bo/file-system.ts": WORK }, "class");
  expect(found).toMatchObject([{ id: "ann" }, { id: "bo", ...READY }]);
});

it("a file in a class cannot import a classmate's", async () => {
  const [ann] = await read(
    { "class/ann.ts": 'export { X as FileSystem } from "./bo.js";', "class/bo.ts": WORK },
    "class",
  );
  expect(Object.keys(ann.files)).toEqual(["file-system.ts"]);
});

it("the output folder is left out when it lies in the class", async () => {
  const { folder } = workspace({ ...all("ann.ts", "bo.ts"), "out/results.json": "{}" });
  const { submissions } = await readSubmissions([folder], { ignore: [join(folder, "out")] });
  expect(submissions.map(({ id }) => id)).toEqual(["ann", "bo"]);
});

it("a path that is missing or holds nothing is refused", async () => {
  await expect(read({}, "gone")).rejects.toThrow("does not exist");
  await expect(read({}, ".")).rejects.toThrow("holds no submission");
  await expect(read({ "notes.pdf": "" }, "notes.pdf")).rejects.toThrow("holds no submission");
});

it("a student's empty folder needs review, zipped or not", async () => {
  const { folder } = workspace(all("class/ann/file-system.ts"));
  mkdirSync(join(folder, "class/bo"));
  create({ sync: true, cwd: folder, file: join(folder, "class.tar") }, ["class"]);
  writeFileSync(join(folder, "class.zip"), await zip({ "ann/": "", "ann/file-system.ts": WORK, "bo/": "" }));
  for (const name of ["class", "class.tar", "class.zip"]) {
    expect((await readSubmissions([join(folder, name)])).submissions).toMatchObject([
      { id: "ann", ...READY },
      { id: "bo", reason: expect.stringContaining("empty folder") },
    ]);
  }
});

it("what may be a class is not taken for one student in silence", async () => {
  const warningsOf = async (files) => (await intakeOf(files, "x")).warnings;
  expect(await warningsOf({ "x/ann.ts": WORK, "x/bo.ts": "" })).toEqual([expect.stringContaining("If it is a class")]);
  expect(await warningsOf({ "x/y/ann.ts": WORK, "x/y/bo.ts": "" })).toEqual([expect.stringContaining("y was read")]);
  expect(await warningsOf({ "x/file-system.ts": WORK, "x/bits.ts": "" })).toEqual([]);
});
