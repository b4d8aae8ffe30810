import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TextWriter, Uint8ArrayReader, ZipReader } from "@zip.js/zip.js";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import type { Results, SubmissionResult } from "../../results/schema.js";
import { updateFolder } from "../../results/update-folder.js";
import { fileNames } from "./file-names.js";
import { graded, HOSTILE, resultsOf, secretFailure, waiting, withFindings } from "./results.fixture.js";
import { writeReports } from "./write-reports.js";

let out: string;
beforeEach(() => void (out = fs.mkdtempSync(join(tmpdir(), "spifs-reports-"))));
afterEach(() => fs.rmSync(out, { recursive: true }));

const write = (submissions: SubmissionResult[], changes?: Partial<Results>) =>
  updateFolder(out, (update) => writeReports(resultsOf(submissions, changes), update));
const read = (path: string): string => fs.readFileSync(join(out, path), "utf8");
const list = (folder: string): string[] => fs.readdirSync(join(out, folder)).sort();
const failing = (id: string): SubmissionResult => graded(id, { read: [secretFailure()] });
const from = (id: string, feedbackPrefix: string): SubmissionResult =>
  graded(id, {}, { origin: { lms: "any", path: id, feedbackPrefix } });

async function unzipFeedback(): Promise<Record<string, string>> {
  const bytes = new Uint8Array(fs.readFileSync(join(out, "feedback.zip")));
  const files: Record<string, string> = {};
  for (const entry of await new ZipReader(new Uint8ArrayReader(bytes), { useWebWorkers: false }).getEntries()) {
    if (!entry.directory) files[entry.filename] = await entry.getData(new TextWriter());
  }
  return files;
}

describe("writeReports", () => {
  it("keeps hidden details, classmates and warnings from a student, and gives the instructor the details", async () => {
    await write([failing("ada"), waiting("cy", "Same name as classmate."), graded("classmate")], {
      warnings: ["WARNING"],
    });
    expect(read("students/ada.html")).toContain("is the count limited");
    expect(read("students/ada.html") + read("students/cy.html")).not.toMatch(/SECRET|classmate|WARNING|index\.html/);
    expect(read("not-for-students/ada.html").match(/SECRET/g)).toHaveLength(4);
    expect(read("index.html")).toContain("WARNING");
  });

  it("takes details back out of the pages and the zip when the feedback level drops", async () => {
    await write([failing("ada")], { feedback: "everything" });
    expect((await unzipFeedback())["ada.html"]).toContain("SECRET");
    await write([failing("ada")], { feedback: "scores" });
    expect(await unzipFeedback()).toEqual({ "ada.html": read("students/ada.html") });
    expect(read("students/ada.html")).toContain("1 hidden case did not pass");
    expect(read("students/ada.html")).not.toMatch(/SECRET|a read stops|is the count limited/);
  });

  it.each([
    ["scores", /1 finding that only hidden cases show.*a hidden case shows a broken rule/s, false],
    ["hints", /read breaks rule R9.*is the count limited.*rule R9 is broken/s, false],
    ["everything", /read breaks rule R9.*SECRET step.*rule R9 is broken/s, true],
  ])("leads the page and the zip with findings, as far as the level %s allows", async (feedback, words, hasValues) => {
    await write([withFindings("ada")], { feedback });
    const page = read("students/ada.html");
    expect(await unzipFeedback()).toEqual({ "ada.html": page });
    expect(page).toMatch(/write breaks rule W4.*npm run view -- write 3.*Points lost.*not checked: rule W6/s);
    expect(page).toMatch(words);
    expect(page.includes("SECRET")).toBe(hasValues);
    expect(read("not-for-students/ada.html")).toMatch(/SECRET step.*Points lost/s);
  });

  it("names feedback as the LMS takes it back, for graded submissions only", async () => {
    const moodle = "Bo Ek_12_assignsubmission_file/";
    await write([from("4411", "ada_LATE_4411_90_"), from("12", moodle), graded("cy"), waiting("di", "why")]);
    expect(await unzipFeedback()).toEqual({
      "ada_LATE_4411_90_feedback.html": read("students/4411.html"),
      [`${moodle}feedback.html`]: read("students/12.html"),
      "cy.html": read("students/cy.html"),
    });
  });

  it("does not use a prefix that leads out of the zip, or one that is taken", async () => {
    await write([from("a", "../x/"), from("b", "/x/"), from("c", "C:\\x\\"), from("d", "p_"), from("e", "p_")]);
    const names = Object.keys(await unzipFeedback()).sort();
    expect(names).toEqual(["a.html", "b.html", "c.html", "e.html", "p_feedback.html"]);
  });

  it("makes the zip again when only a prefix changed, or when the zip was damaged", async () => {
    await write([from("a", "old_")]);
    await write([from("a", "new_")]);
    expect(Object.keys(await unzipFeedback())).toEqual(["new_feedback.html"]);
    fs.writeFileSync(join(out, "feedback.zip"), "damaged");
    await write([from("a", "new_")]);
    expect(Object.keys(await unzipFeedback())).toEqual(["new_feedback.html"]);
  });

  it("removes the pages of submissions that are gone, and nothing of the user's", async () => {
    await write([failing("ada"), failing("bea"), failing("山田")]);
    fs.copyFileSync(join(out, "students/bea.html"), join(out, "students/bea-appeal.html"));
    fs.writeFileSync(join(out, "students/notes.html"), "mine");
    await write([graded("ada")]);
    expect(list("students")).toEqual(["ada.html", "bea-appeal.html", "notes.html"]);
    expect(list("not-for-students")).toEqual([]);
  });

  it("leaves no zip when nothing is graded", async () => {
    expect(await write([graded("ada")])).toHaveProperty("feedbackZip", join(out, "feedback.zip"));
    expect(await write([waiting("ada", "why")])).toEqual({ classReport: join(out, "index.html") });
    expect(list(".")).not.toContain("feedback.zip");
    await write([]);
    expect(list("students")).toEqual([]);
  });

  it("replaces a changed page rather than writing into it, and leaves an unchanged one alone", async () => {
    const inodes = () => ["ada", "bea"].map((name) => fs.statSync(join(out, `students/${name}.html`)).ino);
    await write([graded("ada"), graded("bea")]);
    const before = inodes();
    await write([graded("ada"), failing("bea")]);
    expect(inodes().map((inode, index) => inode === before[index])).toEqual([true, false]);
  });
});

describe("fileNames", () => {
  const ids = [
    "ada",
    "ADA",
    "a/d",
    "a\\d",
    "..",
    "",
    "con",
    "é",
    "e\u0301",
    "𠀀".repeat(300),
    "𠀀".repeat(301),
    HOSTILE,
  ];
  const submissions = ids.map((id) => graded(id));

  it("gives every submission a safe name of its own", () => {
    const names = [...fileNames([...submissions, graded("ada")]).values()];
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(ids.length + 1);
    for (const name of names) expect(name).toMatch(/^(?!con\.)[\p{L}\d][\p{L}\d_-]*\.html$/u);
    expect(Math.max(...names.map((name) => Buffer.byteLength(name)))).toBeLessThan(240);
  });

  it("does not depend on the order of the submissions", () => {
    const [forwards, backwards] = [fileNames(submissions), fileNames(submissions.toReversed())];
    expect(submissions.map((it) => backwards.get(it))).toEqual(submissions.map((it) => forwards.get(it)));
  });
});
