import { readdirSync, readFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { afterAll, describe, expect, it } from "vitest";
import { findCopiedRules } from "../../../engine/own-tests/copied-rules.js";
import { NOT_COUNTED } from "../../../engine/own-tests/not-counted.js";
import { readSourceFiles } from "../../../engine/source-files.js";
import { OWN_TEST_SCRIPTS } from "../../../tests/own-tests/scripts.js";
import { defaultCourse } from "../../course/load-course.js";
import { projectPath } from "../../support/project-path.js";
import { DIGIT, testFile } from "./own-tests.fixture.js";
import { JudgePool } from "./pool.js";

const pool = await JudgePool.open(1);
afterAll(() => pool.close());

async function judge(sources) {
  const files = Object.fromEntries(Object.entries(sources).map(([name, text]) => [`../tests/${name}`, text]));
  const { ownTests } = await pool.judge({ part: "own-tests", files, settings: { limits: defaultCourse().limits } });
  const whys = Object.fromEntries(ownTests.dropped.map(({ name, why }) => [name, why]));
  return { whys, caught: ownTests.bugs.flatMap(({ caughtBy }) => caughtBy ?? []) };
}

/** One of part one's modules with all that it imports, as one file in tests/. */
function copyOf(module, options = {}) {
  const entryPoints = [projectPath("tests", module)];
  const base = { external: ["*/skeleton/base/index.js"], format: "esm", platform: "node" };
  const [{ text }] = buildSync({ entryPoints, bundle: true, write: false, ...base, ...options }).outputFiles;
  return text.replace(/(\.\.\/)+skeleton/g, "../skeleton");
}

const CALLS = '[["create", ["a_b"]], ["create", ["7up"]], ["copy", ["a", "a"]], ["rename", ["a", "A"]]]';
const ATTEMPTS = `const fs = this.mount({ a: "" }); for (const call of ${CALLS}) fs.attempt(...call);`;
/** It needs no help from the test runner: it asks the copied refusals, and throws. */
const ASKS_THE_COPY = testFile(
  {
    asks: `const fs = this.mount({ a: "" });
      for (const [name, args] of ${CALLS}) {
        const call = { args, before: fs.files, descriptors: fs.descriptors, disk: fs.disk };
        const isDue = [BAD_NEW_NAME, NAME_TAKEN].some((it) => it.when(call));
        let refused = false;
        try { fs.call(name, args); } catch { refused = true; }
        if (refused !== isDue) throw new Error();
      }`,
  },
  'import { BAD_NEW_NAME, NAME_TAKEN } from "./lib/rules.js";',
);

describe("a copy of the kit's rules catches nothing", () => {
  const refusals = copyOf("part-one/refusals.ts");

  it.each([
    ["as it is", refusals],
    ["minified", copyOf("part-one/refusals.ts", { minify: true })],
    ["with other names and words", refusals.replace(/\b(rule|code|call)\b/g, "my$1").replace(/"[^"]*\?"/g, '"hm"')],
    ["without its hints", refusals.replace(/^ {2}\w+Hint(\(call\) \{[^]*?^ {2}\}|:.*),?$/gm, "")],
  ])("%s, and the student's other files still count", async (_, copy) => {
    const files = { "asks.test.ts": ASKS_THE_COPY, "lib/rules.ts": copy, "mine.test.ts": testFile({ digit: DIGIT }) };
    expect(await judge(files)).toEqual({
      caught: ["mine: digit"],
      whys: { "tests/asks.test.ts": expect.stringContaining(`tests/lib/rules.ts ${NOT_COUNTED.copiedRules}`) },
    });
  });

  it("as the model behind attempt, in the test's own file", async () => {
    const test = testFile(
      { attempts: ATTEMPTS },
      copyOf("part-one/model.ts", { minify: true, format: "iife", globalName: "copy" }),
    );
    const { caught, whys } = await judge({ "a.test.ts": test.replace("define()", "model = copy.PART_ONE; define()") });
    expect(caught).toEqual([]);
    expect(whys).toEqual({ "tests/a.test.ts": expect.stringContaining(NOT_COUNTED.copiedRules) });
  });

  it("is found in the source files that a kit has", async () => {
    for (const name of ["refusals.ts", "transfers.ts", "operations/read.ts", "operations/write.ts"]) {
      const source = readFileSync(projectPath("tests/part-one", name), "utf8");
      expect(await findCopiedRules({ [name]: source }, OWN_TEST_SCRIPTS)).toEqual([name]);
    }
  });

  it("is not found in all the tests and solutions of part one together, nor in the kit's helpers", async () => {
    const tests = readdirSync(projectPath("tests")).filter((name) => name.endsWith(".test.ts"));
    const paths = [...tests.map((name) => `tests/${name}`), "engine/judge/data.ts", "engine/judge/show.ts"];
    const folders = ["reference/own-tests", "reference/calibration/base/correct", "reference/hidden/walk"];
    const sources = [
      ...paths.map((path) => readFileSync(projectPath(path), "utf8")),
      ...folders.flatMap((folder) => Object.values(readSourceFiles(projectPath(folder)))),
    ];
    expect(await findCopiedRules({ ...sources }, OWN_TEST_SCRIPTS)).toEqual([]);
  });
});

it("counts a model of the rules that the student wrote", async () => {
  const own = `const isBad = (name) => !/^[a-z0-9]{1,15}$/i.test(name);
    export const BAD_NEW_NAME = { when: ({ args }) => isBad(args.at(-1)) };
    export const NAME_TAKEN = { when: ({ args, before }) => before.has(args.at(-1)) };`;
  const { caught, whys } = await judge({ "asks.test.ts": ASKS_THE_COPY, "lib/rules.ts": own });
  expect(whys).toEqual({});
  expect(caught).toHaveLength(4);
});

it("says why, of everything that looks like a test and can catch nothing", async () => {
  const listing = 'fs.attempt("list", []); fs.writeAll(fs.open("b"), "abc"); fs.attempt("list", []);';
  expect(
    await judge({
      "attempts.test.ts": testFile({ attempts: `${ATTEMPTS} fs.create("b"); ${listing}` }),
      "direct.test.ts": testFile(
        { direct: "if (new Disk(SIZE).bytes.length !== SIZE) throw new Error();" },
        'import { Disk } from "../skeleton/base/index.js"; import { SIZE } from "./helper.js";',
      ),
      "helper.ts": "export const SIZE = 16384;",
      "model.test.ts": testFile({ digit: DIGIT }).replace("define()", "model = { operations: {} }; define()"),
      "nested.spec.ts": 'import { describe, test } from "vitest"; describe.each([1])("a", () => test("b", () => {}));',
      "unexported.test.ts": testFile({ digit: DIGIT }).replace("export class", "class"),
    }),
  ).toEqual({
    caught: [],
    whys: {
      "the calls of attempt in tests/attempts.test.ts": NOT_COUNTED.attempt,
      "mine: direct": NOT_COUNTED.noCall,
      "tests/model.test.ts": expect.stringContaining(NOT_COUNTED.ownModel),
      "the it() tests in tests/nested.spec.ts": NOT_COUNTED.plainTests,
      "tests/unexported.test.ts": NOT_COUNTED.noTest,
    },
  });
});
