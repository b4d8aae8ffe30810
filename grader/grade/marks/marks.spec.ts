import { join } from "node:path";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { parseCourse } from "../../course/parse-course.js";
import { keepFile } from "../../outputs/record/kept-files.js";
import { scoreChangesBetween } from "../../outputs/record/score-changes.js";
import { failure, graded, HOSTILE, waiting } from "../../outputs/reports/results.fixture.js";
import { defuse, undoDefuse } from "../../support/table/cells.js";
import { settleResults } from "../publish.js";
import { ANN, BEN, CODE, COURSE, markedClass } from "./marked-class.fixture.js";

const HEADER = "student,part,item,points,comment\n";
const REPORT =
  "  Report:\n    points: 5\n    items:\n      clear: { points: 4, text: Clear. }\n      chart: { points: 3, text: A chart. }\n";

/** Ann's result, with each marker's rows. */
async function annWith(rows, courseText = COURSE, ann = ANN) {
  const { folder, write } = markedClass();
  for (const [marker, text] of Object.entries(rows)) write(`marks/${marker}.csv`, HEADER + text);
  const record = { course: parseCourse(courseText, "course.yaml"), tested: [ann], warnings: [], downloadWarnings: [] };
  return (await settleResults(folder, record, {})).results.submissions[0];
}

describe("a part's score", () => {
  it.each([
    ["points", "4411,,,8,", 108],
    ["0 points", "4411,,,0,", 100],
    ["full marks", "4411,,,FULL,", 110],
    ["a decimal comma", '4411,style,,"7,5",', 107.5],
    ["items", "4411,,names,,\n4411,, Repeats ,,", 105],
    ["an item on two lines", "4411,,names,,here\n4411,,names,,and here", 108],
    ["deductions", "4411,,,-1.5,Long lines\n4411,,,−1.5,Long lines", 107],
    ["points and an item", "4411,,,8,\n4411,,names,,", 106],
    ["more deductions than points", "4411,,,1,\n4411,,repeats,,", 100],
  ])("comes from %s", async (_, ta, score) => {
    expect(await annWith({ ta })).toMatchObject({ status: "graded", score, maxScore: 110, testScore: 100 });
  });

  it("starts from 0 when the items add, and stops at the maximum", async () => {
    const scores = async (ta) => (await annWith({ ta }, COURSE + REPORT)).marks.parts.map(({ score }) => score);
    expect(await scores("4411,,clear,,")).toEqual([null, 4]);
    expect(await scores("4411,,clear,,\n4411,,chart,,\n4411,,names,,")).toEqual([8, 5]);
  });

  it("counts once when markers agree, and keeps both their comments", async () => {
    const { score, marks } = await annWith({ al: "4411,,names,,", bo: "4411,,,8,Fine" });
    expect(score).toBe(108);
    expect(marks.parts[0]).toMatchObject({ markers: ["al", "bo"], remarks: [{ points: -2 }, { text: "Fine" }] });
  });

  it("gives the student the remarks of markers who agree by different items, and adds up", async () => {
    const { marks } = await annWith({ al: "4411,,names,,\n4411,,,-1,Long", bo: "4411,,repeats,,Twice\n4411,,,10," });
    expect(marks.parts[0]).toMatchObject({ score: 7, start: 10 });
    expect(marks.parts[0].remarks).toEqual([
      { item: "names", points: -2, text: "Names are unclear." },
      { points: -1, text: "Long" },
      { item: "repeats", text: "Code is repeated.\nTwice" },
    ]);
  });

  it("is what a settlement says, whoever disagrees", async () => {
    const rows = { al: "4411,,names,,", bo: "4411,,,5,", lead: "4411,Style,settle,7,Met halfway" };
    expect((await annWith(rows)).score).toBe(107);
  });
});

