import { describe, expect, it, onTestFinished } from "vitest";
import { BASE_PART } from "../../../tests/part.js";
import { discoverTests } from "../../course/parts/discover.js";
import { stubFiles } from "../../course/parts/read-sources.js";
import { editedSolution, firstIn, OVERWRITE_GROWS } from "./kit.fixture.js";
import { renderRun } from "./tools/run/render-run.js";
import { runCases } from "./tools/run/run-cases.js";
import { planCases } from "./tools/run/select-cases.js";
import { sumUp } from "./tools/run/sum-up.js";
import { asTestName } from "./tools/run/test-names.js";
import { SETTINGS } from "./tools/settings.js";

const CASES = planCases(BASE_PART, await discoverTests(BASE_PART)).filter(({ size }) => size === 16384);

/** What `npm test -- <names>` prints, on the smallest disk. */
async function report(files, ...names) {
  const cases = CASES.filter(({ test }) => names.length === 0 || names.includes(test));
  return renderRun(sumUp(await runCases(cases, files)), false).join("\n");
}

it("gives full marks to the model answer", async () => {
  expect(await report(editedSolution())).toMatch(/✓ capacity +(\d+)\/\1 +10\/10\n\nScore: 100 of 100 on the public/);
});

it("leads with one finding for a bug, and gives the commands for a closer look", async () => {
  const output = await report(editedSolution(OVERWRITE_GROWS), "write", "lifecycle");
  expect(output).toMatch(
    /^✗ write breaks rule W4: .* damages files\n[^]*\n {2}step through it: npm run view -- write \d/,
  );
  expect(output).toMatch(/\nNext: write \(rule W4\), in skeleton\/file-system.ts\nThen: npm test -- write$/);
  expect(output.match(/breaks rule|›/g)).toHaveLength(1);
});

it("tells a crash once, with what the code printed", async () => {
  const output = await report(editedSolution(firstIn("read", 'console.log("here"); throw new TypeError();')), "read");
  expect(output.match(/^✗ read breaks rule/gm)).toHaveLength(1);
  expect(output).toContain("  your code printed:\n  | here");
  expect(output).toContain("Score: 0 of 12 on what was run");
});

describe("under scoring: rules", () => {
  function byRules(files, ...names) {
    SETTINGS.scoring = "rules";
    onTestFinished(() => void delete SETTINGS.scoring);
    return report(files, ...names);
  }

  it("shows how the score follows from the findings", async () => {
    const output = await byRules(editedSolution(OVERWRITE_GROWS));
    const lost = [...output.matchAll(/^ +−([\d.]+) {2}/gm)].reduce((sum, [, points]) => sum + Number(points), 0);
    expect(output).toMatch(/Points lost:\n +−8.4 {2}rule W4 is broken: it costs 70% of write\n/);
    expect(output).toContain(`Score: ${Number((100 - lost).toFixed(2))} of 100`);
  });

  it("gives no points for some tests alone, and says why", async () => {
    const output = await byRules(editedSolution(OVERWRITE_GROWS), "write");
    expect(output).toContain("only a whole npm test gives a score");
    expect(output).not.toMatch(/Score|Points lost/);
  });

  it("is short on the stubs, and says where to begin", async () => {
    const output = await byRules(stubFiles());
    expect(output.split("\n").length).toBeLessThanOrEqual(18);
    expect(output).toMatch(/Score: 0 of 100 .*\nNext: format, in skeleton\/file-system.ts/);
  });
});

it("blocks code made from strings, and the engine's own names, as grading does", async () => {
  const files = editedSolution(
    firstIn("list", 'eval("1");'),
    firstIn("rename", "PRINT_ALLOWANCE;"),
    firstIn("copy", 'new Function("");'),
  );
  expect(await report(files, "list")).toContain("list threw EvalError");
  expect(await report(files, "rename")).toContain("PRINT_ALLOWANCE is not defined");
  expect(await report(files, "copy")).toContain("copy threw EvalError");
});

it.each([
  ["loops when it is imported", "for (;;);", /^Your code does not load:\n {2}importing it was still running/],
  ["has a syntax error", "\n\n}", /^Your code does not build:\n {2}skeleton\/file-system.ts:3:1: Unexpected "}"/],
])("says once that the code %s", async (_, source, reason) => {
  const output = await report({ "file-system.ts": source });
  expect(output).toMatch(reason);
  expect(output.match(/Your code/g)).toHaveLength(1);
});

it.each([
  ["Rename", "rename"],
  ["tests/rename.test.ts", "rename"],
  ["tests\\extensions\\fat\\read.test.ts", "fat-read"],
  ["tests/extensions/fat/", "fat"],
  ["tests/extensions/fat/mine.test.ts", "mine"],
])("takes %s for %s", (word, name) => expect(asTestName(word)).toBe(name));
