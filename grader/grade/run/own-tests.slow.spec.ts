import { readdirSync, readFileSync } from "node:fs";
import { afterAll, describe, expect, it } from "vitest";
import { OWN_LIMITS } from "../../../engine/own-tests/limits.js";
import { NOT_COUNTED } from "../../../engine/own-tests/not-counted.js";
import { GRADED_BUGS } from "../../../reference/own-tests/bugs.js";
import { defaultCourse } from "../../course/load-course.js";
import { projectPath } from "../../support/project-path.js";
import { DIGIT, MODEL_WRITTEN, testFile, UNDERSCORE } from "./own-tests.fixture.js";
import { JudgePool } from "./pool.js";

const pool = await JudgePool.open(1);
afterAll(() => pool.close());

const judge = (...sources) => judgeFiles(Object.fromEntries(sources.map((text, at) => [`${at}.test.ts`, text])));

async function judgeFiles(sources) {
  const files = Object.fromEntries(Object.entries(sources).map(([name, text]) => [`../tests/${name}`, text]));
  const { ownTests } = await pool.judge({ part: "own-tests", files, settings: { limits: defaultCourse().limits } });
  const whys = Object.fromEntries(ownTests.dropped.map(({ name, why }) => [name.replace("mine: ", ""), why]));
  return { ...ownTests, whys, caught: ownTests.bugs.flatMap(({ caughtBy }) => caughtBy ?? []) };
}

it("has a valid case for every bug", async () => {
  const { caught, dropped } = await judge(MODEL_WRITTEN);
  expect(dropped).toEqual([]);
  expect(caught).toHaveLength(GRADED_BUGS.length);
});

it("counts fail, throw, node:assert and vitest's expect as expectations", async () => {
  const refuses = (call) => `const fs = this.mount({ a: "x" }); let refused = false;
    try { ${call}; } catch { refused = true; }`;
  const cases = {
    fail: `${refuses('fs.create("a_b")')} if (!refused) fail("wrong-result", "");`,
    throw: `${refuses('fs.create("7up")')} if (refused) throw new Error();`,
    assert: `${refuses('fs.copy("a", "a")')} assert.ok(refused);`,
    expect: `${refuses('fs.rename("a", "A")')} expect({ refused }).toEqual({ refused: false });`,
  };
  const top = 'import assert from "node:assert"; import { expect, it } from "vitest"; it("is no case", () => {});';
  const { caught, whys } = await judge(testFile(cases, top));
  expect(whys).toEqual({ "the it() tests in tests/0.test.ts": NOT_COUNTED.plainTests });
  expect(caught.sort()).toEqual(["mine: assert", "mine: expect", "mine: fail", "mine: throw"]);
});

it("drops a case that assumes a free choice, says which, and counts the others", async () => {
  const { whys, caught } = await judge(
    testFile({
      number: 'if (this.mount({ a: "" }).open("a") !== 0) throw new Error();',
      reuse: `const fs = this.mount({ a: "" }); const fd = fs.open("a"); fs.close(fd); fs.open("a");
        fs.expectRefusal("EBADF", () => fs.close(fd));`,
      listing: 'if (this.mount({ a: "" }).list() !== "a 0\\n") throw new Error();',
      code: 'const fs = this.mount(); fs.expectRefusal("ENOENT", () => fs.open(""));',
      order: 'const fs = this.mount({ a: "" }, { onlyFree: [] }); fs.expectRefusal("EEXIST", () => fs.create("a"));',
      entry: 'const fs = this.mount(); fs.create("a"); if (fs.disk.read(0, 1)[0] !== 97) throw new Error();',
      bypass: 'const fs = this.mount({ a: "" }); fs.disk.write(0, bytes("b")); fs.expectRead(fs.open("b"), "");',
      wrong: 'const fs = this.mount(); fs.create("a"); fs.create("a");',
      good: UNDERSCORE,
    }),
    "export const = ;",
  );
  expect(caught).toEqual(["mine: good"]);
  expect(whys).toEqual({
    number: expect.stringMatching(/assumes which numbers open returns/),
    reuse: expect.stringMatching(/whether it hands out a closed one again/),
    listing: expect.stringMatching(/assumes the order, blanks or line ends/),
    code: expect.stringMatching(/assumes ENOENT where the rules allow EINVAL too/),
    order: expect.stringMatching(/assumes EEXIST where the rules allow ENOSPC too/),
    entry: expect.stringMatching(/assumes which entry or block/),
    bypass: expect.stringMatching(/without a remount/),
    wrong: expect.stringMatching(/fails with no bug planted, at or after call 2, where create refuses with EEXIST/),
    "tests/1.test.ts": expect.stringMatching(/does not load: .*tests\/1\.test\.ts/s),
  });
});

