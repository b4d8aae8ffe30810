import { readdirSync } from "node:fs";
import { expect, it, vi } from "vitest";
import { MOODLE_GERMAN_TEAMS } from "../../outputs/gradebook/exports.fixture.js";
import { main, outputsOf, term } from "../term.fixture.js";

vi.mock("../run/saved-judge.js", () => import("../term.fixture.js"));

const EXPORT =
  "Student,ID,SIS Login ID,Section,SPIFS (12)\nPoints Possible,,,,100\n" +
  '"Abel, Ann",4411,aabel,A,\n"Baker, Ben",4412,bbaker,A,\n"Cole, Cy",4413,ccole,A,\n';
const ROSTER = "name,login,github,team\nAnn Abel,aabel,,Blue\nBen Baker,bbaker,benb,Blue\nCy Cole,ccole,,Blue\n";
const ANN = { "abelann_4411_1_file-system.ts": main(10) };
const entry = (key, adjustment) => `  "${key}": { adjustments: [{ ${adjustment}, reason: A private matter }] }\n`;

/** Grades made-up team Blue. `grades` are those in the filled gradebook. */
async function team(entries, { download = ANN, gradebook = EXPORT, roster = ROSTER, marks } = {}) {
  const space = term(`${marks ? "rubric: { Style: { points: 10 } }\n" : ""}students:\n${entries}`, { download });
  space.write("export.csv", gradebook);
  space.write("roster.csv", roster);
  if (marks) space.write("spifs-results/marks/ta.csv", marks);
  const lists = { gradebook: { path: space.at("export.csv") }, roster: roster ? space.at("roster.csv") : undefined };
  const graded = await space.grade(["download"], lists);
  const filled = space.read("spifs-results/export-filled.csv");
  return { ...space, ...graded, filled, grades: [...filled.matchAll(/,A,(\d+)/g)].map(([, grade]) => Number(grade)) };
}

it.each(["bbaker", "4412", "Baker, Ben", "benb"])("%s is adjusted alone, and only he reads why", async (key) => {
  const { grades, scores, out, read, said } = await team(entry(key, "points: -30, alone: true"));
  expect([grades, scores]).toEqual([[100, 70, 100], { 4411: 100 }]);
  const pages = Object.entries(outputsOf(out)).filter(([path]) => /^(students|members)/.test(path));
  expect(pages.flatMap(([path, page]) => (page.includes("A private matter") ? path : []))).toEqual([
    expect.stringMatching(/^members.ben-baker-4411\.html$/),
  ]);
  expect(read("spifs-results/scores.csv")).toMatch(/,adjusted alone\n.*,Ben Baker: 70\n/);
  expect(said).toContain("Adjusted alone: Ben Baker in 4411 (70/100)");
});

it("the sender is a member too, and the team's adjustments come first", async () => {
  const entries =
    entry("Blue", "points: -10") + entry("4411", "score: 50, alone: true") + entry("ccole", "points: 5, alone: true");
  const { grades, said } = await team(entries);
  expect(grades).toEqual([50, 90, 95]);
  expect(said).not.toContain("under students");
});

it("an adjustment that is taken back is a change, and takes the member's page with it", async () => {
  const { write, add, at } = await team(entry("bbaker", "points: -30, alone: true"));
  write("course.yaml", "");
  expect((await add([])).replaced.changes).toMatchObject([
    { name: "Ben Baker", from: { score: 70 }, to: { score: 100 } },
  ]);
  expect(readdirSync(at("spifs-results"), { recursive: true }).filter((it) => /^members./.test(it))).toEqual([]);
});

it.each([
  [entry("bbaker", "points: -30"), 70, /"bbaker" .* adjusts the whole team.*alone: true/],
  [entry("bbaker", "points: -30, alone: false"), 70, /^(?![^]*under students)/],
  [entry("Blue", "points: -30, alone: true"), 100, /"Blue" .* names no one member/],
  ["  bbaker: { extraDays: 1 }\n", 100, /"bbaker" .* sets extraDays for the whole team/],
])("an entry that reaches the whole team, or nobody, says so (%#)", async (entries, grade, warning) => {
  expect(await team(entries)).toMatchObject({ grades: [grade, grade, grade], said: expect.stringMatching(warning) });
});

it("a mark under one member's name gets a warning", async () => {
  const { said } = await team("", { marks: "student,points\nbbaker,5\n" });
  expect(said).toMatch(/name one member, but count for the whole team.*: bbaker\./);
});

it("a member of a Moodle group needs no roster", async () => {
  const download = { "Team A_7_assignsubmission_file/file-system.ts": main(10) };
  const entries = entry("jose@example.edu", "points: -50, alone: true");
  const { filled } = await team(entries, { download, gradebook: MOODLE_GERMAN_TEAMS, roster: "" });
  expect(filled).toMatch(/Lovelace.*,20,"20,00"[^]*Núñez.*,10,"20,00"/);
});

it("members who each hand in are still known as a team, and a score for the third is his alone", async () => {
  const download = { ...ANN, "bakerben_4412_2_file-system.ts": main(8) };
  const { grades, submissions } = await team(entry("ccole", "score: 40"), { download });
  expect(grades).toEqual([100, 80, 40]);
  expect(submissions.map(({ teams }) => teams)).toEqual(Array(3).fill(["Blue"]));
});
