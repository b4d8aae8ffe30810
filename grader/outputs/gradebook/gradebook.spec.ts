import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { submission } from "../../grade/policy/submission.fixture.js";
import { UserError } from "../../support/user-error.js";
import { BLACKBOARD, BRIGHTSPACE, CANVAS, fill, MOODLE, MOODLE_GERMAN_TEAMS } from "./exports.fixture.js";
import { scaleScore } from "./enter-grades.js";

const canvas = (id: string, score: number | null) => submission(id, score, { lms: "canvas" });
const named = (lms: string, id: string, name: string, score = 87.5) =>
  submission(id, score, { lms, students: [{ name }] });

test("Canvas gets its identifying columns, its two heading rows, EX, and only the graded rows", async () => {
  const filled = await fill(CANVAS, [canvas("4411", 87.5), canvas("4412", null), canvas("4413", 10), canvas("9", 1)]);
  expect(filled.lines).toEqual([
    "Student,ID,SIS User ID,SIS Login ID,Section,SPIFS (12)",
    ",,,,,Manual Posting",
    "    Points Possible,,,,,50.00",
    '"Lovelace, Ada",4411,007,ada,A,43.75',
    '"Hopper, Grace",4413,009,grace,B,EX',
  ]);
  expect(filled).toMatchObject({
    fileName: "export-filled.csv",
    filled: 1,
    withoutRow: ["9"],
    withoutSubmission: ["Li, Wei (4414)", "Li, Wei (4415)"],
  });
  expect(filled.said).toContain("review is settled: Núñez, José (4412)");
});

test("a BOM, semicolons and decimal commas go back as they came, with no thousands separator", async () => {
  const text = "\ufeffStudent;ID;Section;SPIFS (12)\n    Points Possible;;;2.000,00\nLovelace, Ada;4411;A;\n";
  expect((await fill(text, [canvas("4411", 87.51)])).lines).toEqual(`${text.trimEnd()}1750,2`.split("\n"));
});

test("a legacy code page goes back byte for byte", async () => {
  const { bytes, said } = await fill(iconv.encode(CANVAS, "windows-1252"), [canvas("4412", 100)]);
  expect(said).toContain("is not Unicode");
  expect(Buffer.from(bytes).toString("latin1")).toContain('"Núñez, José",4412,008,jose,A,50\n');
});

test("a sep= line, a title and empty rows are skipped", async () => {
  const { lines } = await fill(`sep=,\nFall grades\n\n${CANVAS},,,\n`, [canvas("4411", 0)]);
  expect(lines).toEqual((await fill(CANVAS, [canvas("4411", 0)])).lines);
  expect(lines.at(-1)).toMatch(/,A,0$/);
});

test("a table that starts in the third column is read", async () => {
  const { lines } = await fill(CANVAS.replace(/^(?=.)/gm, ",,"), [canvas("4411", 2)]);
  expect(lines.at(-1)).toBe('"Lovelace, Ada",4411,007,ada,A,1');
});

test("a Moodle team gets no grade when another's name differs only in punctuation", async () => {
  const filled = await fill(MOODLE_GERMAN_TEAMS.replace("Team B", "Team A"), [named("moodle", "9", "Team A")]);
  expect(filled).toMatchObject({ filled: 0, said: expect.stringContaining("several groups") });
});

test("Moodle keeps what its upload needs, loses the comments, and never gets more than the maximum", async () => {
  const { lines, said } = await fill(MOODLE, [named("moodle", "31", "Ada Lovelace", 105)]);
  expect(lines[0]).toMatch(/^Identifier,.*,Grade,.*,Last modified \(grade\)$/);
  expect(lines.slice(1)).toEqual([expect.stringMatching(/^Participant 31,.*,20,20\.00,Yes,.*,-$/)]);
  expect(said).toContain("Lowered");
});

test("a German worksheet joins a team by its group, not by a participant with the group's number", async () => {
  const { lines, withoutSubmission } = await fill(MOODLE_GERMAN_TEAMS, [named("moodle", "7", "Team A")]);
  expect(lines[0]).toMatch(/Zuletzt geändert \(Bewertung\)$/);
  expect(lines.slice(1)).toEqual([
    expect.stringMatching(/^Teilnehmer\/in31,.*,"17,5","20,00",/),
    expect.stringMatching(/^Teilnehmer\/in32,.*,"17,5","20,00",/),
  ]);
  expect(withoutSubmission).toEqual(["Wei Li (Teilnehmer/in7)"]);
});

test.each([
  ["Teilnehmerin", 1],
  ["Wei Li", 1],
  ["Renamed Group", 0],
])("Moodle's number 7 under the name %s fills %i rows", async (name, filled) => {
  expect(await fill(MOODLE_GERMAN_TEAMS, [named("moodle", "7", name)])).toMatchObject({ filled });
});

