// What an LMS would drop or misread is said before the upload.
import readExcelFile from "read-excel-file/node";
import { expect, test } from "vitest";
import { submission } from "../../grade/policy/submission.fixture.js";
import { writeWorkbook } from "../../support/table/write-table.js";
import { zipFiles } from "../../support/zip.js";
import {
  BLACKBOARD,
  BRIGHTSPACE,
  CANVAS,
  fill,
  MOODLE,
  MOODLE_EXPORT,
  MOODLE_GERMAN_TEAMS,
} from "./exports.fixture.js";

const ADA = [submission("ada", 50)];
const moodle = (id, name, score) => submission(id, score, { lms: "moodle", students: [{ name }] });
const BLACKBOARD_TWO = "Username,SPIFS [Total Pts: 10 Score] |1,Project [Total Pts: 10 Score] |2\nada,,\n";

test.each(Object.entries({ CANVAS, BRIGHTSPACE, BLACKBOARD_TWO, MOODLE_EXPORT }))(
  "in %s, a title that only holds the assignment's name is not picked among others",
  async (_name, text) => {
    const loose = text.replace("SPIFS", "SPIFS Quiz");
    await expect(fill(loose, ADA)).rejects.toThrow(/no column exactly named "SPIFS".*--column[^]*SPIFS Quiz/);
    expect(await fill(loose, ADA, { column: "SPIFS Quiz" })).toMatchObject({
      filled: 1,
      column: { title: "SPIFS Quiz" },
    });
  },
);

test.each([
  ["Canvas's read-only column", CANVAS.replace("50.00", "(read only)"), /read only/],
  ["a column worth nothing", CANVAS.replace("50.00", "0.00"), /worth 0 points/],
  ["Brightspace's symbols", BRIGHTSPACE.replace("SPIFS Points Grade", "SPIFS Scheme Symbol"), /Scheme Symbol/],
  ["Moodle's percentages", MOODLE_EXPORT.replace("SPIFS (Real)", "SPIFS (Percentage)"), /display type Real/],
  ["a Moodle scale", MOODLE_EXPORT.replace("edu,-", "edu,Competent"), /grade type to Point/],
  ["a Moodle item out of more than 100", MOODLE_EXPORT.replace("edu,-", "edu,130.00"), /--column-max/],
])("%s is refused, and no other column is filled in its place", async (_what, text, message) => {
  await expect(fill(text, ADA)).rejects.toThrow(message);
});

test.each([
  ["a reserved title", CANVAS.replace("SPIFS", "Lab Final Grade"), { column: "12" }, /ignores.*"Final Grade".*Rename/],
  ["letter grades", CANVAS.replace("9.00,,", "9.00,B+,"), {}, /"B\+", so it may not take points/],
  ["a draft", MOODLE.replace("Submitted for grading", "Draft (not submitted)"), {}, /draft.*Ada Lovelace/],
  ["a locked row", MOODLE.replace("Yes", "No"), {}, /locked.*: Ada Lovelace \(Participant 31\)\.$/],
  ["a German draft", MOODLE_GERMAN_TEAMS.replace("Abgegeben", "Entwurf (nicht abgegeben)"), {}, /draft.*Ada/],
  ["a German locked row", MOODLE_GERMAN_TEAMS.replace("Ja", "Nein"), {}, /locked.*Ada/],
  ["German dates", MOODLE_GERMAN_TEAMS, {}, /only English dates.*overwrite option/],
  ["a damaged student number", CANVAS.replace("007", "1.23457E+11"), {}, /damaged an id of Lovelace/],
])("%s is pointed out", async (_what, text, options, message) => {
  expect(await fill(text, ADA, options)).toMatchObject({ filled: 1, said: expect.stringMatching(message) });
});

test.each([
  CANVAS.replace("4411", "4.41E+03"),
  CANVAS.replace("4411", '"4,411"'),
  BRIGHTSPACE.replace("#007", "7001234.0"),
])("a row whose own id a spreadsheet has damaged is left out (%#)", async (text) => {
  expect(await fill(text, ADA)).toMatchObject({ filled: 0, said: expect.stringMatching(/damaged their id.*Lovelace/) });
});

test("an id that has lost its zeros is matched, with a warning", async () => {
  const { filled, said } = await fill(BRIGHTSPACE.replace("#007", "7"), [submission("007", 50)]);
  expect([filled, said]).toEqual([1, expect.stringContaining("leading zeros")]);
});