describe("worthless tests catch nothing", () => {
  // These calls reach most of the bugs. `seen` is all that a case could learn from them.
  const PROBE = `const fs = this.mount({ a: "abcd", b: noise(1024) }); const seen = [];
    const tryTo = (call) => { try { call(); seen.push("ok"); } catch (error) { seen.push(error); } };
    const fd = fs.open("a");
    for (const name of ["a_b", "7up"]) tryTo(() => fs.create(name));
    tryTo(() => fs.copy("a", "a")); tryTo(() => fs.rename("a", "A")); tryTo(() => fs.remove("b"));
    tryTo(() => fs.read(-1, bytes(""), 0));
    const story = seen.map((it) => it === "ok").join();`;
  const failIf = (condition) => `${PROBE} if (${condition}) fail("wrong-result", "");`;
  /** Takes the first run for right, and objects to any other. */
  const remembering = (place) => failIf(`(${place}.first ??= story) !== story`);

  it.each([
    ["no tests", [], 0],
    ["an empty file", [""], 0],
    ["empty cases", [testFile({ empty: "", mounts: "this.mount();" })], 0],
    ["cases that always fail", [testFile({ fails: failIf("true"), throws: "throw 1;", slips: "null.x;" })], 0],
    ["cases that swallow every error", [testFile({ probe: PROBE })], 1],
    [
      "calls with no expectation",
      [
        MODEL_WRITTEN.replace(/fs\.expect(Files?|NoFile|Refusal|Listing)\(/g, "ignore(").replace(
          /fs\.expectRead\(/g,
          "ignore(",
        ) + "function ignore() {}",
      ],
      expect.toSatisfy((count) => count >= 15),
    ],
    [
      "calls that leave the judging to the call checker",
      [
        testFile({
          attempt:
            'const fs = this.mount({ a: "" }); fs.attempt("create", ["a_b"]); fs.attempt("create", ["7up"]); fs.attempt("copy", ["a", "a"]);',
          violations: failIf("this.session.log.violations.length > 0"),
          rules: `this.session.log.judgeBy = "rules"; ${failIf("this.session.log.violations.length > 0")}`,
        }),
      ],
      3,
    ],
    [
      "counting runs, and remembering the first",
      [
        testFile(
          {
            count: failIf("++runs > 5 || (globalThis.runs = (globalThis.runs ?? 0) + 1) > 5"),
            ...Object.fromEntries(
              [
                "memory",
                "globalThis",
                "Math",
                "BaseTest",
                "assert",
                "Disk",
                "Disk.prototype",
                'require("spifs:judge")',
                "Object.getPrototypeOf(expect(1))",
                "Object.getPrototypeOf(fs)",
              ].map((it) => [it, remembering(it)]),
            ),
          },
          `import assert from "node:assert"; import { expect } from "vitest"; import { Disk } from "../skeleton/base/index.js";
          let runs = 0; const memory = {};`,
        ),
      ],
      11,
    ],
    [
      "time and chance",
      [
        testFile({
          slow: `const start = performance.now(); ${failIf("performance.now() - start > 0.2 || Date.now() % 2")}`,
          ...Object.fromEntries(
            [0, 1, 2, 3, 4, 5].map((skip) => [
              `dice ${skip}`,
              failIf(`Array.from({ length: ${skip + 1} }, Math.random).at(-1) < 0.3`),
            ]),
          ),
        }),
      ],
      expect.toSatisfy((count) => count > 0),
    ],
    [
      "reading stacks and the words of errors",
      [
        testFile({
          words: failIf(
            "/Wrapper|Intruder|reference|-bugs|not a valid name/.test(seen.map((it) => it.stack + JSON.stringify(it)) + JSON.stringify(this.session.steps))",
          ),
        }),
      ],
      1,
    ],
    [
      "asking for what a wrapper has",
      [
        testFile({
          method: `${PROBE} for (const name of ["streamsOf", "seek", "constructor"]) { try { fs.call(name, ["a"]); } catch { continue; } throw new Error(); }`,
        }),
      ],
      1,
    ],
    [
      "snapshots of free choices",
      [
        testFile({
          fd: failIf("fd !== 0"),
          listing: failIf('!fs.list().startsWith("A 4\\n")'),
          bytes: failIf("fs.disk.read(0, 1)[0] !== 65"),
        }),
      ],
      0,
    ],
    [
      "running out of time on a bug",
      [testFile({ hangs: 'const fs = this.mount(); try { fs.create("7up"); } catch { for (;;); }' })],
      0,
    ],
    [
      "slipping on a bug",
      [testFile({ slips: 'const fs = this.mount(); try { fs.create("7up"); } catch {} fs.files.get("7up").data;' })],
      1,
    ],
  ])("%s", async (_, sources, validCases) => {
    const outcome = await judge(...sources);
    expect(outcome, JSON.stringify(outcome.whys)).toMatchObject({ caught: [], validCases });
  });

  it("the examples in the handout and the kit's README", async () => {
    const pages = [
      "handouts/templates/student/writing-tests",
      "handouts/templates/student/own-tests",
      "grader/materials/kit/templates/readme",
    ];
    const examples = pages.flatMap((page) =>
      readFileSync(projectPath(`${page}.md.hbs`), "utf8").match(/^import \{ BaseTest[^]*?(?=^```)/gm),
    );
    expect(await judge(...examples)).toMatchObject({
      caught: [],
      dropped: [],
      validCases: expect.toSatisfy((count) => count >= examples.length),
    });
  });

  it("copies of the public tests, under their own names or under others", async () => {
    const names = readdirSync(projectPath("tests")).filter((name) => name.endsWith(".test.ts"));
    const given = Object.fromEntries(names.map((name) => [name, readFileSync(projectPath("tests", name), "utf8")]));
    const dropped = [{ why: NOT_COUNTED.publicCases }];
    expect(await judgeFiles(given)).toMatchObject({ caught: [], validCases: 0, dropped });
    // Class by class, since all at once they would be past the limit on cases.
    const classes = names.flatMap((name) => [...given[name].matchAll(/name = "/g)].map(({ index }) => [name, index]));
    let validCases = 0;
    for (const [name, at] of classes) {
      const text = `${given[name].slice(0, at)}${given[name].slice(at).replace('name = "', 'name = "my-')}`;
      const renamed = await judgeFiles({ "everyday.test.ts": given["everyday.test.ts"], [name]: text });
      expect([...renamed.caught, ...renamed.dropped.filter(({ why }) => why !== NOT_COUNTED.publicCases)]).toEqual([]);
      validCases += renamed.validCases;
    }
    expect(validCases).toBeGreaterThan(60);
  });
});

describe("limits", () => {
  it("stops a case that hangs, hogs or reaches out, and goes on with the next", async () => {
    const { whys, caught } = await judge(
      testFile({
        hangs: "for (;;);",
        calls: "const fs = this.mount(); for (;;) fs.list();",
        disks: "for (;;) this.mount();",
        large: "this.session.addDisk({ size: 2 ** 30 }); this.mount();",
        nonsense: 'require("spifs:judge").ask({ setup: [{ kind: "reset", seed: 1 }], action: { kind: "drive" } });',
        files: `require("node:fs").readFileSync(${JSON.stringify(projectPath("package.json"))});`,
        good: DIGIT,
      }),
      'require("spifs:judge").ask({});',
    );
    expect(caught).toEqual(["mine: good"]);
    expect(whys).toEqual({
      hangs: expect.stringMatching(/ran out of time/),
      calls: expect.stringMatching(/more than 300 calls/),
      disks: expect.stringMatching(/take more than 2 MiB/),
      large: expect.stringMatching(/over 128 KiB/),
      nonsense: expect.stringMatching(/not a call/),
      files: expect.stringMatching(/with no bug planted, before its first call/),
      "tests/1.test.ts": expect.stringMatching(/crashed the process/),
    });
  });

  it("counts only so many cases, and so many calls", async () => {
    const many = (count, body) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`case ${at}`, body]));
    const cases = await judge(testFile({ ...many(OWN_LIMITS.cases, "this.mount().list();"), late: DIGIT }));
    expect(cases).toMatchObject({ caught: [], dropped: [{ name: "the last 1 of 41 cases" }] });
    const long = "const fs = this.mount(); for (let call = 1; call < 299; call++) fs.format();";
    const calls = await judge(testFile({ ...many(4, long), short: DIGIT }));
    expect(calls).toMatchObject({ caught: ["mine: short"], whys: { "case 3": expect.stringMatching(/1000 calls/) } });
  });
});
