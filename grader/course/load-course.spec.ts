import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { DEFAULT_SIZES } from "../../engine/disk-size.js";
import { BASE_PART } from "../../tests/part-one/part.js";
import type { Course } from "./course.js";
import { defaultCourse, loadCourse } from "./load-course.js";
import { parseCourse } from "./parse-course.js";
import { courseTemplate } from "./template.js";

const folder = mkdtempSync(join(tmpdir(), "spifs-course-"));
afterAll(() => rmSync(folder, { recursive: true }));

const parse = (text: string): Course => parseCourse(text, "course.yaml");

test("an empty file gives the defaults", () => {
  expect(parse("# nothing yet\n")).toEqual(defaultCourse());
  expect(defaultCourse()).toMatchObject({ weights: BASE_PART.weights, partTwo: { mode: "optional", points: 40 } });
});

test("the template loads as the defaults, with part two required and scoring by rules", () => {
  const defaults = defaultCourse();
  const partTwo = { ...defaults.partTwo, mode: "required" };
  expect(parse(courseTemplate())).toEqual({ ...defaults, partTwo, scoring: "findings" });
});

test("the template's examples load once they are uncommented, as plain JSON", () => {
  const course = parse(
    courseTemplate().replace(/^( *)# (?!scores|required|findings: |offered: \[\])(?=[a-z]\w*:| )/gm, "$1"),
  );
  expect(course).toMatchObject({ due: "2026-09-21T23:59:59-04:00", released: "2026-09-14", sizes: DEFAULT_SIZES });
  expect(course.students.aturing?.adjustments?.[0]?.score).toBe(85);
  expect(JSON.parse(JSON.stringify(course))).toStrictEqual(course);
});

test("a file may change only some weights, and a weight may be 0", () => {
  expect(parse("weights: { copy: 0, read: 2.5 }").weights).toEqual({ ...BASE_PART.weights, copy: 0, read: 2.5 });
});

test("text that looks like a number stays as it was written", () => {
  const course = parse("name: 6.10\nstudents:\n  007: { extraDays: 1 }\n  7: { extraDays: 2 }\n  1e3: {}");
  expect(course.name).toBe("6.10");
  expect(course.students).toEqual({ "007": { extraDays: 1 }, "7": { extraDays: 2 }, "1e3": {} });
});

test.each(["[16KiB, 100,000]", "16k, 100,000 bytes", "\n  - 100,000\n  - 16384"])("sizes may be %j", (sizes) => {
  expect(parse(`sizes: ${sizes}`).sizes).toEqual([16_384, 100_000]);
});

test("percent signs, quoted numbers, capitals and aliases are understood", () => {
  const course = parse(
    'late: { percentPerDay: 10%, graceMinutes: "5" }\npartTwo: { mode: Off }\nstudents: { a: &two { extraDays: 2 }, b: *two }',
  );
  expect(course).toMatchObject({
    late: { percentPerDay: 10, graceMinutes: 5 },
    partTwo: { mode: "off" },
    students: { b: { extraDays: 2 } },
  });
});

test.each([
  ["2026-12-01", "2026-12-01T23:59:59-05:00"],
  ["2026-9-1 5:00 pm", "2026-09-01T17:00:59-04:00"],
  ["2026-09-01 12:00 AM", "2026-09-01T00:00:59-04:00"],
  ["2026-09-01T12:00:00Z", "2026-09-01T08:00:00-04:00"],
])("the due date %s is the instant %s", (due, instant) => {
  expect(parse(`due: ${due}\ntimeZone: America/New_York`).due).toBe(instant);
});

test.each([
  ["wieghts: {}", "line 1, wieghts: There is no such key. Did you mean weights?"],
  ["late:\n  grace_minutes: 5", "line 2, late.grace_minutes: There is no such key. Did you mean graceMinutes?"],
  ["late:\npercentPerDay: 5", "line 2, percentPerDay: There is no such key. It belongs under late."],
  ["constructor: 1", "There is no such key."],
  ["late:\n  percentPerDay:", "line 2, late.percentPerDay: It is empty. Write a number from 0 to 100"],
  ["weights:\n  read: 2,5", 'line 2, weights.read: It cannot be "2,5". Write a number'],
  ["feedback: hint", "Did you mean hints?"],
  ["seed: 1\nseed: 2", "line 2, seed: It is also on line 1."],
  ["due: 01/02/2026\ntimeZone: UTC", 'line 1, due: "01/02/2026" is not a date. Write it year first'],
  ["due: 2026-02-30\ntimeZone: UTC", "is not a date"],
  ["due: 2026-02-03", "line 1, due: It needs a time zone."],
  ["timeZone: EST", "America/New_York"],
  ["sizes: [8k]", 'line 1, sizes: The disk size "8k" is too small.'],
  ["students:\n  a:\n    adjustments:\n      - points: 5", "line 4, students.a.adjustments.reason: It is missing."],
  ["students:\n  a:\n    adjustments:\n      - reason: x", "either points"],
  ["students:\n  a:\n    handedIn: 2026-09-22", "no time of day"],
  ["students:\n  a: 2", 'line 2, students.a: It cannot be "2". Write its keys (extraDays,'],
  ["students:\n  a:\n  b: { extraDays: -1 }", "line 3, students.b.extraDays: It cannot be -1. Write a whole number"],
  ["late:\n\tgraceMinutes: 5", "line 2, graceMinutes: This is not valid YAML"],
  ["name: OS: part one", "in quotes"],
  ["- a", "It cannot be a list"],
  [`weights: { ${Object.keys(BASE_PART.weights).map((name) => `${name}: 0`)} }`, "Every weight is 0."],
])("%j is refused with its line, key and fix", (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test("every mistake is listed at once, in the order of the file", () => {
  expect(() => parse("seed: x\ndue: 2026-01-01\nnmae: OS\nsizes: 1")).toThrow(
    /^.*line 1, seed.*\n.*line 2, due.*\n.*line 3, nmae.*\n.*line 4, sizes.*$/,
  );
});

test("a file saved as UTF-16 with Windows line ends loads", async () => {
  const path = join(folder, "utf16.yaml");
  writeFileSync(path, Buffer.from("\ufeffname: Systèmes\r\nseed: 5\r\n", "utf16le"));
  expect(await loadCourse(path)).toMatchObject({ name: "Systèmes", seed: 5 });
});

test("a path that is missing or a folder is refused", async () => {
  await expect(loadCourse(join(folder, "none.yaml"))).rejects.toThrow("does not exist");
  await expect(loadCourse(folder)).rejects.toThrow("is not a file");
});

test("a file in a code page is refused rather than garbled", async () => {
  const path = join(folder, "latin1.yaml");
  writeFileSync(path, Buffer.from("seed: 5\nname: Systèmes\n", "latin1"));
  await expect(loadCourse(path)).rejects.toThrow("line 2: The text is not Unicode. Save the file as UTF-8.");
});

test("a stray byte in UTF-8 is refused at its own line", async () => {
  const path = join(folder, "stray.yaml");
  writeFileSync(path, Buffer.concat([Buffer.from("\ufeffname: Systèmes\n"), Buffer.from("term: été\n", "latin1")]));
  await expect(loadCourse(path)).rejects.toThrow("line 2: The text is not Unicode.");
});

test("no-break spaces from a web page are spaces", () => {
  expect(parse("late:\n\u00a0\u00a0graceMinutes:\u00a05").late.graceMinutes).toBe(5);
});
