// What release 1508abd stored, frozen in reference/released/1508abd/. Never edit that sample: mend the code.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { workspace } from "../cli/cli.fixture.js";
import { PARTS } from "../course/parts/catalog.js";
import { grade } from "../grade/grade.js";
import { republish, restore } from "../grade/publish.js";
import { listHistory } from "../outputs/record/history.js";
import { openResults } from "../outputs/record/open-results.js";
import { writeSimilarity } from "../outputs/similarity/write-similarity.js";
import { projectPath } from "../support/project-path.js";

const SAMPLE = projectPath("reference/released/1508abd");
const ENTRY = "2027-01-02-154607";
const frozen = (name) => readFileSync(join(SAMPLE, name), "utf8");
const RESULTS = JSON.parse(frozen("spifs-results/results.json"));

function released() {
  const space = workspace();
  cpSync(SAMPLE, space.folder, { recursive: true });
  return { ...space, out: join(space.folder, "spifs-results") };
}
const marksOf = ({ submissions }) =>
  submissions.map(({ id, students, status, score, maxScore, late, marks, sourceDigest }) => {
    return { id, students, status, score, maxScore, late, marks, sourceDigest };
  });

it("opens with its results and code, and gives the same leads", async () => {
  const { out, read } = released();
  const opened = openResults(out);
  expect(opened.results).toEqual(RESULTS);
  expect(opened.sourceOf(RESULTS.submissions[0])["file-system.ts"]).toContain("class FileSystem");
  await writeSimilarity(opened, []);
  expect(JSON.parse(read("spifs-results/similarity.json"))).toMatchObject(
    JSON.parse(frozen("spifs-results/similarity.json")),
  );
});

it("a regrade keeps every score, mark and gradebook cell, and marks for Ben's older code stay stale", async () => {
  const { out, read } = released();
  const { results } = await grade([], { out, add: true, jobs: 1 });
  expect(results.submissions.map(({ score }) => score)).toEqual([109, null, 98]);
  expect(marksOf(results)).toMatchObject(marksOf(RESULTS));
  for (const name of ["export-filled.csv", "marks/ta.csv", "marks/prof.csv"])
    expect(read(`spifs-results/${name}`)).toBe(frozen(`spifs-results/${name}`));
});

it("its history is listed and restored, with the marks for the code of that time", async () => {
  const { out, read } = released();
  expect(listHistory(out)).toEqual([{ name: ENTRY, summary: expect.stringMatching(/^2 submissions/) }]);
  const earlier = JSON.parse(frozen(`spifs-results/history/${ENTRY}/results.json`));
  const { results, replaced } = await restore(out, ENTRY);
  expect(results).toEqual(earlier);
  expect(read("spifs-results/export-filled.csv")).toBe(frozen(`spifs-results/history/${ENTRY}/export-filled.csv`));
  expect(marksOf((await republish(out)).results)).toMatchObject(marksOf(earlier));
  expect((await restore(out, replaced.keptAs)).results).toEqual(RESULTS);
});

it("every rule keeps its id, which course files and results name", () => {
  for (const [part, ...ids] of frozen("rule-ids.txt")
    .trim()
    .split("\n")
    .map((line) => line.split(" ")))
    expect(PARTS.find(({ name }) => name === part).rules.map(({ id }) => id)).toEqual(expect.arrayContaining(ids));
});
