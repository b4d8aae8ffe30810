// The package as npm would lay it out, with no registry. check-installs.ts does the same with one.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { isBuiltin } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { execa } from "execa";
import { afterAll, beforeAll, expect, it } from "vitest";
import { z } from "zod";
import { editedSolution, firstIn } from "../../grader/materials/kit/kit.fixture.js";
import { projectPath } from "../../grader/support/project-path.js";
import { writeFiles } from "../../grader/support/user-files.js";

const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));
const manifest = readJson(projectPath("package.json"));
const folder = realpathSync(mkdtempSync(join(tmpdir(), "spifs café ")));
const installed = join(folder, "node_modules/spifs");
const node = (...args) => execa(process.execPath, args, { cwd: folder, all: true });
const examples = [...readFileSync(projectPath("docs/api.md"), "utf8").matchAll(/^```[jt]s\n([^]*?)^```/gm)];
const [gradeExample, typesExample, testExample] = examples.map(([, code]) => code);
let packed;

beforeAll(async () => {
  const { stdout } = await execa("npm", ["pack", "--dry-run", "--json"], { cwd: projectPath() });
  packed = Object.values(JSON.parse(stdout))[0].files.map(({ path }) => path);
  for (const path of packed) cpSync(projectPath(path), join(installed, path));
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true });
    symlinkSync(projectPath("node_modules", name), join(folder, "node_modules", name), "junction");
  }
  await writeFiles(folder, {
    "package.json": '{ "type": "module" }',
    "grade.js": gradeExample,
    "types.ts": typesExample,
    "digits.test.ts": testExample,
  });
});
afterAll(() => rmSync(folder, { recursive: true }));

it("packs none of the project's own tests", () => {
  expect(packed).toContain("tests/create.test.ts");
  expect(packed.filter((path) => /\.(spec|fixture)\.|^\.|sample-class\/|\.tgz$/.test(path))).toEqual([]);
});

it("imports no library but its dependencies, outside the tools that run in a kit", () => {
  const sources = packed.filter((path) => /\.[jt]s$/.test(path) && !path.startsWith("grader/materials/kit/tools/"));
  const imports = /^(?:import (?!type)(?:[^"]* from )?|.*\bimport\()"((?:@[\w.-]+\/)?\w[\w.-]*)["/]/gm;
  const names = sources.flatMap((path) => [...readFileSync(projectPath(path), "utf8").matchAll(imports)]);
  expect(names.length).toBeGreaterThan(20);
  expect(names.map(([, name]) => name).filter((name) => !(name in manifest.dependencies) && !isBuiltin(name))).toEqual(
    [],
  );
});

it("cannot be published", async () => {
  expect(manifest.private).toBe(true);
  const guard = await execa("npm", ["run", "prepublishOnly"], { cwd: installed, reject: false });
  expect(guard).toMatchObject({ exitCode: 1, stdout: expect.stringContaining("holds the answers") });
});

it("runs the manual's examples in plain Node, and gives results that fit their schema", async () => {
  await writeFiles(join(folder, "submissions/ada"), editedSolution());
  await writeFiles(join(folder, "submissions/bob"), editedSolution(firstIn("create", 'if (name === "2026") return;')));
  await writeFiles(folder, {
    "submissions/cy/notes.txt": "",
    "node_modules/spifs/reference/hidden/digits.test.ts": testExample,
  });
  expect((await node("grade.js")).all).toMatch(/^ada: 100\/100\nbob: 99\.\d+\/100\ncy: null\/100$/);

  const results = readJson(folder, "graded/results.json");
  expect(JSON.stringify(results.submissions[1])).toContain("a name may be all digits");
  const { toReview } = await import(join(folder, "types.ts"));
  expect(toReview(results)).toEqual([expect.stringMatching(/^cy: /)]);
  const schema = z.fromJSONSchema(readJson(installed, "schemas/results.schema.json"));
  expect([results, { ...results, version: 2 }].map((it) => schema.safeParse(it).success)).toEqual([true, false]);
});

it("exports at run time what its types declare", async () => {
  const declared = readFileSync(join(installed, "grader/api/index.d.ts"), "utf8").matchAll(
    /^export declare [a-z ]+ (\w+)[(< ]/gm,
  );
  const { stdout } = await node("--input-type=module", "-e", 'console.log(Object.keys(await import("spifs")).join())');
  expect(stdout.split(",")).toEqual([...declared].map(([, name]) => name).sort());
});

it("has types that a strict TypeScript project can use", async () => {
  const misuse = "\n// @ts-expect-error A score may be null.\nresults.submissions.map(({ score }) => score.toFixed());";
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    module: "nodenext",
    types: [],
    noEmit: true,
  };
  await writeFiles(folder, {
    "typed.ts": gradeExample + misuse,
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["*.ts"] }),
  });
  expect((await node(projectPath("node_modules/typescript/bin/tsc"))).all).toBe("");
});