test("Blackboard's UTF-16 goes back quoted, with the whole heading and without the total", async () => {
  const ada = submission("ada", 87.5, { lms: "blackboard", students: [{ username: "ada" }] });
  const { bytes } = await fill(Buffer.from(`\ufeff${BLACKBOARD}`, "utf16le"), [ada]);
  expect(Buffer.from(bytes).toString("utf16le")).toBe(
    '\ufeff"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Lab 3 [Total Pts: 10 Score] |664617"\r\n' +
      '"Lovelace"\t"Ada"\t"ada"\t""\t"8.75"\r\n',
  );
});

test("Brightspace joins by name, and a name that two rows share matches neither", async () => {
  const handIns = [named("brightspace", "1-9", "Jose Nunez"), named("brightspace", "2-9", "Wei Li")];
  const { lines, withoutRow, said } = await fill(BRIGHTSPACE, handIns);
  expect(lines.slice(1)).toEqual(["#008,#jose,11.38,#"]);
  expect(withoutRow).toEqual(["Wei Li (2-9)"]);
  expect(said).toContain("several rows");
});

test("a name that two submissions share matches neither, even when one needs review", async () => {
  const unread = submission("2-9", null, { lms: "brightspace", students: [{ name: "Ada Lovelace" }] });
  const { filled, withoutRow } = await fill(BRIGHTSPACE, [named("brightspace", "1-9", "Ada Lovelace"), unread]);
  expect([filled, withoutRow.length]).toEqual([0, 2]);
});

test.each([
  ["Canvas", CANVAS, ["4412", "008", "JOSE", "jose_nunez"]],
  ["Moodle", MOODLE, ["jose@example.edu", "jose", "José Núñez"]],
  ["Blackboard", BLACKBOARD, ["jose", "008"]],
  ["Brightspace", BRIGHTSPACE, ["jose", "008"]],
])("a folder joins %s by any identifier or by name", async (_system, text, folders) => {
  for (const folder of folders) {
    const { lines, filled } = await fill(text, [submission(folder, 50)]);
    expect([filled, lines.at(-1)]).toEqual([1, expect.stringContaining("jose")]);
  }
});

test("a Gradescope team fills each member's row, and its own number matches nobody", async () => {
  const students = [{ sid: "007" }, { sid: "008" }, { name: "Alan Turing" }];
  const { lines, withoutRow } = await fill(CANVAS, [submission("4414", 50, { lms: "gradescope", students })]);
  expect(lines.slice(3)).toEqual([expect.stringContaining("4411"), expect.stringContaining("4412")]);
  expect(withoutRow).toEqual(["Alan Turing (4414)"]);
});

test("two submissions that lead to one row leave it out", async () => {
  const { filled, said } = await fill(CANVAS, [submission("ada", 50), submission("007", 60)]);
  expect([filled, said]).toEqual([0, expect.stringContaining("several submissions match (ada, 007)")]);
});

test("a name that is a formula is defused, and a row whose id is one is left out", async () => {
  const text = BLACKBOARD.replace("Lovelace", "=1+1").replace('"jose"', '"@jose"');
  const { lines, said } = await fill(text, [submission("ada", 50), submission("008", 50)]);
  expect(lines.slice(1)).toEqual([expect.stringMatching(/^"'=1\+1"/)]);
  expect(said).toMatch(/by hand: José Núñez/);
});

test("a row of totals is no student, and an id that a spreadsheet made 4411.0 still matches", async () => {
  const totals = await fill(`${MOODLE}Total,,,,,40\n`, []);
  expect(totals.withoutSubmission).toEqual(["Ada Lovelace (Participant 31)", "José Núñez (Participant 32)"]);
  const { lines, withoutSubmission } = await fill(`${CANVAS.replace("4411", "4411.0")}Total,,\n`, [canvas("4411", 2)]);
  expect([lines.at(-1), withoutSubmission.length]).toEqual(['"Lovelace, Ada",4411.0,007,ada,A,1', 4]);
});

test("work that only Moodle's worksheet calls late is pointed out", async () => {
  const text = MOODLE.replace("for grading", "for grading - 2 hours late");
  expect((await fill(text, [named("moodle", "31", "Ada Lovelace")])).said).toMatch(/late.*Ada Lovelace/);
});

test("the only column is used whatever its name, and the instructor is told", async () => {
  expect((await fill(BLACKBOARD, [submission("ada", 50)])).said).toContain('go into "Lab 3"');
});

test("replacing a different grade is announced", async () => {
  const { said } = await fill(CANVAS, [canvas("4411", 90), canvas("4412", 90)], { column: "quiz 1" });
  expect(said).toBe("Uploading will replace a different grade for: Núñez, José (4412).");
});

