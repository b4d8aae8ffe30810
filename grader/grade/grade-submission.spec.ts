import { expect, it } from "vitest";
import { defaultCourse } from "../course/load-course.js";
import { EXTENSIONS, PARTS } from "../course/parts/catalog.js";
import { referenceFiles, stubFiles } from "../course/parts/read-sources.js";
import { gradeSubmission } from "./grade-submission.js";

const handIn = { id: "7", students: [], origin: { lms: "folder", path: "7" }, markedLate: false, notes: [] };
const [first, second] = EXTENSIONS;

/** Grades with a judge that passes everything, and says which parts it was asked about. */
async function partsJudged(changes, partTwo = {}) {
  const asked = [];
  const judge = async ({ part }) => {
    asked.push(part);
    const names = Object.keys(PARTS.find(({ name }) => name === part).weights);
    return { part, tests: names.map((name) => ({ name, sizes: [{ size: 1, passed: 1, total: 1 }], failures: [] })) };
  };
  const course = defaultCourse();
  const submission = { ...handIn, status: "ready", files: { ...stubFiles(), ...changes } };
  const { notes } = await gradeSubmission(submission, { ...course, partTwo: { ...course.partTwo, ...partTwo } }, judge);
  return { asked, notes };
}
const solved = ({ entry }) => ({ [entry]: referenceFiles()[entry] });

it("a fault of the grader's is reported as the grader's, never as a zero", async () => {
  const broken = () => Promise.reject(new Error("no more processes"));
  const result = await gradeSubmission({ ...handIn, status: "ready", files: stubFiles() }, defaultCourse(), broken);
  expect(result).toMatchObject({ status: "needs-review", graderFault: true, score: null, maxScore: 100 });
  expect(result.reason).toContain("no more processes");
});

it("a stub with only its comments and layout changed is not started", async () => {
  const reformatted = `// my notes\n${stubFiles()[first.entry].replaceAll("  ", "\t")}`;
  expect((await partsJudged({ [first.entry]: reformatted })).asked).toEqual(["base"]);
});

it("every started extension is judged, if the course offers it", async () => {
  const both = { ...solved(first), ...solved(second) };
  expect((await partsJudged(both)).asked).toEqual(["base", first.name, second.name]);
  expect((await partsJudged(both, { mode: "off" })).asked).toEqual(["base"]);
  expect(await partsJudged(both, { offered: [second.name] })).toEqual({
    asked: ["base", second.name],
    notes: [expect.stringContaining(`${first.name} was started, but this course does not offer it`)],
  });
});
