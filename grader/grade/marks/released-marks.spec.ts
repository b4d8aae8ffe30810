import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { graded, waiting } from "../../outputs/reports/results.fixture.js";
import { projectPath } from "../../support/project-path.js";
import { markedClass } from "./marked-class.fixture.js";
import { readMark } from "./mark.js";
import { NO_CELLS } from "./marks-file.js";

/** What 1508abd made of the files that its spifs review wrote for these made-up students. */
const SCORES = {
  items: 105,
  points: 107.5,
  agreed: 108,
  disputed: null,
  settled: 107,
  "settled-twice": 106,
  kept: 108,
  outdated: null,
  rar: 90,
};

it("gives the released marks files the scores that they had", async () => {
  const students = Object.keys(SCORES).map((id) => (id === "rar" ? waiting(id, "A .rar archive.") : graded(id)));
  const { folder, grade } = markedClass(students);
  cpSync(projectPath("reference/released/marks"), join(folder, "marks"), { recursive: true });
  const { submissions } = await grade();
  expect(Object.fromEntries(submissions.map(({ id, score }) => [id, score]))).toEqual(SCORES);
  expect(submissions.find(({ id }) => id === "items").marks.parts[0].remarks).toMatchObject([
    { points: -2, text: 'Names are unclear.\n=x, or "y"?', line: 4 },
    { points: undefined, line: 5 },
    { points: -3 },
  ]);
});

it.each(["7.5", "7,5"])("keeps the key by which other files name a row of %s points", (points) => {
  const row = { marker: "al", cells: { ...NO_CELLS, part: "Style", points, comment: "Clear." } };
  expect(readMark(row, "v1", {}).key).toBe("mddac238acacb");
});