test.each(["11", "Quiz 1 (11)", "quiz"])("--column %s picks the quiz", async (column) => {
  expect((await fill(CANVAS, [], { column })).lines[0]).toMatch(/,Quiz 1 \(11\)$/);
});

const NO_MAXIMUM = "OrgDefinedId,SPIFS Points Grade,End-of-Line Indicator\n#007,,#\n";

test("--column-max scales an export that states no maximum", async () => {
  expect((await fill(NO_MAXIMUM, [submission("007", 85)], { columnMax: 10 })).lines[1]).toBe("#007,8.5,#");
});

test.each([
  ["an unclear column", CANVAS, { assignment: "Lab" }, /--column .*\n {2}Quiz 1 \(11\)\n {2}SPIFS \(12\)$/],
  ["two columns of one name", CANVAS.replace("Quiz 1", "SPIFS"), {}, /several columns/],
  ["a total", CANVAS, { column: "Current Score" }, /no column named/],
  ["no maximum", NO_MAXIMUM, {}, /--column-max/],
  ["a maximum that disagrees", CANVAS, { columnMax: 100 }, /out of 50, not 100/],
  ["a letter column", BLACKBOARD.replace("10 Score] |6", "10 Letter] |6"), {}, /shown as Letter/],
  ["a scale", MOODLE.replace("Maximum Grade", "Scale"), {}, /on a scale/],
  ["another table", "name,score\nada,1\n", {}, /not a gradebook/],
  ["an empty file", "", {}, /not a gradebook/],
  ["half a character", Buffer.from(`\ufeff${BLACKBOARD}x`, "utf16le").subarray(0, -1), {}, /damaged|not a gradebook/],
  ["a workbook", "PK\x03\x04", {}, /as CSV/],
  ["no students", "Student,ID,Section,SPIFS (1)\n", {}, /no students/],
  ["a file cut short", `${CANVAS}"Turing, Al`, {}, /cut short/],
  ["an open quote", CANVAS.replace('Ada"', "Ada"), {}, /line 4: A stray quote/],
  ["a name without quotes", "Student,ID,Section,SPIFS (1)\nLovelace, Ada,4411,A,\n", {}, /line 2: .*has 5 cells/],
  ["two ID columns", CANVAS.replace("SIS User ID", "ID"), {}, /line 1: Two columns are headed "ID"/],
  ["shifted cells", `${CANVAS}Turing, Alan,1,2,at,A,,1,2,3\n`, {}, /"Turing" has 10 cells/],
])("%s is refused with the fix", async (_cause, text, options, message) => {
  await expect(fill(text, [], options)).rejects.toThrow(UserError);
  await expect(fill(text, [], options)).rejects.toThrow(message);
});

test("a scaled score is within a hundredth of the true one, and is the maximum only when it was full", () => {
  const short = fc.oneof(fc.nat(3), fc.nat(14_000));
  const property = fc.property(short, fc.constantFrom(1, 2.5, 3.333, 13, 100, 2000), (lost, columnMax) => {
    const score = (14_000 - lost) / 100;
    const scaled = scaleScore(score, 140, columnMax);
    expect(Math.abs(scaled - (score / 140) * columnMax)).toBeLessThanOrEqual(0.01);
    expect(scaled >= columnMax).toBe(lost === 0);
  });
  fc.assert(property, { seed: 1 });
});

test("the instructor is warned when the only column has another name and grades", async () => {
  const quiz = "Student,ID,Section,Quiz 1 (11)\nPoints Possible,,,10\nAda,4411,A,9\n";
  const { said, filled } = await fill(quiz, [canvas("4411", 50)]);
  expect(filled).toBe(1);
  expect(said).toMatch(/"Quiz 1", the only column[^]*will replace a different grade for: Ada/);
});

test("a stray byte among UTF-8 names is refused, and not read as a code page", async () => {
  const bytes = Buffer.concat([Buffer.from(`${CANVAS}Ren`), Buffer.from([0xe9]), Buffer.from(",1,,,A\n")]);
  await expect(fill(bytes, [])).rejects.toThrow("damaged");
});

test("teams come with what to check at the upload", async () => {
  expect((await fill(CANVAS, [named("canvas", "4412", "team1")])).said).toContain("whole group");
  expect((await fill(CANVAS, [named("canvas", "4412", "núñezjosé")])).said).toBe("");
  expect((await fill(MOODLE_GERMAN_TEAMS, [named("moodle", "7", "Team A")])).said).toContain("confirmation page");
  expect((await fill(MOODLE, [named("moodle", "31", "Ada Lovelace")])).said).toBe("");
});
