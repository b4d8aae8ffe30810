import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { identifyStudents } from "../../grade/identify-students.js";
import { submission } from "../../grade/policy/submission.fixture.js";
import {
  BLACKBOARD,
  BRIGHTSPACE,
  CANVAS,
  fill,
  MOODLE,
  MOODLE_EXPORT,
} from "../../outputs/gradebook/exports.fixture.js";
import { studentFinder } from "../../results/find-student.js";
import { writeWorkbook } from "../../support/table/write-table.js";

const from = (lms, id, name, score = 50) => submission(id, score, { lms, students: name ? [{ name }] : [] });
const folder = (id, score = 50) => submission(id, score);

/** The family names in the rows that got a grade. Brightspace's hold only ids. */
const graded = ({ lines }) =>
  lines.flatMap(
    (line) => /Lovelace|Núñez|Hopper|wli2?/.exec(line.replace("#ada", "Lovelace").replace("#jose", "Núñez"))?.[0] ?? [],
  );

const GRADEBOOKS = Object.entries({ CANVAS, MOODLE, MOODLE_EXPORT, BLACKBOARD, BRIGHTSPACE });
const TEAMS =
  "name,email,github,team\nAda Lovelace,ada@example.edu,countess,Blue\nJosé Núñez,jose@example.edu,jn,Blue\n";

test.each(GRADEBOOKS)("every member of a team gets its grade in %s, however the team hands in", async (_name, text) => {
  for (const handIn of [
    submission("Team Blue", 50, { lms: "blackboard", students: [{ username: "Team Blue" }] }),
    from("canvas", "4411", "teamblue"),
    from("canvas", "4411", "lovelaceada"),
    from("moodle", "7", "Blue"),
    from("moodle", "32", "José Núñez"),
    from("brightspace", "5", "Blue - Ada Lovelace"),
    submission("9", 50, { lms: "gradescope", students: [{ email: "jose@example.edu" }] }),
    folder("os-spifs-team-blue"),
    folder("spifs-countess"),
  ]) {
    const filled = await fill(text, [handIn], { roster: TEAMS });
    expect([handIn.id, graded(filled), filled.withoutRow]).toEqual([handIn.id, ["Lovelace", "Núñez"], []]);
  }
});

test.each([
  ["a list of members", 'Team,Members\nBlue,"ada, jose"\n'],
  ["members' names", 'Group name,Members\nBlue,"Lovelace, Ada; Núñez, José"\n'],
  ["a column for each member", "team,member 1,member 2,member 3\nBlue,ada@example.edu,008,\n"],
  ["a row for each member", "Group,Student\nBlue,ada\nblue,José Núñez\n"],
  ["a team spelt in two ways", "login,team\nada,Team Blue\njose,blue.\n"],
  ["a shared submission", "Student ID,Repository\n007,https://git.example.edu/os/blue.git\n008,blue\n"],
  ["a team's name and its number", "login,group_name,group_id\nada,Blue,77\njose,Blue,77\n"],
  ["spaces before quotes", 'login, team\nada, "Blue"\njose, Blue\n'],
  ["German headings", "Vorname;Name;Gruppe\nAda;Lovelace;Blue\nJosé;Núñez;Blue\n"],
  ["a title, tabs and UTF-16", iconv.encode(`\ufeffTeams, fall\n\n${TEAMS.replaceAll(",", "\t")}`, "utf-16le")],
  [
    "semicolons and a code page",
    iconv.encode("sep=;\r\nname;team\r\nLovelace, Ada;Blue\r\nNúñez, José;Blue", "cp1252"),
  ],
  ["a workbook", writeWorkbook([["Teams"], [], ["ID", "Team"], [4411, "Blue"], ["008", "Blue"]])],
])("a roster may have %s", async (_form, roster) => {
  expect(graded(await fill(CANVAS, [folder("blue")], { roster: await roster }))).toEqual(["Lovelace", "Núñez"]);
});

test.each(["Lovelace, Ada", "Ada Lovelace", "ada", "007", "ada@example.edu", "A. Lovelace (ada)"])(
  "GitHub Classroom's roster may call a student %s, whatever her profile says",
  async (identifier) => {
    const roster =
      '"identifier","github_username","github_id","name"\n' +
      `"${identifier}","the-countess","4412","José Núñez"\n"Hopper, Grace","","",""\n"","stranger","9","Wei Li"\n`;
    expect(graded(await fill(CANVAS, [folder("spifs-the-countess")], { roster }))).toEqual(["Lovelace"]);
    expect(graded(await fill(CANVAS, [from("canvas", "4412", "núñezjosé")], { roster }))).toEqual(["Núñez"]);
  },
);

test.each([
  "identifier,github_username,github_id,name,group_name\nada,countess,1,x,blue\nJosé Núñez,jn,2,,blue\n",
  "assignment_name,github_username,roster_identifier,student_repository_name,group_name\n" +
    "spifs,countess,Ada Lovelace,spifs-blue,blue\nspifs,jn,008,spifs-blue,blue\n",
])("GitHub Classroom's teams are read from its roster, and from its grades (%#)", async (roster) => {
  expect(graded(await fill(CANVAS, [folder("spifs-blue")], { roster }))).toEqual(["Lovelace", "Núñez"]);
});

test("members who each hand in keep their own grades, and the third gets neither", async () => {
  const roster = "login,team\nada,A\njose,A\ngrace,A\n";
  const { lines, said, withoutSubmission } = await fill(CANVAS, [folder("ada", 20), folder("jose", 40)], { roster });
  expect(lines.slice(3)).toEqual([expect.stringMatching(/ada,A,10$/), expect.stringMatching(/jose,A,20$/)]);
  expect(withoutSubmission).toContain("Hopper, Grace (4413)");
  expect(said).toMatch(/Several members of a team handed in.*\(ada, jose\)/);
});

