// A results folder that was copied carelessly, or has lost a piece.
import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { listHistory } from "../outputs/record/history.js";
import { projectPath } from "../support/project-path.js";
import { republish, restore } from "./publish.js";
import { main, outputsOf, term } from "./term.fixture.js";

vi.mock("./run/saved-judge.js", () => import("./term.fixture.js"));

const DOWNLOADS = {
  first: { "ann_1_10_file-system.ts": main(9), "ben_2_11_file-system.ts": main(6) },
  again: { "ben_2_20_file-system.ts": main(8) },
  late: { "cy_3_12_file-system.ts": main(10) },
};
/** Ben's marks are for his first attempt, and nobody has marked Cy. */
const SCORES = { 1: 99, 2: null, 3: null };

async function marked() {
  const space = term("rubric: { Style: { points: 10 } }\n", DOWNLOADS);
  space.write("export.csv", "Student,ID,Section,SPIFS (1)\n Points Possible,,,110\nAnn,1,A,\nBen,2,A,\nCy,3,A,\n");
  space.write("spifs-results/marks/ta.csv", "student,points\n1,9\n2,5\n");
  await space.grade(["first"], { gradebook: { path: space.at("export.csv") } });
  await space.add(["again"]);
  return space;
}

function released() {
  const space = term("", DOWNLOADS);
  fs.cpSync(projectPath("reference/released/1508abd"), space.folder, { recursive: true });
  return space;
}

const pathsIn = (out, pattern) =>
  fs
    .readdirSync(out, { recursive: true })
    .filter((name) => pattern.test(name.replaceAll("\\", "/")))
    .map((name) => join(out, name));
const remove = (path) => fs.rmSync(path, { recursive: true, force: true });
const cutShort = (path) => fs.truncateSync(path, 40);
const edit = (from, to) => (path) => fs.writeFileSync(path, fs.readFileSync(path, "utf8").replace(from, to));
const DOT_FILES = /(^|\/)\.[^/]*$/;

async function expectRefused(out, run, message) {
  const before = outputsOf(out);
  await expect(run()).rejects.toThrow(message);
  expect(outputsOf(out)).toEqual(before);
}

it.each([
  ["its dot-files", DOT_FILES],
  ["every output", /^(?!record|marks)/],
])("the class is whole without %s", async (_, pattern) => {
  const { add, out, read } = await marked();
  pathsIn(out, pattern).forEach(remove);
  expect((await add(["late"])).scores).toEqual(SCORES);
  expect(read("spifs-results/export-filled.csv")).toContain("Ann,1,A,99");
});

it.each([
  [/^record$/, remove, /record is missing.*Copy the folder again/],
  [/^(record|results.json)$/, remove, /record is missing/],
  [/class.json$/, remove, /class.json is missing.*backup/],
  [/class.json$/, cutShort, /class.json is damaged/],
  [/class.json$/, edit('"score":99', '"score":98'), /class.json is damaged/],
  [/class.json$/, edit('"version":1', '"version":2'), /newer spifs/],
  [/sources$/, remove, /sources.*a student's code, is missing/],
  [/sources\//, edit("passes = 9", "passes = 1"), /a student's code, is missing or damaged/],
  [/files$/, remove, /copy of export.csv, is missing.*again with --gradebook/],
  [/\/export.csv$/, cutShort, /copy of export.csv, is missing or damaged/],
  [/^marks$/, remove, /missing: .*marks.ta\.csv/],
])("harm to %s is named, and nothing changes (%#)", async (pattern, harm, message) => {
  const { add, out } = await marked();
  pathsIn(out, pattern).forEach(harm);
  await expectRefused(out, () => add(["late"]), message);
});

it("the fixes work, and marks for old code never count for new", async () => {
  const { add, grade, out, at, write } = await marked();
  remove(join(out, "record/files"));
  expect((await add(["late"], { gradebook: { path: at("export.csv") } })).scores).toEqual(SCORES);

  cutShort(join(out, "record/class.json"));
  await expectRefused(out, () => republish(out), /class.json is damaged/);
  expect((await grade(["first", "again", "late"])).scores).toEqual(SCORES);
  expect(pathsIn(out, /damaged-/)).toHaveLength(1);

  fs.renameSync(join(out, "marks/ta.csv"), join(out, "marks/tess.csv"));
  expect((await add([])).scores).toEqual(SCORES);
  write("spifs-results/marks/tess.csv", "");
  expect((await add([])).scores[1]).toBeNull();
});

it("marks that were typed just before a restore stay with the code that they were for", async () => {
  const { out, write } = await marked();
  write("spifs-results/marks/ta.csv", "student,points\n1,9\n2,7\n");
  await restore(out, listHistory(out)[0].name);
  expect((await republish(out)).results.submissions[1].score).toBeNull();
});

it.each([
  [/^history.*gz$/, remove, /record.json.gz is missing or damaged/],
  [/^history.*gz$/, cutShort, /record.json.gz is missing or damaged/],
  [/^history.*results.json$/, cutShort, /results.json is missing or damaged/],
  [/^history.*results.json$/, edit('"id": "2"', '"id": "7"'), /of another class/],
  [/sources$/, remove, /a student's code, is missing/],
])("an entry of the history with harm to %s is not restored (%#)", async (pattern, harm, message) => {
  const { out } = await marked();
  const [{ name }] = listHistory(out);
  pathsIn(out, pattern).forEach(harm);
  await expectRefused(out, () => restore(out, name), message);
});

describe("a folder from release 1508abd", () => {
  it.each([
    [DOT_FILES, remove, /record is missing.*hidden, in \.record and marks\/\.versions\.json/],
    [/record.json$/, remove, /record.json is missing/],
    [/record.json$/, edit('"tested"', '"other"'), /record.json is damaged/],
  ])("with harm to %s is refused (%#)", async (pattern, harm, message) => {
    const { add, out } = released();
    pathsIn(out, pattern).forEach(harm);
    await expectRefused(out, () => add(["late"]), message);
  });

  it.each([/^$/, /versions.json$/, /^results.json$/])(
    "without %s gives the same scores, and then hides nothing",
    async (pattern) => {
      const { out } = released();
      pathsIn(out, pattern).forEach(remove);
      for (let times = 0; times < 2; times++) {
        expect((await republish(out)).results.submissions.map(({ score }) => score)).toEqual([109, null, 98]);
        pathsIn(out, DOT_FILES).forEach(remove);
      }
    },
  );

  it("is refused once that release has graded into it again", async () => {
    const { add, out } = released();
    await add(["late"]);
    fs.cpSync(projectPath("reference/released/1508abd/spifs-results"), out, { recursive: true });
    await expectRefused(out, () => add([]), /An earlier release has graded/);
  });
});

it("a run that would leave students out asks first, and a no changes nothing", async () => {
  const { grade, add, out } = await marked();
  const confirm = vi.fn(() => false);
  await add(["late"], { confirm });
  await grade(["first", "late"], { confirm });
  expect(confirm).not.toHaveBeenCalled();

  await expectRefused(out, () => grade(["late"], { confirm }), /Nothing was changed/);
  await expectRefused(out, () => restore(out, listHistory(out)[0].name, confirm), /Nothing was changed/);
  expect(confirm.mock.calls).toEqual([[["ann (1)", "ben (2)"]], [["cy (3)"]]]);
  expect((await grade(["late"], { confirm: () => true })).scores).toEqual({ 3: null });
});
