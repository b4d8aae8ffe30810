import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { naturalSolution } from "../../reference/sample/natural-solution.js";
import { referenceFiles } from "../course/parts/read-sources.js";
import { disguise } from "../outputs/similarity/disguise.fixture.js";
import { projectPath } from "../support/project-path.js";
import { workspace } from "./cli.fixture.js";

test("similar and check-offs work on a graded folder, and change nothing that a student gets", async () => {
  const own = referenceFiles()["file-system.ts"];
  const { folder, read, spifs, write } = workspace({
    "class/ann/file-system.ts": naturalSolution(1),
    "class/ben/file-system.ts": disguise(naturalSolution(1), 1),
    "class/cy/file-system.ts": own,
    "class/dee/essay.txt": "No code.",
    "spring/ann/file-system.ts": own,
    "spring/eve/essay.txt": "No code.",
  });
  await spifs(["grade", "class", "--sizes", "16KiB"]);
  const graded = () =>
    ["results.json", "feedback.zip", "students/ann.html"].map((name) => read(`spifs-results/${name}`));
  const before = graded();

  expect((await spifs(["similar", "--earlier", "spring"])).stdout).toContain("2 leads among 4 hand-ins.");
  expect(JSON.parse(read("spifs-results/similarity.json"))).toMatchObject({
    version: 1,
    leads: [
      { a: "cy", b: "ann", earlier: "spring" },
      { a: "ann", b: "ben" },
    ],
  });
  write("old/results.json", readFileSync(projectPath("reference/released/results.json"), "utf8"));
  write("old/scores.csv", "");
  expect(await spifs(["similar", "--earlier", "old"])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("that term's download"),
  });

  expect((await spifs(["check-offs"])).stdout).toContain("No sheet for dee: no code is on record.");
  const pages = (kind) => readdirSync(join(folder, "spifs-results/check-offs", kind));
  expect([pages("sheets"), pages("keys")]).toEqual(Array(2).fill(["ann.html", "ben.html", "cy.html"]));
  expect(graded()).toEqual(before);
});