test("every zero that Moodle's worksheet would lose is listed", async () => {
  const ids = Array.from({ length: 12 }, (_, at) => String(100 + at));
  const rows = ids.map((id) => `Participant ${id},Ann,,Submitted,5.00,20.00,Yes,-,-,\n`).join("");
  const { said } = await fill(
    MOODLE + rows,
    ids.map((id) => moodle(id, "Ann", 0)),
  );
  expect(said).toMatch(/^Moodle's importer skips a grade of 0.*by hand.*Participant 100.*Participant 111\)\.$/);
});

test("Moodle's ordinary export is filled, and its assumed maximum is announced", async () => {
  const { lines, said } = await fill(MOODLE_EXPORT, [moodle("31", "Ada Lovelace", 87.5)]);
  expect(lines).toEqual([
    "First name,Last name,ID number,Institution,Email address,Assignment: SPIFS (Real),Last downloaded from this course",
    "Ada,Lovelace,007,MU,ada@example.edu,87.5,1790000000",
  ]);
  expect(said).toMatch(/assumed maximum of 100.*--column-max[^]*Grades, Import/);
  expect((await fill(MOODLE_EXPORT, ADA, { columnMax: 20 })).said).not.toContain("assumed");
});

test("blind marking is recognised in any language", async () => {
  expect((await fill(MOODLE_EXPORT, [moodle("1", "参加者", 5), moodle("2", "参加者", 5)])).said).toContain(
    "is anonymous",
  );
});

test("a translated Moodle export takes its maximum from the percentages beside the points", async () => {
  const text =
    "Vorname;Nachname;E-Mail-Adresse;Aufgabe: SPIFS (Punkte);Aufgabe: SPIFS (Prozentsatz);Kurs gesamt (Punkte);Zuletzt aus diesem Kurs geladen\n" +
    "Ada;Lovelace;ada@example.edu;-;-;-;1790000000\nJosé;Núñez;jose@example.edu;12,00;80,00 %;12,00;1790000000\n";
  expect((await fill(text, ADA)).lines[1]).toBe("Ada;Lovelace;ada@example.edu;7,5;1790000000");
});

test("cloned repositories match without their shared prefix, but a team's number is nobody's id", async () => {
  const repositories = await fill(CANVAS, [submission("os-spifs-ada", 50), submission("os-spifs-jose", 50)]);
  expect(repositories).toMatchObject({ filled: 2, said: expect.stringContaining("without the prefix") });
  expect(await fill(CANVAS, [submission("team-7", 50), submission("team-8", 50)])).toMatchObject({ filled: 0 });
});

test("a Blackboard username with an underscore finds its own row, and not a classmate's", async () => {
  const origin = { lms: "blackboard", path: "Lab_j_ada_attempt_2026-10-09-18-00-00_file-system.ts" };
  const handIn = submission("ada", 50, { origin, students: [{ username: "ada" }] });
  expect((await fill(BLACKBOARD.replace('"jose"', '"j_ada"'), [handIn])).lines.slice(1)).toEqual([
    expect.stringContaining("Núñez"),
  ]);
});

test("a workbook goes back as one and as CSV, with ids and names as text", async () => {
  const header = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "SPIFS (12)"];
  const workbook = await writeWorkbook([
    header,
    ["Points Possible", "", "", "", "", 0.1 * 3 * 50],
    ["=1+1", 123456789012, "007", "ada", "A", ""],
  ]);
  const { files } = await fill(workbook, ADA);
  const [{ data }] = await readExcelFile(Buffer.from(files.gradebook.bytes));
  expect([files.gradebook.name, data[2]]).toEqual([
    "export-filled.xlsx",
    ["=1+1", "123456789012", "007", "ada", "A", 7.5],
  ]);
  expect(Buffer.from(files.gradebookCsv.bytes).toString()).toContain("\r\n'=1+1,123456789012,007,ada,A,7.5\r\n");
});

test.each([
  ["50 MiB once unpacked", new Uint8Array(51 * 2 ** 20)],
  ["2,000,000 cells", '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'],
])("a workbook past %s is refused", async (limit, data) => {
  await expect(fill(await zipFiles([{ path: "xl/worksheets/sheet1.xml", data }]), [])).rejects.toThrow(limit);
});
