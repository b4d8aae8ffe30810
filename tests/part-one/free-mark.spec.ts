import { expect, it } from "vitest";
import { judgePart } from "../../engine/judge/judge-part.js";
import { SETTINGS } from "../../engine/judge/judge.fixture.js";
import { inThread } from "../../engine/sandbox/thread.js";
import { loadSuite } from "../../grader/course/parts/suite.js";
import { editedSolution } from "../../grader/materials/kit/kit.fixture.js";
import { BASE_PART } from "./part.js";

const IS_FREE = "name.startsWith(FREE_MARK)";
const HINT = `is a free entry's whole name "*", or only its first character?`;
const SUITE = await loadSuite(BASE_PART);

async function hintsFor(...edits) {
  const job = { part: "base", files: editedSolution(...edits), settings: { ...SETTINGS, scoring: "findings" } };
  return (await judgePart(job, BASE_PART, SUITE, inThread)).findings.map(({ hint }) => hint);
}

it.each([
  ["name == FREE_MARK", "FREE_MARK;"],
  ["name.length === 1 && this.disk.bytes[index * 24] === 42", "FREE_MARK.repeat(MAX_NAME_LENGTH);"],
])("tells once of a free entry that is found by %s, and freed with %s", async (test, freeName) => {
  expect(await hintsFor([IS_FREE, test], ["FREE_MARK.repeat(MAX_NAME_LENGTH);", freeName])).toEqual([HINT]);
});

it.each([
  [IS_FREE, `${IS_FREE} && this.disk.entry(index).size === 0`],
  [IS_FREE, "name === FREE_NAME"],
  ["if (!this.#isFree(index)) listing", "listing"],
])("gives other hints when %s becomes %s", async (...edit) => {
  const hints = await hintsFor(edit);
  expect(hints).not.toHaveLength(0);
  expect(hints).not.toContain(HINT);
});