describe("needs review, and is no zero", () => {
  it.each([
    ["no marks", { ta: "" }, "Style is not marked yet."],
    ["a comment alone", { ta: "4411,Style,,,Hmm" }, "Style is not marked yet."],
    ["two markers", { al: "4411,,names,,", bo: "4411,,,5," }, "disagree: al gives 8, bo gives 5."],
    ["two scores in one file", { al: "4411,,,7,\nann@example.edu,,,5," }, "al gives 7, al gives 5."],
    ["an unknown item", { ta: "4411,,,8,\n4411,,nmes,," }, 'marks/ta.csv, row 3: The rubric has no item "nmes".'],
    ["an unknown part", { ta: "4411,,,8,\n4411,Talk,,3," }, 'no part "Talk"'],
    ["too many points", { ta: "4411,,,11," }, "11 is more than the part's maximum of 10."],
    ["a date that was a number", { ta: "4411,,,07-May," }, '"07-May" is not a number'],
    ["an item with points", { ta: "4411,,names,3," }, "both an item and points"],
    ["a settlement with no reason", { ta: "4411,Style,settle,3," }, "a reason"],
    ["too high a settlement", { ta: "4411,,,8,\n4411,tests,settle,101,Why" }, "the tests' maximum of 100"],
  ])("with %s", async (_, rows, reason) => {
    const result = await annWith(rows);
    expect(result).toMatchObject({ status: "needs-review", score: null, maxScore: 110, testScore: 100 });
    expect(result.reason).toContain(reason);
  });

  it("when points could be for either of two parts", async () => {
    expect((await annWith({ ta: "4411,,,3," }, COURSE + REPORT)).reason).toContain("as its part: Style, Report.");
  });

  it("when the marks are there but the rubric is not", async () => {
    const result = await annWith({ ta: "4411,,,8," }, "");
    expect(result).toMatchObject({ score: null, reason: expect.stringContaining("The course has no rubric.") });
  });
});

describe("with the rest of the policy", () => {
  it("takes the late penalty from the tests, then adds marks, then adjusts", async () => {
    const rules = "students:\n  4411:\n    daysLate: 1\n    adjustments: [{ points: -1, reason: Why }]\n";
    const result = await annWith({ ta: "4411,,,8," }, `${COURSE}late: { percentPerDay: 10 }\n${rules}`);
    expect(result).toMatchObject({ score: 97, late: { penalty: 10 } });
  });

  it("lets a score in the course file have the last word", async () => {
    const course = `${COURSE}students:\n  4411:\n    adjustments: [{ score: 0, reason: Why }]\n`;
    expect(await annWith({ ta: "4411,,,8," }, course)).toMatchObject({ score: 0, maxScore: 110 });
    expect(await annWith({}, course)).toMatchObject({ status: "graded", score: 0 });
  });

  it("settles the tests with a reason, and still waits for the marks", async () => {
    const rar = waiting("4411", "It is a .rar archive.");
    const settle = "4411,tests,settle,85,Run by hand\n";
    expect((await annWith({}, COURSE, rar)).reason).toMatch(/^It is a .rar archive. Style is not/);
    expect((await annWith({ ta: settle }, COURSE, rar)).reason).toMatch(/^Style is not marked/);
    const adjustments = [{ points: 85, reason: "Run by hand" }];
    expect(await annWith({ ta: `${settle}4411,,,8,` }, COURSE, rar)).toMatchObject({ score: 93, adjustments });
    expect(await annWith({ ta: settle }, "", rar)).toMatchObject({ score: 85, maxScore: 100 });
  });
});

describe("through a term", () => {
  it("shows the class's mistakes before anyone is marked", async () => {
    const { read, grade } = markedClass([graded("4411", { write: [failure()] })]);
    await grade();
    expect(read("index.html")).toMatch(/What to teach again[^]*Points in the tests/);
  });

  it("reaches the outputs, survives a regrade, and follows a changed item", async () => {
    const { write, read, grade } = markedClass();
    const comment = `"${HOSTILE.replaceAll('"', '""')}"`;
    write(
      "marks/secret-marker.csv",
      `id,item,comment,file,line,code\n"Abel, Ann",names,${comment},file-system.ts,4,x = 64\n`,
    );
    const before = await grade();
    expect((await grade()).submissions.map(({ score }) => score)).toEqual([108, null]);
    expect(read("scores.csv")).toMatch(
      /,marks: Style.*\n4411,Ann Abel,graded,108,110,.*,8\b.*\n4412,Ben Baker,needs-review,,110,/,
    );
    const page = read("students/ann-abel-4411.html");
    for (const text of ["Names are unclear.", "file-system.ts, line 4", "8 / 10", "&lt;img"])
      expect(page).toContain(text);
    expect(page).not.toMatch(/<img|secret-marker/);

    write("course.yaml", COURSE.replace("-2", "-4"));
    expect(scoreChangesBetween(before, await grade())).toMatchObject([{ to: { score: 106 }, causes: ["marks"] }]);
  });

  it.each([true, false])("flags marks after a resubmission (they were read before it: %s)", async (wereRead) => {
    const { write, grade } = markedClass();
    await grade();
    write("marks/ta.csv", "id,points,comment\n4411,8,Good\n4412,9,\n");
    if (wereRead) await grade();
    const changed = { 4411: `${CODE}// more\n` };
    await grade(changed);
    write("marks/ta.csv", "id,points,comment\n4412,9,\n4411,8.0,Reworded\n");
    expect((await grade(changed)).submissions).toMatchObject([
      { score: null, reason: expect.stringContaining("The code has changed since ta marked it.") },
      { score: 109 },
    ]);
    expect((await grade()).submissions[0].score).toBe(108);
  });
});

