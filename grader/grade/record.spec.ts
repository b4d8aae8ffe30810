import fs from "node:fs";
import { basename, join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { loadCourse } from "../course/load-course.js";
import { listHistory } from "../outputs/record/history.js";
import { openResults } from "../outputs/record/open-results.js";
import { RECORD_FILE } from "../outputs/record/record.js";
import { projectPath } from "../support/project-path.js";
import { republish, restore } from "./publish.js";
import { fat, LATE_POLICY, main, NEEDS_BITS, outputsOf, term } from "./term.fixture.js";

vi.mock("./run/saved-judge.js", () => import("./term.fixture.js"));
afterEach(() => void vi.restoreAllMocks());

const EXPORT = "Student,ID,Section,SPIFS (1)\n Points Possible,,,100\nAnn,1,A,\nBen,2,A,\nCy,3,A,\n";
const ADJUSTED = "students: { 2: { adjustments: [{ points: 5, reason: Agreed }] } }\n";
const DOWNLOADS = {
  first: { "ann_1_10_file-system.ts": main(9), "ben_2_11_file-system.ts": main(6) },
  late: { "cy_LATE_3_12_file-system.ts": main(10) },
};

async function graded(course = "") {
  const space = term(course, DOWNLOADS);
  space.write("export.csv", EXPORT);
  await space.grade(["first"], { gradebook: { path: space.at("export.csv") } });
  return space;
}
const withoutHistory = (files) =>
  Object.fromEntries(Object.entries(files).filter(([path]) => !/^history|previous/.test(path)));

it("a run that replaces the class names those left out, and every earlier result can be put back", async () => {
  const { grade, add, out, write } = await graded();
  const first = outputsOf(out);
  const { replaced } = await grade(["late"]);
  expect(replaced).toMatchObject({ leftOut: ["ann (1)", "ben (2)"], added: ["cy (3)"] });
  write("one.ts", main(1));
  await grade(["one.ts"]);

  await restore(out, replaced.keptAs);
  expect(withoutHistory(outputsOf(out))).toEqual({ ...first, [RECORD_FILE]: expect.any(String) });
  expect(listHistory(out).map(({ summary }) => parseInt(summary))).toEqual([2, 1, 1]);
  expect((await add(["late"])).scores).toEqual({ 1: 90, 2: 60, 3: 100 });
  await expect(restore(out, "..")).rejects.toThrow(/no earlier results named/);
});

it("adding needs neither the first download, nor the export, nor the flags and course file again", async () => {
  const { grade, add, at, read } = await graded(ADJUSTED);
  await grade(["first"], { sizes: [16384] });
  for (const name of ["first", "export.csv", "course.yaml"]) fs.rmSync(at(name), { recursive: true });
  const { scores, said } = await add(["late"], { config: undefined });
  expect(scores).toEqual({ 1: 90, 2: 65, 3: 100 });
  expect(said).toMatch(/--sizes gave before: 16 KiB/);
  expect(read("spifs-results/export-filled.csv")).toMatch(/Ann,1,A,90\s+Ben,2,A,65\s+Cy,3,A,100/);
});

it("adding the same download twice changes nothing", async () => {
  const { add, out } = await graded();
  await add(["late"]);
  const before = outputsOf(out);
  expect((await add(["late"])).replaced).toBeUndefined();
  expect(outputsOf(out)).toEqual(before);
});

it.each([
  [["new work"], "", { "ben_2_20_file-system.ts": main(8) }, 80],
  [["changed tests"], "seed: 1\n", {}, 50],
  [["weights"], "weights: { list: 16 }\n", {}, 66],
  [["lateness"], `${LATE_POLICY}students: { 2: { daysLate: 1 } }\n`, {}, 50],
  [["an adjustment"], ADJUSTED, {}, 65],
  [["new work", "lateness", "an adjustment"], LATE_POLICY + ADJUSTED, { "ben_LATE_2_20_file-system.ts": main(10) }, 85],
])("a score that changes says why: %j", async (causes, course, files, score) => {
  const { add, write, put } = await graded();
  write("course.yaml", course);
  put("late", files);
  const { replaced } = await add(["late"]);
  expect(replaced.changes.find(({ id }) => id === "2")).toMatchObject({ from: { score: 60 }, to: { score }, causes });
});

it("a rerun without --add says that it left a newer attempt out", async () => {
  const { grade, add, put } = await graded();
  put("again", { "ben_2_20_file-system.ts": main(8) });
  await add(["again"]);
  expect((await grade(["first"])).replaced.changes).toMatchObject([{ causes: ["attempts that were left out"] }]);
});

it("a filled gradebook never stays behind with old scores", async () => {
  const { grade, write, read, at, out } = await graded();
  write("course.yaml", ADJUSTED);
  await grade(["first"]);
  expect(read("spifs-results/export-filled.csv")).toContain("Ben,2,A,65");

  write("course.yaml", "");
  write("newer.csv", EXPORT);
  const { replaced } = await grade(["first"], { gradebook: { path: at("newer.csv") } });
  expect(replaced.staleFiles).toEqual(["export-filled.csv"]);
  expect(fs.existsSync(join(out, "export-filled.csv"))).toBe(false);
  expect(read(`spifs-results/history/${replaced.keptAs}/export-filled.csv`)).toContain("Ben,2,A,65");
});

it("revisions without a run leave one entry in the history, and the folder opens with its code", async () => {
  const { out, write, at } = await graded();
  for (const points of ["1", "2", "3"]) {
    write("course.yaml", ADJUSTED.replace("5", points));
    await republish(out, await loadCourse(at("course.yaml")));
  }
  expect(listHistory(out)).toHaveLength(1);
  const { results, sourceOf } = openResults(out);
  expect(results.submissions[1].score).toBe(63);
  expect(sourceOf(results.submissions[1])).toEqual({ "file-system.ts": main(6) });
  expect(() => openResults(at("first"))).toThrow(/holds no results/);
});

describe("a file that cannot be written is named, with the fix, and the folder stays as it was", () => {
  const refusal = (code) => Object.assign(new Error(code), { code });
  async function expectRefused({ add, out, write }, message) {
    const before = outputsOf(out);
    write("course.yaml", ADJUSTED);
    await expect(add(["late"])).rejects.toThrow(message);
    expect(outputsOf(out)).toEqual(before);
    vi.restoreAllMocks();
    expect((await add(["late"])).scores).toEqual({ 1: 90, 2: 65, 3: 100 });
  }

  it.each(["scores.csv", "export-filled.csv", "index.html", "feedback.zip"])(
    "%s is open in another program",
    async (name) => {
      const space = await graded();
      const { renameSync } = fs;
      vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
        if ([from, to].includes(join(space.out, name))) throw refusal("EPERM");
        renameSync(from, to);
      });
      await expectRefused(space, new RegExp(`${name} cannot be written.*Excel`));
    },
  );

  it.each(["1", "6", "12"])("the disk is full at file %s", async (draft) => {
    const space = await graded();
    const { writeFileSync } = fs;
    vi.spyOn(fs, "writeFileSync").mockImplementation((path, bytes) => {
      if (basename(path) === draft) throw refusal("ENOSPC");
      writeFileSync(path, bytes);
    });
    await expectRefused(space, /spifs-results.* cannot be written \(ENOSPC\)\. The disk is full/);
  });
});

