import { describe, expect, it } from "vitest";
import { CaseFailure } from "../../../engine/judge/case-failure.js";
import { classics, faulty } from "../../../reference/calibration/threads/faulty.js";
import { LOCK_WORDS as MODEL_WORDS } from "../../../reference/solution/extensions/threads.js";
import { LOCK_WORDS as STUB_WORDS } from "../../../skeleton/extensions/threads.js";
import { HINTS } from "../../../tests/extensions/threads/hints.js";
import { part } from "../../../tests/extensions/threads/part.js";
import { readHalts } from "../../../tests/extensions/threads/read-halts.js";
import * as rules from "../../../tests/extensions/threads/rules.js";
import { checkExtension } from "./extension-grades.fixture.js";

// The page asks that part one's operations are methods. One that keeps them in fields still has its lock's marks.
const dueLosses = (partOne) =>
  partOne.includes("arrow functions in fields") ? ["threads-operations", "threads-refusals", "threads-sharing"] : [];
const { page, firstFailureOf } = await checkExtension(part, Object.entries(rules.RELEASE_AFTER).flat(), dueLosses);

it("the page, the stub and the model answer have the numbers and roles that the tests go by", () => {
  expect([STUB_WORDS, MODEL_WORDS]).toEqual([rules.LOCK_WORDS, rules.LOCK_WORDS]);
  const listed = (names) => names.map((name) => `\`${name}\``).join(", ");
  for (const phrase of [
    `\`LOCK_WORDS\` = ${rules.LOCK_WORDS} words`,
    `up to ${rules.THREAD_COUNT} threads`,
    `at most ${rules.MOST_OVERTAKERS} readers`,
    `up to ${rules.LONGEST_SPIN.toLocaleString("en-US")} looks`,
    `| as a reader | ${listed(rules.READERS)} |`,
    `| as the writer | ${listed(rules.WRITERS)} |`,
  ]) {
    expect(page).toContain(phrase);
  }
});

describe("a faulty lock", () => {
  it.each(classics)("fails the same way twice, and says why, when $name", async ({ name, hint }) => {
    const failure = await firstFailureOf(name);
    expect(failure).toMatchObject({ hint, hidden: false });
    expect(await firstFailureOf(name)).toEqual(failure);
  });

  const others = Object.values(HINTS).filter((hint) => !classics.some((bug) => bug.hint === hint));
  it.each(others.flatMap((hint) => faulty.find((bug) => bug.hint === hint) ?? []))(
    "gets a fitting hint when $name",
    async ({ name, hint }) => expect((await firstFailureOf(name)).hint).toBe(hint),
  );

  it("is shown the interleaving that breaks it", async () => {
    const { steps } = await firstFailureOf("a writer checks, and then stores");
    expect(steps.map((step) => step.replace(/ +/, " "))).toEqual([
      "A.acquireWrite() A is frozen after 2 of its steps",
      "B.acquireWrite() B is inside",
      "A.resume() A is inside",
    ]);
  });
});

it.each([
  ["no list", 7],
  ["too few threads", [{ state: "idle" }]],
  ["an unknown state", Array(4).fill({ state: "winning" })],
  ["an ending with no outcome", Array(4).fill({ state: "idle", ending: null })],
  ["a refusal with no code", Array(4).fill({ state: "idle", ending: { outcome: { kind: "refused", message: "" } } })],
])("a report with %s fails the case, not the grader", (_, answer) => {
  expect(() => readHalts(answer)).toThrow(CaseFailure);
});
