import { readdirSync, readFileSync } from "node:fs";
import { mkdtemp, readdir, rm, writeFile } from "node:fs/promises";
import { isBuiltin } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import type { Course } from "../../course/course.js";
import { defaultCourse } from "../../course/load-course.js";
import { EXTENSIONS, PARTS } from "../../course/parts/catalog.js";
import { referenceFiles, stubFiles } from "../../course/parts/read-sources.js";
import { loadSuite } from "../../course/parts/suite.js";
import { readStudent, READY, WORK, zip } from "../../grade/intake/intake.fixture.js";
import { projectPath } from "../../support/project-path.js";
import { kitFiles } from "./kit-files.js";
import { readShipped } from "./project-files.js";
import { writeKit } from "./write-kit.js";

const SHORTEST_DISTINCTIVE_LINE = 45;

async function kitText(changes: Partial<Course> = {}): Promise<Record<string, string>> {
  const files = Object.entries(await kitFiles({ ...defaultCourse(), ...changes }));
  return Object.fromEntries(files.map(([path, data]) => [path, Buffer.from(data).toString()]));
}

const kit = await kitText({ seed: 987654321, students: { ada4411: { extraDays: 2 } } });
const holding = (text: string | RegExp): string[] =>
  Object.keys(kit).filter((path) =>
    typeof text === "string" ? kit[path]?.includes(text) : text.test(kit[path] ?? ""),
  );

describe("the kit gives nothing away", () => {
  it("has no file from reference/, and never mentions it", () => {
    const secrets = readdirSync(projectPath("reference"), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8"));
    expect(Object.keys(kit).filter((path) => secrets.includes(kit[path] ?? ""))).toEqual([]);
    expect(holding(/reference[/\\]|reference solution|model answer/i)).toEqual([]);
  });

  it("refuses to be made from a file of reference/", () => {
    expect(() => readShipped("reference/hidden/hidden-test.ts")).toThrow(/not meant for students/);
  });

  it("has no distinctive line of a model answer", () => {
    const given = Object.values(stubFiles()).join("\n");
    const lines = Object.values(referenceFiles())
      .flatMap((source) => source.split("\n").map((line) => line.trim()))
      .filter((line) => line.length >= SHORTEST_DISTINCTIVE_LINE && !/^import /.test(line) && !given.includes(line));
    expect(lines.length).toBeGreaterThan(30);
    expect(lines.flatMap((line) => holding(line).map((path) => `${path}: ${line}`))).toEqual([]);
  });

  it("has no title of a hidden case", async () => {
    const suites = await Promise.all(PARTS.map(loadSuite));
    const titles = suites.flatMap(({ hiddenTests }) =>
      hiddenTests.flatMap(({ cases }) => cases.map(({ title }) => title)),
    );
    expect(titles.length).toBeGreaterThan(50);
    // A hidden case of one part may happen to share its title with a public case of another.
    const shared = suites.flatMap(({ publicTests }) =>
      publicTests.flatMap(({ cases }) => cases.map(({ title }) => title)),
    );
    expect(titles.filter((title) => !shared.includes(title) && holding(title).length > 0)).toEqual([]);
  });

  it("has neither the course's seed nor its students", () => {
    expect(holding(/987654321|ada4411/)).toEqual([]);
  });
});

describe("what the kit holds", () => {
  it("has at most 100 files outside dot-folders, besides the extensions' sheets", () => {
    const visible = Object.keys(kit).filter((path) => !/^(\.[^/]*|extensions)\//.test(path));
    expect(visible.length).toBeLessThanOrEqual(100);
    expect(visible.filter((path) => path.includes("/") && !/^(skeleton|tests|figures)\//.test(path))).toEqual([]);
  });

  it("has only the extensions that are offered, and only their scripts", async () => {
    const { name, entry } = EXTENSIONS.find(({ scripts }) => scripts === undefined);
    const files = await kitText({ partTwo: { mode: "required", points: 50, offered: [name] } });
    const paths = Object.keys(files).filter((path) => path.includes("extensions"));
    expect(paths).toContain(`skeleton/${entry}`);
    expect(paths.filter((path) => !path.includes(name))).toEqual([]);

    const scriptsOf = (files) => Object.keys(JSON.parse(files["package.json"]).scripts);
    const extra = EXTENSIONS.flatMap(({ scripts = {} }) => Object.keys(scripts));
    expect(scriptsOf(files)).toEqual(expect.arrayContaining(["test", "watch", "check", "shell", "view", "submit"]));
    expect(scriptsOf(kit).filter((script) => !scriptsOf(files).includes(script))).toEqual(extra);
    for (const script of extra) expect(kit).toHaveProperty([`.spifs/${script}.js`]);
  });

  it("has no extension when part two is off", async () => {
    const files = await kitText({ partTwo: { ...defaultCourse().partTwo, mode: "off" } });
    expect(Object.keys(files).filter((path) => path.includes("extensions/"))).toEqual([]);
    expect(files["README.md"]).not.toMatch(/extension/i);
  });

  it("depends on every package that its code imports", () => {
    const code = Object.keys(kit).filter((path) => path.endsWith(".js") || path.startsWith("tests/"));
    const imports = code.flatMap((path) => [
      ...kit[path].matchAll(/(?:^import .*|^\} from |\bimport\()"((?:@[^/]+\/)?\w[^/"]*)/gm),
    ]);
    const used = imports.map(([, name]) => name).filter((name) => !isBuiltin(name) && !name.startsWith("node:"));
    const { devDependencies } = JSON.parse(kit["package.json"]);
    expect(Object.keys(devDependencies)).toEqual([...new Set([...used, "@types/node", "typescript"])].sort());
  });

  it("has a dev container that installs the packages", () => {
    expect(JSON.parse(kit[".devcontainer/devcontainer.json"]).postCreateCommand).toMatch(/^npm install/);
  });

  it("is read as just the student's work when it is handed in whole", async () => {
    const files = { ...kit, "skeleton/file-system.ts": WORK };
    for (const handIn of [files, { "kit.zip": await zip(files) }]) {
      const ann = await readStudent(handIn);
      expect(ann).toMatchObject(READY);
      expect(Object.keys(ann.files).filter((path) => !(`skeleton/${path}` in kit))).toEqual([]);
      expect(JSON.stringify(ann)).not.toContain(".spifs");
    }
  });

  it("has a workflow that runs the tests on each push", () => {
    const { on, jobs } = parse(kit[".github/workflows/tests.yml"] ?? "");
    expect(on).toContain("push");
    expect(jobs.test.steps.at(-1)).toEqual({ run: "npm test" });
  });

  it("is not written over a folder that holds something", async () => {
    const folder = await mkdtemp(join(tmpdir(), "spifs-kit-"));
    await writeFile(join(folder, "notes.txt"), "mine");
    await expect(writeKit(defaultCourse(), folder)).rejects.toThrow(/is not empty/);
    expect(await readdir(folder)).toEqual(["notes.txt"]);
    await rm(folder, { recursive: true });
  });
});
