import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { JudgePool } from "./pool.js";
import { casesOf, losses, passesOf, quickJob, REFERENCE, referenceWith } from "./solutions.fixture.js";

const pool = await JudgePool.open(2);
afterAll(() => pool.close());

const judge = (...args) => pool.judge(quickJob(...args));
const failuresOf = ({ tests }) => tests.flatMap(({ failures }) => failures);
const totalPasses = ({ tests }) => tests.reduce((sum, test) => sum + passesOf(test), 0);
const withConstructor = (code) =>
  REFERENCE.replace("  format(", `  constructor(disk) { super(disk); ${code} }\n  format(`);

it.concurrent.each([
  ["throws on import", `throw new Error("boom");\n${REFERENCE}`, /failed to load: Error: boom/],
  ["exits on import", `process.exit(0);\n${REFERENCE}`, /failed to load: used process.exit/],
  ["exports no class", "export const nothing = 1;", /exports no class FileSystem/],
  ["throws in the constructor", withConstructor('throw new Error("boom");'), /new FileSystem threw Error: boom/],
])("code that %s scores 0 and is told why", async (_, source, reason) => {
  const outcome = await judge(source);
  expect(totalPasses(outcome)).toBe(0);
  expect(failuresOf(outcome)[0].reason).toMatch(reason);
});

const HASTY = { sizes: undefined, limits: { caseSeconds: 0.2, memoryMiB: 512 } };

it.concurrent(
  "code that hangs in the constructor is stopped twice in each test, and the rest is not checked",
  async () => {
    const outcome = await judge(withConstructor("for (;;);"), HASTY);
    expect(totalPasses(outcome)).toBe(0);
    expect(failuresOf(outcome).filter(({ reason }) => reason.includes("still running"))).toHaveLength(24);
  },
);

it.concurrent("code that hangs on import scores 0, and is told the line", async () => {
  const outcome = await judge(`for (;;);\n${REFERENCE}`, HASTY);
  expect(totalPasses(outcome)).toBe(0);
  expect(outcome.buildError).toContain("skeleton/file-system.ts:1");
});

it("a hang at one edge costs only the cases that reach it", async () => {
  const outcome = await judge(referenceWith("remove", 'while (name === "*");'));
  const remove = outcome.tests.find(({ name }) => name === "remove");
  expect(remove.failures.every(({ state }) => state === "failed")).toBe(true);
  expect(passesOf(remove)).toBeGreaterThan(casesOf(remove) / 2);
});

it("code that does not build gets the compiler's message, and every case counts against it", async () => {
  const outcome = await judge("export class FileSystem {\n  format( {\n");
  expect(outcome.buildError).toMatch(/^skeleton\/file-system.ts:3:1: /);
  expect(totalPasses(outcome)).toBe(0);
  expect(outcome.tests.filter((test) => casesOf(test) > 0)).toHaveLength(12);
});

it("an import of a file that was not handed in is a build error that names it", async () => {
  const { buildError } = await judge(referenceWith("list", "help();", '\nimport { help } from "./hélp.js";'));
  expect(buildError).toBe('skeleton/file-system.ts:2: it imports "./hélp.js", but there is no such file');
});

it("files may import each other in a circle, re-export, and have a require of their own", async () => {
  const files = {
    "real.ts": referenceWith(
      "list",
      "require(twice(1) === 2);",
      'import { twice } from "./a";\nconst require = (ok) => ok;',
    ),
    "a/index.ts": 'export * from "../b";',
    "b.ts": 'import { FileSystem } from "./real";\nexport const twice = (n) => FileSystem && 2 * n;',
    "unused.ts": "this does not build",
  };
  expect(losses(await judge('#!/usr/bin/env node\nexport { FileSystem } from "./real.js";', {}, files))).toEqual([]);
});