describe("a marks file", () => {
  it("names students as the gradebook does, and can score one who is not in the download", async () => {
    const byEmail = (id) => `  ${id}:\n    adjustments: [{ score: 55, reason: By email }]\n`;
    const { folder, write, read, grade } = markedClass(
      [BEN],
      `${COURSE}students:\n${byEmail("ddee")}${byEmail("typo")}`,
    );
    const rows = ["Ben Baker,4412,bbaker,A,", "Cy Chen,4413,cchen,A,", "Di Dee,4414,ddee,A,"];
    write("export.csv", ["Student,ID,SIS Login ID,Section,SPIFS (12)", "Points Possible,,,,110", ...rows].join("\n"));
    write("marks/ta.csv", `${HEADER}bbaker,,,5,\n4413,tests,settle,80,By email\ncchen,,,8,\n`);
    const gradebook = { file: keepFile(folder, join(folder, "export.csv")), assignment: "SPIFS" };
    const { warnings } = await grade({}, { gradebook });
    expect(read("export-filled.csv")).toMatch(/bbaker,A,105\n.*cchen,A,88\n.*ddee,A,55\n/);
    expect(warnings).toEqual([expect.stringContaining('"typo" under students in course.yaml matches no submission')]);
  });

  it("may be saved as spreadsheets do", async () => {
    const { write, grade } = markedClass();
    write(
      "marks/a.csv",
      iconv.encode("Style marks\r\n\r\nName;ID;Score;Feedback\r\nx;4411;7,5;Très bien\r\n", "cp1252"),
    );
    write("marks/b.tsv", iconv.encode("Student\tPoints\r\nben baker\t9\r\n", "utf-16le", { addBOM: true }));
    write("marks/~$a.csv", "a spreadsheet's lock");
    const { submissions } = await grade();
    expect(submissions.map(({ score }) => score)).toEqual([107.5, 109]);
    expect(submissions[0].marks.parts[0].remarks).toMatchObject([{ text: "Très bien" }]);
  });

  it("says what it could not use", async () => {
    const { write, grade } = markedClass([ANN, { ...BEN, students: ANN.students }]);
    write("marks/ta.csv", "id,points\nnobody,8\nAnn Abel,8\n");
    write("marks/other.xlsx", "");
    expect((await grade()).warnings).toEqual([
      "marks/other.xlsx was not read. Save it as CSV.",
      expect.stringContaining('match no submission and were not used: "nobody" (row 2)'),
      expect.stringContaining('match several submissions and were not used: "Ann Abel" (row 3)'),
    ]);
    write("marks/ta.csv", "4411,8\n");
    await expect(grade()).rejects.toThrow("Make its first row student,part,item,points,comment");
    write("marks/ta.csv", "student,points,comment\n4412,9,\n4411,7,5\n");
    await expect(grade()).rejects.toThrow("line 3: Its comment is a bare number");
  });

  it("gives back a comment that looked like a formula", () => {
    const comment = fc.string({ unit: fc.constantFrom(..."=+-@,;\n a1(") });
    fc.assert(
      fc.property(comment, (text) => undoDefuse(defuse(text)) === text),
      { seed: 13, numRuns: 1000 },
    );
  });
});

it.each([
  ["rubric:\n  Tests: { points: 1 }", 'line 2, rubric.Tests: "tests" has its own meaning'],
  ["rubric:\n  2: { points: 1 }", "must start with a letter"],
  ["rubric:\n  a: { points: 1 }\n  A: { points: 1 }", "only in case"],
  ["rubric:\n  Style: { pionts: 1 }", "Did you mean points?"],
  [`${COURSE}      bonus: { points: 1, text: Neat. }`, "Some items add and some deduct."],
])("refuses the rubric %j", (text, message) => {
  expect(() => parseCourse(text, "course.yaml")).toThrow(message);
});