describe("in a folder that release 938715a wrote", () => {
  const released = (name) => fs.readFileSync(projectPath("reference/released", name), "utf8");
  const SCORES = { ada: 110.4, bo: 79.59, cy: 0, dee: null, eve: 12.5 };
  function older() {
    const space = term(released("course.yaml"));
    for (const name of ["results.json", "scores.csv"]) space.write(`spifs-results/${name}`, released(name));
    space.write("spifs-results/results.previous.json", released("results.json"));
    space.write("spifs-results/export-filled.csv", EXPORT);
    return space;
  }

  it("a student is added, nobody's score moves, and its only backup is kept", async () => {
    const { add, write, out } = older();
    expect(() => openResults(out)).toThrow(/older spifs/);
    write("zoe.ts", main(10));
    const { scores, replaced, said } = await add(["zoe.ts"]);
    expect(scores).toMatchObject({ ...SCORES, zoe: 108 });
    expect(replaced).toMatchObject({ changes: [], staleFiles: ["export-filled.csv"] });
    expect(said).toContain("kept none of their files");
    expect(listHistory(out)).toHaveLength(2);
    expect((await restore(out, replaced.keptAs)).results).toEqual(JSON.parse(released("results.json")));
  });

  it("new weights reach its students", async () => {
    const { add, write } = older();
    write("course.yaml", released("course.yaml").replace(/capacity: \d+/, "capacity: 50"));
    const { replaced } = await add([]);
    expect(replaced.changes.find(({ id }) => id === "ada").causes).toEqual(["weights"]);
  });

  it("an upload that lacks the extension needs review, since there are no files to take it from", async () => {
    const { add, write } = older();
    write("ada.ts", main(10));
    expect((await add(["ada.ts"])).submissions[0].reason).toContain("lacks extensions/fat.ts");
    write("mail/ada/fat.ts", fat(10));
    expect((await add(["mail/ada"])).submissions[0]).toMatchObject({ id: "ada", testScore: 138 });
  });

  it("a late upload that may be the same source, or lacks an import, needs review until the first is added", async () => {
    const first = {
      "ann_1_10_file-system.ts": main(9, NEEDS_BITS),
      "ann_1_11_bits.ts": "export {};",
      "ben_2_12_file-system.ts": main(6),
    };
    const late = { "ann_1_20_file-system.ts": main(10, NEEDS_BITS), "ben_LATE_2_21_file-system.ts": main(6) };
    const { grade, add, out, read, write } = term(LATE_POLICY, { first, late });
    await grade(["first"]);
    fs.rmSync(join(out, "record"), { recursive: true });
    write("spifs-results/results.json", read("spifs-results/results.json").replace(/,\s*"sourceDigest": "\w+"/g, ""));
    const reasons = (await add(["late"])).submissions.map(({ reason }) => reason);
    expect(reasons).toEqual([expect.stringContaining("lacks bits.ts"), expect.stringContaining("the same source")]);
    expect((await add(["first"])).scores).toEqual({ 1: 100, 2: 60 });
  });

  it("it is not graded again without its course file", async () => {
    const { add, out } = older();
    const before = outputsOf(out);
    await expect(add([], { config: undefined })).rejects.toThrow(/--config/);
    expect(outputsOf(out)).toEqual(before);
  });
});