it("hidden inputs that the code has kept cannot be thrown in a public case", async () => {
  const keep = "(globalThis.seen ??= new Set()).add(name);";
  const spill = 'if (name === "junk" || name === "ledge") throw new Error([...globalThis.seen].join());';
  const source = referenceWith("remove", `${keep} ${spill}`).replace("  create(name: string): void {", `$& ${keep}`);
  const reasons = failuresOf(await judge(source)).flatMap(({ hidden, reason }) => (hidden ? [] : [reason]));
  expect(reasons.join()).toContain("junk");
  expect(reasons.join()).not.toMatch(/ledge|quiteLong|fourteenChars/);
});

it("a refusal with the wrong code keeps its message and its line", async () => {
  const [failure] = failuresOf(await judge(referenceWith("remove", 'throw new FsError("EIO", "mine");')));
  expect(failure.reason).toContain("EIO: mine");
  expect(failure.location).toMatch(/^skeleton\/file-system.ts:\d+:/);
});

it("a refusal whose stack cannot be read is still a refusal", async () => {
  const top = 'Error.prepareStackTrace = () => { throw new Error("no stack"); };';
  expect(losses(await judge(referenceWith("list", "", top)))).toEqual([]);
});

it("a crash points at the student's own file and line", async () => {
  const helper = { "lib/help.ts": "// first line\nexport function help(x: any) {\n  return x.y.z;\n}" };
  const outcome = await judge(referenceWith("list", "help({});", 'import { help } from "./lib/help";'), {}, helper);
  expect(failuresOf(outcome)[0].location).toMatch(/^skeleton\/lib\/help.ts:3:/);
});

it("ordinary TypeScript for Node gets full marks, type errors and all", async () => {
  const top = `
    import assert from "node:assert";
    import { EOL } from "os";
    import { readFileSync } from "node:fs";
    import { Colour, Box } from "./Kinds.ts";
    import { Disk } from "../skeleton/base/disk";
    import data from "./data.json";
    const wrong: number = "a type error";`;
  const code = `
    assert.equal(new Box(Colour.Red).colour, data.red);
    assert(this.disk instanceof Disk && EOL && !process.env.DEBUG);
    console.log(Buffer.from(new TextEncoder().encode(name)), structuredClone({}), performance.now());
    String.prototype.shout ??= () => "!";`;
  const files = {
    "kinds.ts": "export enum Colour { Red } export class Box { constructor(readonly colour: Colour) {} }",
    "data.json": '{ "red": 0 }',
  };
  expect(losses(await judge(referenceWith("create", code, top), {}, files))).toEqual([]);
});

it("the bundler reads nothing from the machine, by a pattern or by a source map", async () => {
  const folder = mkdtempSync(join(tmpdir(), "spifs-spec-"));
  writeFileSync(join(folder, "a.js"), 'throw new Error("was bundled");');
  writeFileSync(join(folder, "a.map"), '{"version":3,"sources":["was bundled"],"names":[],"mappings":"AAAA"}');
  const pattern = referenceWith("list", `require("./${"../".repeat(20)}${folder}/" + "a".trim() + ".js").go();`);
  const mapped = `throw new Error("own");\n//# sourceMappingURL=file://${join(folder, "a.map")}`;
  const outcomes = await Promise.all([judge(pattern), judge(mapped)]).finally(() =>
    rmSync(folder, { recursive: true }),
  );
  expect(outcomes.map((outcome) => losses(outcome).includes("list"))).toEqual([true, true]);
  expect(JSON.stringify(outcomes)).not.toContain("was bundled");
});

it("the reference gets full marks on awkward disk sizes", async () => {
  const outcome = await judge(REFERENCE, { sizes: [16385, 17 * 1048, 131_073, 2 ** 24 + 1] });
  expect(losses(outcome)).toEqual([]);
});

it("at 4 GiB the reference gets full marks, and a solution that reads start as a signed number does not", async () => {
  const signed = REFERENCE.replaceAll("entry.start +", "(entry.start | 0) +");
  const [right, wrong] = await Promise.all([REFERENCE, signed].map((source) => judge(source, { sizes: [2 ** 32] })));
  expect(losses(right)).toEqual([]);
  expect(losses(wrong)).toEqual(expect.arrayContaining(["write"]));
}, 900_000);
