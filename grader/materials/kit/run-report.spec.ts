import { describe, expect, it, onTestFinished } from "vitest";
import { BaseTest, fail } from "../../../tests/base-test.js";
import { FatTest } from "../../../tests/extensions/fat/fat-test.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import { discoverTests } from "../../course/parts/discover.js";
import { referenceFiles, stubFiles } from "../../course/parts/read-sources.js";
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

it("gives full marks to the model answer, and points to the marks for own tests", async () => {
  SETTINGS.ownTests = { points: 10 };
  onTestFinished(() => void delete SETTINGS.ownTests);
  expect(await report(editedSolution())).toMatch(
    /✓ capacity +(\d+)\/\1 +10\/10\n\nScore: 100 of 100 on the public.*\nYour own tests can earn 10 more points/,
  );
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

describe("a student's own case", () => {
  async function reportOn(body, files = referenceFiles(), part = BASE_PART, Parent = BaseTest) {
    class Mine extends Parent {
      name = "mine";
      define() {
        this.case("it holds", "smallest", () => body(this.mount({ a: "x" })));
      }
    }
    return renderRun(sumUp(await runCases(planCases(part, [new Mine()]), files)), false).join("\n");
  }
  const removeOpen = (fs) => [fs.open("a"), fs.remove("a")];

  it.each([
    ["a refusal that is due", removeOpen, /refused with EBUSY[^]*inside expectRefusal/],
    ["a refusal that is not", (fs) => fs.expectRefusal("EBUSY", () => fs.remove("a")), /but it went ahead/],
    ["a code", (fs) => fs.expectRefusal("EBUSY", () => fs.open("b")), /the code was ENOENT/],
    ["a file", (fs) => fs.expectFile("a", "y"), /not as expected/],
    ["what is read", (fs) => fs.expectRead(fs.open("a"), "y"), /other bytes/],
    ["a result", (fs) => fs.open("a") < 0 || fail("wrong-result", "not negative"), /not negative/],
    ["an assertion", (fs) => expect(fs.list()).toBe(""), /AssertionError/],
  ])("is itself to blame when it is wrong about %s", async (_, body, reason) => {
    const output = await reportOn(body);
    expect(output).toMatch(reason);
    expect(output).toMatch(/the test is wrong[^]*Next: mend your test/);
    expect(output).not.toMatch(/breaks rule|skeleton\//);
  });

  it("is to blame in an extension too", async () => {
    const fat = EXTENSIONS.find(({ name }) => name === "fat");
    expect(await reportOn(removeOpen, referenceFiles(), fat, FatTest)).toContain("Next: mend your test");
  });

  it.each([
    ["refuses for no reason", firstIn("open", 'throw new FsError("EBUSY");'), /Next: open \(rule /],
    ["went wrong in an earlier call", OVERWRITE_GROWS, /Next: write \(rule W4/],
    ["cannot be constructed", ["  format(", "  x = (null as any).y;\n  format("], /Next: constructor \(rule /],
  ])("blames a solution that %s", async (_, edit, next) => {
    const body = (fs) => [fs.writeAll(fs.open("a"), "y"), fs.expectFile("a", "y")];
    const output = await reportOn(body, editedSolution(edit));
    expect(output).toMatch(next);
    expect(output).not.toContain("the test is wrong");
  });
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
    expect(output).toMatch(
      /✗ lifecycle .* (\d+)\/\1\n[^]*No points are lost in lifecycle, [^]*W4 is charged to\s+write/,
    );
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
  ["loops when it is imported", "\nfor (;;);", /^Your code does not load:\n {2}skeleton\/file-system.ts:2: this loop/],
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
