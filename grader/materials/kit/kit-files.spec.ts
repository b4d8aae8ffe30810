import { readdirSync, readFileSync } from "node:fs";
import { mkdtemp, readdir, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import type { Course } from "../../course/course.js";
import { defaultCourse } from "../../course/load-course.js";
import { EXTENSIONS, PARTS } from "../../course/parts/catalog.js";
import { referenceFiles, stubFiles } from "../../course/parts/read-sources.js";
import { loadSuite } from "../../course/parts/suite.js";
import { projectPath } from "../../support/project-path.js";
import { kitFiles } from "./kit-files.js";
import { writeKit } from "./write-kit.js";

const SHORTEST_DISTINCTIVE_LINE = 45;

async function kitText(changes: Partial<Course> = {}): Promise<Record<string, string>> {
  const files = Object.entries(await kitFiles({ ...defaultCourse(), ...changes }));
  return Object.fromEntries(files.map(([path, data]) => [path, Buffer.from(data).toString()]));
}

const kit = await kitText();
const holding = (text: string | RegExp, files = kit): string[] =>
  Object.keys(files).filter((path) =>
    typeof text === "string" ? files[path]?.includes(text) : text.test(files[path] ?? ""),
  );

describe("the kit gives nothing away", () => {
  it("has no file from reference/, and never mentions it", () => {
    const secrets = readdirSync(projectPath("reference"), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8"));
    expect(Object.keys(kit).filter((path) => secrets.includes(kit[path] ?? ""))).toEqual([]);
    expect(holding(/reference[/\\]|reference solution|model answer/i)).toEqual([]);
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

  it("has neither the course's seed nor its students", async () => {
    const files = await kitText({ seed: 987654321, students: { ada4411: { extraDays: 2 } } });
    expect(holding(/987654321|ada4411/, files)).toEqual([]);
  });
});

describe("what the kit holds", () => {
  it.each(EXTENSIONS)(
    "has only $name and its scripts when only that is offered",
    async ({ name, entry, scripts = {} }) => {
      const files = await kitText({ partTwo: { mode: "required", points: 50, offered: [name] } });
      const paths = Object.keys(files).filter((path) => path.includes("extensions/"));
      expect(paths.filter((path) => !path.startsWith(`tests/extensions/${name}/`))).toEqual([`skeleton/${entry}`]);
      expect(paths).toEqual(expect.arrayContaining(Object.values(scripts).map((file) => `tests/${file}`)));
      const names = ["test", "watch", "shell", "view", "submit", ...Object.keys(scripts)];
      expect(Object.keys(JSON.parse(files["package.json"] ?? "").scripts)).toEqual(names);
    },
  );

  it("has no extension when part two is off", async () => {
    const files = await kitText({ partTwo: { ...defaultCourse().partTwo, mode: "off" } });
    expect(Object.keys(files).filter((path) => path.includes("extensions/"))).toEqual([]);
    expect(files["README.md"]).not.toMatch(/extension/i);
  });

  it("depends on every package that it imports", () => {
    const imports = Object.values(kit)
      .join("\n")
      .matchAll(/^(?:import|\}) .*from "(?!node:|\.)((?:@[^/]+\/)?[^/"]+)/gm);
    const declared = Object.keys(JSON.parse(kit["package.json"] ?? "").devDependencies);
    expect([...new Set([...imports].map(([, name]) => name)), "@types/node", "tsx"].sort()).toEqual(declared);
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
