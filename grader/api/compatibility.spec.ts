// What release 938715a read and wrote, frozen in reference/released/. Never edit those samples: mend the code.
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { execa } from "execa";
import { expect, it } from "vitest";
import { workspace } from "../cli/cli.fixture.js";
import { resultsSchema } from "../results/schema.js";
import { projectPath } from "../support/project-path.js";

const released = (...path) => projectPath("reference/released", ...path);
const frozenResults = JSON.parse(readFileSync(released("results.json"), "utf8"));
const rowsOf = (text) => parse(text, { bom: true, columns: true });

/** Every field's path with its type. The words of a failure may improve, but no field may go or change its type. */
function fieldsOf(value, path = "") {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (value === null || typeof value !== "object") return [`${path}: ${value === null ? "null" : typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${path}.${key}`));
}

const marksOf = ({ submissions }) =>
  submissions.map(({ id, status, score, testScore, maxScore, adjustments, parts, tests }) => ({
    ...{ id, status, score, testScore, maxScore, adjustments },
    parts: parts.map(({ name, score, maxScore }) => ({ name, score, maxScore })),
    tests: tests.map(({ name, score, maxScore }) => ({ name, score, maxScore })),
  }));

it("reads the released results.json whole", () => {
  expect(resultsSchema.parse(frozenResults)).toMatchObject(frozenResults);
});

it("gives a released script and course file the same marks, fields and columns", async () => {
  const { folder, read } = workspace();
  for (const name of ["class", "course.yaml", "script.mjs"])
    cpSync(released(name), join(folder, name), { recursive: true });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(projectPath(), join(folder, "node_modules/spifs"), "junction");

  const { stdout } = await execa(process.execPath, ["script.mjs"], { cwd: folder });
  expect(JSON.parse(stdout)).toEqual({
    scores: ["ada: 110.4/138", "bo: 79.59/108", "cy: 0/108", "dee: null/108", "eve: 12.5/108"],
    paths: ["graded/results.json", "graded/scores.csv", "graded/index.html"],
    counts: [4, 0],
    lastStep: [5, 5],
    isUserError: true,
    cases: ["a name may be all digits"],
  });

  const results = JSON.parse(read("graded/results.json"));
  expect(results.version).toBe(1);
  expect(marksOf(results)).toMatchObject(marksOf(frozenResults));
  expect(fieldsOf(results)).toEqual(expect.arrayContaining([...new Set(fieldsOf(frozenResults))]));

  const [rows, frozenRows] = [read("graded/scores.csv"), readFileSync(released("scores.csv"), "utf8")].map(rowsOf);
  expect(rows).toMatchObject(frozenRows);
  // A script may take a column by its place, so new ones go last.
  expect(Object.keys(rows[0]).slice(0, Object.keys(frozenRows[0]).length)).toEqual(Object.keys(frozenRows[0]));
});
