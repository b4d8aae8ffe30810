import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { updateFolder } from "../../../results/update-folder.js";
import { finding, resultsOf, withFindings } from "../results.fixture.js";
import { writeReports } from "../write-reports.js";

it("links a finding to its rule on the same page, and lists no rule of a withheld finding", async () => {
  const out = mkdtempSync(join(tmpdir(), "spifs-rules-"));
  onTestFinished(() => rmSync(out, { recursive: true }));
  const findings = [finding({ alsoBreaks: ["W2"] }), finding({ rule: "R2", hidden: true })];
  const results = resultsOf([{ ...withFindings("ada"), findings }], { feedback: "scores" });
  await updateFolder(out, (update) => writeReports(results, update));
  const page = readFileSync(join(out, "students/ada.html"), "utf8");
  expect(page.match(/(?<=href="#rule-)\w+/g)).toEqual(["W4"]);
  expect(page.match(/(?<=id="rule-)\w+/g)).toEqual(["W4", "W2"]);
  expect(page).toContain("grows its size to where the write ended");
});
