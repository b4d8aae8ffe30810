import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { expect, it } from "vitest";
import { readSourceFiles } from "../../../engine/source-files.js";
import { defaultCourse } from "../../course/load-course.js";
import { stubFiles } from "../../course/parts/read-sources.js";
import { studentPage } from "../../outputs/reports/html/submission-page.js";
import { resultsOf } from "../../outputs/reports/results.fixture.js";
import { projectPath } from "../../support/project-path.js";
import { gradeSubmission } from "../grade-submission.js";
import { SavedJudge } from "../term.fixture.js";
import { OTHER, read, readStudent, STUB, WORK } from "./intake.fixture.js";

const under = (folder, files) => Object.fromEntries(Object.entries(files).map(([path, text]) => [folder + path, text]));
const BASE = readSourceFiles(projectPath("skeleton/base"));
const KIT = {
  ...under("skeleton/", { ...stubFiles(), ...under("base/", BASE) }),
  ...{ "README.md": "Read me", "handout.html": "<html>", "figures/fat.svg": "<svg>", "package.json": "{}" },
  ...{ "tests/base-test.ts": "export class BaseTest {}", "tests/read.test.ts": "1" },
};
const SOLVED = { ...KIT, "skeleton/file-system.ts": WORK };
const FAT = "export class FatFileSystem extends FileSystem {}";
const compiled = (source) => transformSync(source, { loader: "ts" }).code;
const grade = (submission, course = defaultCourse()) =>
  gradeSubmission(submission, course, (job) => new SavedJudge().judge(job));

it.each([
  "fat.js",
  "skeleton/extensions/fat.js",
  "skeleton/extensions/fat.mjs",
  "skeleton/extensions/fat.txt",
  "skeleton/extensions/fat.tsx",
  "skeleton/extensions/fat",
  "skeleton/extensions/FAT (1).js.txt",
  "skeleton/part two.txt",
  "skeleton/base/fat.ts",
  "tests/extensions/fat.ts",
  "dist/mine.js",
])("an extension is read from %s", async (path) => {
  expect((await readStudent({ ...SOLVED, [path]: FAT })).files["extensions/fat.ts"]).toBe(FAT);
});

it("an extension's compiled copy neither passes for work nor rivals it", async () => {
  const stub = stubFiles()["extensions/fat.ts"];
  const ann = await readStudent({ ...SOLVED, "dist/extensions/fat.js": compiled(stub) });
  expect(ann).toMatchObject({ files: { "extensions/fat.ts": stub }, mayHoldExtension: [] });
  const both = { ...SOLVED, "skeleton/extensions/fat.ts": FAT, "dist/extensions/fat.js": compiled(FAT) };
  expect((await readStudent(both)).files["extensions/fat.ts"]).toBe(FAT);
});

it.each([
  ["fat.docx", "\0\0\0\0"],
  ["part2.ts", "export class Mine extends FileSystem {}"],
  ["skeleton/file-system.ts", `${WORK}${FAT}`],
])("an extension that may be in %s needs review, unless there is no part two", async (path, text) => {
  const ann = await readStudent({ ...SOLVED, [path]: text });
  expect(await grade(ann)).toMatchObject({ score: null, reason: expect.stringContaining(`may be in ${path}`) });
  const course = defaultCourse();
  expect((await grade(ann, { ...course, partTwo: { ...course.partTwo, mode: "off" } })).status).toBe("graded");
});

it.each([
  ["my work.pdf", "%PDF"],
  ["skeleton/file-system.ts.bak", WORK],
  ["skeleton/mine.ts", "export class Mine extends BaseFileSystem {}"],
  ["notes.md", WORK],
  ["skeleton/base/base-file-system.ts", "export class BaseFileSystem { format() {} }"],
  ["skeleton/extensions/fat.ts", FAT],
])("an untouched stub beside %s needs review", async (path, text) => {
  expect((await readStudent({ ...KIT, [path]: text })).reason).toContain(`the work may be in ${path}`);
});

it("an untouched kit is graded, and so is a stub beside Blackboard's receipt", async () => {
  expect(await readStudent(KIT)).toMatchObject({ status: "ready", notices: [], mayHoldExtension: [] });
  const stem = "x/Threads_ann_attempt_2026-10-09-18-00-00";
  const found = await read({ [`${stem}.txt`]: "Name: Ann (ann)", [`${stem}_file-system.ts`]: STUB }, "x");
  expect(found).toMatchObject([{ status: "ready", mayHoldExtension: [] }]);
});

it.each([
  ["index.ts", { ...SOLVED, "skeleton/base/index.ts": `${BASE["index.ts"]}export const FREE = 0;` }],
  ["mine.ts", { ...SOLVED, "skeleton/base/mine.ts": "export const a = 1;" }],
  ["disk.ts", { "file-system.ts": WORK, "base/disk.ts": `${BASE["disk.ts"]}let a;` }],
  ["disk-1.ts", { "file-system.ts": WORK, "disk-1.ts": `${BASE["disk.ts"]}let a;` }],
])("a change to %s in base/ is on the student's page", async (name, files) => {
  const result = await grade(await readStudent(files));
  expect(studentPage(resultsOf([result]), result, "ann.html")).toContain(`base/ was changed (${name})`);
});

it("an earlier kit's base/ is not changed", async () => {
  const released = readFileSync(projectPath("reference/released/kit/directory-entry.ts.txt"), "utf8");
  expect(released).not.toBe(BASE["directory-entry.ts"]);
  const ann = await readStudent({ ...KIT, "skeleton/base/directory-entry.ts": released });
  expect(ann).toMatchObject({ status: "ready", notices: [] });
});

it("base/ that was only reformatted is not changed", async () => {
  const tidied = `// mine\r\n${BASE["disk.ts"].replaceAll("  ", "\t").replaceAll("\n", "\r\n")}`;
  expect((await readStudent({ ...SOLVED, "skeleton/base/disk.ts": tidied })).notices).toEqual([]);
});

it("over a thousand files that nothing imports do not prevent a grade", async () => {
  const crowd = Object.fromEntries(Array.from({ length: 1100 }, (_, n) => [`a/${n}.ts`, `export const a = ${n};`]));
  const { files } = await readStudent({ ...crowd, "z/mine.ts": `import "./999.js";${WORK}`, "z/part2.js": FAT });
  expect(Object.keys(files)).toEqual(["999.ts", "extensions/fat.ts", "file-system.ts"]);
});

it("a reason names the files as the download does", async () => {
  const [ann] = await read({ "x/ann_1_2_file-system.ts": WORK, "x/ann_1_3_file-system.ts": OTHER }, "x");
  expect(ann.reason).toContain("ann_1_2_file-system.ts, ann_1_3_file-system.ts");
});
