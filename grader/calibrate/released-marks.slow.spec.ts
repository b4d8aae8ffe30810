// What 1508abd gave some planted bugs on a 16 KiB disk, frozen in reference/released/. Never edit that sample.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { judgePart } from "../../engine/judge/judge-part.js";
import { inThread } from "../../engine/sandbox/thread.js";
import { PARTS } from "../course/parts/catalog.js";
import { referenceFiles } from "../course/parts/read-sources.js";
import { loadSuite } from "../course/parts/suite.js";
import { projectPath } from "../support/project-path.js";
import { applyEdits } from "./apply-edits.js";
import { scoreBy } from "./finding-figures.js";

const FROZEN = JSON.parse(readFileSync(projectPath("reference/released/1508abd/planted-marks.json"), "utf8"));
const settings = { sizes: [16384], limits: { caseSeconds: 1, memoryMiB: 512 }, seed: 1 };

it.each(FROZEN)("$part keeps its marks by cases and by rules when $name", async ({ edits, cases, rules, ...bug }) => {
  const part = PARTS.find(({ name }) => name === bug.part);
  const files = referenceFiles();
  files[part.entry] = applyEdits(files[part.entry], edits);
  const outcome = await judgePart({ part: part.name, files, settings }, part, await loadSuite(part), inThread);
  expect([scoreBy("cases", part, outcome), scoreBy("rules", part, outcome)]).toEqual([cases, rules]);
});
