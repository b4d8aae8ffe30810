import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { bundleScript } from "../../engine/build/bundle-script.js";
import { PARTS } from "../../grader/course/parts/catalog.js";
import { projectPath } from "../../grader/support/project-path.js";
import { addOperations, isOperation } from "./operations.js";
import { BASE_RULES } from "./rules.js";

it("lists the rules in the order of the manual, each once", () => {
  expect(BASE_RULES.map(({ id }) => id).join(" ")).toBe(
    "G1 G2 G3 G4 G5 G6 G7 N1 N2 N3 N4 N5 S1 S2 F1 F2 C1 L1 L2 M1 M2 X1 X2 X3 X4 P1 O1 O2 O3 O4 O5 D1 D2 " +
      "T1 T2 T3 R1 R2 R3 W1 W2 W3 W4 W5 W6 H1 H2 H3",
  );
});

it.each([
  ["G1", "create rename remove copy open close read write"],
  ["G4", "list open close read lifecycle"],
  ["N4", "create rename copy"],
  ["D1", "close read write"],
  ["T2", "read write"],
  ["W4", "write"],
])("%s costs in %s", (rule, tests) => {
  expect(BASE_RULES.find(({ id }) => id === rule).tests.join(" ")).toBe(tests);
});

it("gives a class methods that pass on just the declared arguments and result", () => {
  const [fs, calls] = [{}, []];
  addOperations(fs, (_, operation, args) => calls.push([operation, args]));
  expect([fs.create("a", 0, ["a"]), fs.open()]).toEqual([undefined, 2]);
  expect(calls).toEqual([
    ["create", ["a"]],
    ["open", [undefined]],
  ]);
});

it.each([
  ["write", [0, new Uint8Array(), 0], true],
  ["list", [], true],
  ["write", [0, [], 0], false],
  ["create", ["a", "b"], false],
  ["constructor", [], false],
])("knows whether %s with %j is an operation", (name, args, expected) => {
  expect(isOperation(name, args)).toBe(expected);
});

// The compiler checks the ids in records and models, but not one that is given to `breaks` or compared.
it("finds no id in a part's source that is not a rule's", () => {
  const known = PARTS.flatMap(({ rules = [] }) => rules.map(({ id }) => id));
  const paths = readdirSync(projectPath("tests"), { recursive: true }).filter((path) =>
    /(?<!\.spec|\.test)\.ts$/.test(path),
  );
  const named = paths.flatMap(
    (path) => readFileSync(projectPath("tests", path), "utf8").match(/(?<=")[A-Z]{1,2}\d+(?=")/g) ?? [],
  );
  expect(named).toContain("W1");
  expect(named.filter((id) => !known.includes(id))).toEqual([]);
});

it.each(PARTS.flatMap(({ driver }) => driver ?? []))(
  "keeps the records out of the sandbox that runs %s",
  async (driver) => {
    expect(await bundleScript(driver)).not.toMatch(/sideEffectRule|missedHint/);
  },
);
