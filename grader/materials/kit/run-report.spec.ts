import { expect, it } from "vitest";
import { BASE_PART } from "../../../tests/part.js";
import { discoverTests } from "../../course/parts/discover.js";
import { editedSolution, firstIn, OVERWRITE_GROWS } from "./kit.fixture.js";
import { renderRun } from "./tools/run/render-run.js";
import { runCases } from "./tools/run/run-cases.js";
import { planCases } from "./tools/run/select-cases.js";
import { sumUp } from "./tools/run/sum-up.js";
import { asTestName } from "./tools/run/test-names.js";

const CASES = planCases(BASE_PART, await discoverTests(BASE_PART)).filter(({ size }) => size === 16384);

/** What `npm test -- <names>` prints, on the smallest disk. */
async function report(files, ...names) {
  const cases = CASES.filter(({ test }) => names.length === 0 || names.includes(test));
  return renderRun(sumUp(await runCases(cases, files)), false).join("\n");
}

it("gives full marks to the model answer", async () => {
  expect(await report(editedSolution())).toMatch(/✓ capacity +(\d+)\/\1 +10\/10\n\nScore: 100 of 100 on the public/);
});

it("explains a failure, and gives the commands for a closer look", async () => {
  expect(await report(editedSolution(OVERWRITE_GROWS), "write")).toContain(`\
✗ write › overwriting keeps the size                       disk 16 KiB
    fd = open("notes")          "notes" holds 10 bytes
    write(fd, [61 62 63], 3)
  expected the size of "notes" to stay 10, but it is 13
  hint: does a write make the file longer by its whole count?
  again: npm test -- write
  step by step: npm run view -- write 3
`);
});

it("shows every failure of a test that is run alone", async () => {
  const output = await report(editedSolution(firstIn("read", "throw new TypeError();")), "read");
  const [, cases] = /^✗ read +0\/(\d+)/m.exec(output) ?? [];
  expect(output.match(/^✗ read › /gm)).toHaveLength(Number(cases));
  expect(output).toContain("Score: 0 of 12 on what was run");
});

it("blocks code made from strings, and the engine's own names, as grading does", async () => {
  const files = editedSolution(
    firstIn("list", 'eval("1");'),
    firstIn("rename", "PRINT_ALLOWANCE;"),
    firstIn("copy", 'new Function("");'),
  );
  expect(await report(files, "list", "rename", "copy")).toMatch(
    /list threw EvalError[^]*PRINT_ALLOWANCE is not defined[^]*copy threw EvalError/,
  );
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