test.each([
  [from("canvas", "Xa9bQ"), "anon_Xa9bQ", /Post the grades/],
  [from("moodle", "77", "Participant"), "Participant 77", /grading worksheet/],
  [from("brightspace", "5", "Anonymous User 3"), "Anonymous User 3", /names are shown/],
])("an anonymous download is recognised, and codes tie it to rows (%#)", async (handIn, code, advice) => {
  const { said } = await fill(CANVAS, [handIn]);
  expect(said).toMatch(/is anonymous.*--roster/);
  expect(said).toMatch(advice);
  expect(graded(await fill(CANVAS, [handIn], { roster: `Anonymous code,login\n${code},jose\n` }))).toEqual(["Núñez"]);
});

test("a GitHub name or a participant's number is not taken for a classmate's id", async () => {
  const roster = "github,sid,name\nada,008,José Núñez\ncountess,007,Ada Lovelace\n";
  expect(graded(await fill(CANVAS, [folder("ada")], { roster }))).toEqual(["Núñez"]);
  expect(graded(await fill(CANVAS, [from("moodle", "8", "Ada Lovelace")], { roster }))).toEqual(["Lovelace"]);
});

test.each([
  ["one code for two students", folder("x"), "code,login\nx,ada\nx,jose\n", /several rows that fit/],
  ["a classmate's id", folder("x"), "code,name,id\nx,Ada Lovelace,4412\n", /the id of Núñez/],
  ["another student than Canvas", from("canvas", "4411", "a"), "submission,login\n4411,jose\n", /gives it to Núñez/],
  ["a damaged id", folder("x"), "code,sid,Bitbucket\nx,1.2E+11,b\n", /damaged.*1\.2E\+11 in row 2/],
  ["an unknown column", folder("x"), "name,login,Forge\nAda,ada,x\n", /Not in the roster: x[^]*not used: Forge/],
])("a roster with %s fills nothing, and says why", async (_fault, handIn, roster, message) => {
  expect(await fill(CANVAS, [handIn], { roster })).toMatchObject({ filled: 0, said: expect.stringMatching(message) });
});

test.each([
  ["ada,Blue\njose,Blue\n", /no header.*login/],
  ["login,team\n", /lists no students/],
  ["team,members\nBlue,ada,jose\n", /line 2: .*Put quotes/],
  ["name,login,team\nJosé Núñez,jose,Blue\nLovelace, Ada,ada\n", /line 3: A comma seems/],
  ['name,login,team\nAda Lovelace,ada,"Blue\nJosé Núñez,jose,Red"\n', /line 2: A quote makes line 3/],
  ["name,login,name,login\nAda,ada,José,jose\n", /line 1: Two columns/],
  ["login,team\nada,Blue\njose,Blue\nada,Red\n", /line 4: ada is in two teams, Blue and Red/],
  ["login,group,team\nada,Lab A,Blue\njose,Lab A,Red\n", /line 2: ada is in two teams/],
])("the roster %j is refused with the fix", async (roster, message) => {
  await expect(fill(CANVAS, [], { roster })).rejects.toThrow(message);
});

test.each(GRADEBOOKS)("the roster with gaps for %s matches the rest once it is filled in", async (_name, text) => {
  const handIns = [folder("ada"), folder("night-owl")];
  const gaps = Buffer.from((await fill(text, handIns)).files.rosterToFill.bytes).toString();
  expect(gaps).toMatch(/^,,,,night-owl,/m);
  expect(graded(await fill(text, handIns, { roster: gaps }))).toEqual(["Lovelace"]);
  const roster = gaps.replace(/(?<=Núñez.*),,,,/, ",,,night-owl,");
  expect(graded(await fill(text, handIns, { roster }))).toEqual(["Lovelace", "Núñez"]);
});

test("namesakes are told apart by a student number or by the roster", async () => {
  const numbered = submission("5", 50, { lms: "brightspace", students: [{ name: "Wei Li", sid: "011" }] });
  expect(graded(await fill(BRIGHTSPACE, [numbered, from("brightspace", "6", "Wei Li")]))).toEqual(["wli2"]);
  const roster = "name,id,submission\nWei Li,#010,6\n";
  expect(graded(await fill(BRIGHTSPACE, [from("brightspace", "6", "Wei Li")], { roster }))).toEqual(["wli"]);
});

test("any id that the roster or the gradebook knows finds a hand-in", async () => {
  const handIns = [from("canvas", "4411", "lovelaceada"), from("canvas", "4412", "núñezjosé")];
  const find = studentFinder((await fill(CANVAS, handIns, { roster: "login,code\njose,K9\n" })).submissions);
  const idsFor = (key) => find(key).map(({ id }) => id);
  expect(["4411", "ADA", "7", "Ada Lovelace"].flatMap(idsFor)).toEqual(Array(4).fill("4411"));
  expect(["jose", "k9", "Nunez, Jose", "grace"].flatMap(idsFor)).toEqual(Array(3).fill("4412"));
});

test("a folder is found without the prefix that the class shares, and keeps its id", () => {
  const { handIns } = identifyStudents([folder("os-spifs-ann-lee"), folder("os-spifs-bo"), folder("emailed")], {});
  expect(studentFinder(handIns)("ann-lee")).toMatchObject([{ id: "os-spifs-ann-lee" }]);
  expect(studentFinder(handIns)("lee")).toEqual([]);
});
