import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { COST } from "../../../engine/score/cost.js";
import { writeGuide } from "../../../handouts/write-documents.js";
import { Disk } from "../../../skeleton/base/index.js";
import { defaultCourse } from "../../course/load-course.js";
import { parseCourse } from "../../course/parse-course.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import { referenceFiles, stubFiles } from "../../course/parts/read-sources.js";
import { projectPath } from "../../support/project-path.js";
import { gatherFacts } from "./gather-facts.js";
import { gatherGuideFacts } from "./guide-facts.js";
import { documentsFor, readHandout, readReference } from "./handout.fixture.js";

const facts = gatherFacts(defaultCourse());

describe("facts from the code", () => {
  it("has every refusal of the ten operations, in order", () => {
    const codes = Object.values(facts.operations).map(({ name, refusals }) =>
      [name, ...refusals.map(({ code }) => code)].join(" "),
    );
    expect(codes).toEqual([
      "format",
      "create EINVAL EEXIST ENOSPC",
      "list",
      "rename ENOENT EINVAL EEXIST",
      "remove ENOENT EBUSY",
      "copy ENOENT EINVAL EEXIST ENOSPC",
      "open ENOENT EMFILE",
      "close EBADF",
      "read EBADF EINVAL ERANGE",
      "write EBADF EINVAL EFBIG",
    ]);
  });

  it("agrees with the stubs, which are written by hand, on every signature and refusal", () => {
    const plain = (text) => text.replaceAll("`", "").replace(/\s*\n\s*\*? ?/g, " ");
    const stubs = plain(stubFiles()["file-system.ts"]);
    for (const { signature, refusals } of Object.values(facts.operations)) {
      const listed = refusals.map(({ code, when }) => `${code} ${plain(when)}`).join(", ");
      const comment = stubs
        .slice(0, stubs.indexOf(`/ ${signature} {`))
        .split("/**")
        .at(-1);
      expect(stubs).toContain(`/ ${signature} {`);
      expect(comment).toContain(listed ? `Refuses with ${listed}.` : "Never refuses.");
    }
  });

  it("prints each signature and refusal", () => {
    const text = readHandout();
    expect(text).toContain("Task 9: read (12 points) read(fd: number, buffer: Uint8Array, count: number): number");
    expect(text).toContain("Refuse with EINVAL unless count is an integer from 0 to buffer.length.");
    expect(text).toContain("Refuse with ENOSPC if no entry is free. Task 7");
  });

  it("describes the disks as Disk lays them out", () => {
    for (const { bytes, entryCount, blocksStart, spareStart } of facts.disks) {
      const disk = new Disk(bytes);
      const end = disk.blockStart(disk.entryCount - 1) + disk.blockSize;
      expect([entryCount, blocksStart, spareStart]).toEqual([disk.entryCount, disk.blockStart(0), end]);
    }
    expect(readReference()).toContain("4 MiB 4002 96048 208 33 s");
  });

  it("lists the modules that a solution may import, and no others", () => {
    expect(facts.modules).toContainEqual({ name: "assert/strict", only: [] });
    expect(facts.modules).toContainEqual({ name: "os", only: ["EOL", "endianness"] });
    expect(facts.modules.map(({ name }) => name)).not.toContain("fs");
  });

  it("has a worked example that does what the text around it says", () => {
    const { steps, file, block, directory } = facts.example;
    expect(steps.slice(6, 11).map(({ result, positions, size }) => [result, positions, size])).toEqual([
      ["2, and reads “he”", "a: 5, b: 2", "5"],
      ["refused: `ERANGE`", "a: 5, b: 2", "5"],
      ["1", "a: 5, b: 3", "5"],
      ["", "b: 3", "5"],
      ["refused: `EBUSY`", "b: 3", "5"],
    ]);
    expect(file).toEqual({ name: "notes", size: 5, start: 1384, sizeBytes: "05 00 00 00", startBytes: "68 05 00 00" });
    expect(block).toMatch(/^1384 +68 65 4c 6c 6f ee/);
    expect(directory).toMatch(/48 +(2a ){15}00.*\n +64 +(ee ){8}/);
  });

  it.each(EXTENSIONS)("has a sheet for $name, which orders its tests as Next does", ({ name, title, weights }) => {
    expect(existsSync(projectPath("docs/extensions", `${name}.md`))).toBe(true);
    const { reference, [name]: sheet } = documentsFor({ partTwo: { offered: [name] } });
    expect(sheet.source.match(/^# .*/gm)).toEqual([`# Extension: ${title}`]);
    expect(sheet.source.match(new RegExp(`(?<=^\\| \`)${name}-[\\w-]+`, "gm"))).toEqual(Object.keys(weights));
    expect(sheet.source).not.toContain("-test.js");
    expect(reference.source).toContain(`### Testing \`${name}\`\n\nExtend `);
  });

  it("quotes every statement of the model answer in the guide", async () => {
    const { source } = writeGuide(await gatherGuideFacts(defaultCourse()), {});
    const solution = referenceFiles()["file-system.ts"];
    const statements = solution.match(/^(?!import).*;$/gm).map((line) => line.trim());
    expect(statements.length).toBeGreaterThan(50);
    expect(statements.filter((line) => !source.includes(line))).toEqual([]);
  });
});

describe("facts from the course file", () => {
  it("changes the task and the totals with a weight", () => {
    const text = readHandout({ weights: { rename: 20.5 }, partTwo: { mode: "required" } });
    for (const words of ["rename (20.5 points)", "for 112.5 points", "out of 152.5 points"]) {
      expect(text).toContain(words);
      expect(readHandout()).not.toContain(words);
    }
  });

  it("scales an extension's tests to its points", () => {
    const [{ tests }] = gatherFacts({
      ...defaultCourse(),
      partTwo: { mode: "required", points: 15, offered: ["permissions"] },
    }).partTwo.extensions;
    expect(Object.values(tests).reduce((sum, points) => sum + points)).toBeCloseTo(15, 1);
  });

  it("states the course's way of scoring, and no other", () => {
    const ways = {
      findings: `reach^${COST.power} percent`,
      rules: "70% if it damages",
      cases: "in proportion to the cases",
    };
    for (const [scoring, words] of Object.entries(ways)) {
      const text = readHandout({ scoring });
      expect(Object.values(ways).filter((way) => text.includes(way))).toEqual([words]);
    }
  });

  it("tells the three modes of part two apart", () => {
    expect(readHandout({ partTwo: { mode: "optional" } })).toContain("out of 140, not 100");
    expect(readHandout({ partTwo: { mode: "required" } })).not.toMatch(/two, optional|part is optional/);
    const off = { partTwo: { mode: "off" } };
    expect(Object.keys(documentsFor(off))).toEqual(["handout", "reference"]);
    expect(readHandout(off) + readReference(off)).not.toMatch(/extension|part two|sheet/i);
  });

  it("gives dates in the course's own zone, and none without them", () => {
    const text = readHandout({ released: "2026-09-14", due: "2026-09-22T03:59Z", timeZone: "America/New_York" });
    expect(text).toContain("Given out: Monday 14 September 2026");
    expect(text).toContain("Due: Monday 21 September 2026 at 23:59 (America/New York time)");
    expect(readHandout()).not.toMatch(/Due:|due on|Given out|\bnull\b|\bundefined\b/);
  });

  it("shows the rubric, with its text as text", () => {
    const rubric = { "Style | *x*": { points: 10, items: { names: { points: -2, text: "<b>Names</b> | unclear" } } } };
    const text = readHandout({ rubric, partTwo: { mode: "off" } });
    expect(text).toMatch(/Style \| \*x\*: marked by hand, for 10 points.*out of 110 points/);
    expect(text).toMatch(/You start from 10,.*<b>Names<\/b> \| unclear −2/);
    expect(readHandout()).not.toContain("arked by hand");
  });

  const guideFor = async (yaml) => writeGuide(await gatherGuideFacts(parseCourse(yaml, "course.yaml")), {}).source;

  it("tells in the guide what students' own tests are worth, or else how to give marks for them", async () => {
    const [setting] = /ownTests: [^`]*/.exec(await guideFor("{}"));
    expect(await guideFor(setting)).toMatch(/These are worth 10 points[^]*against \d+ planted bugs/);
  });

  it("gives the guide the course's rubric, or else an example that a course file accepts", async () => {
    const [example] = /^rubric:[^`]*/m.exec(await guideFor("{}"));
    const guide = await guideFor(example);
    expect(guide).toContain("| Style | 10 |\n| Check-off | 5 |");
    expect(guide).not.toContain("no rubric");
  });

  it("states the late rule", () => {
    const late = { percentPerDay: 15, percentOf: "score", maxPercent: 60, graceMinutes: 1 };
    expect(readHandout({ late })).toMatch(/15% of the score that you earned, up to 60% in all.*We take 1 minute off/);
    expect(readHandout({ late: { percentPerDay: 5 } })).toMatch(/5% of the maximum score.*no grace period/);
    expect(readHandout()).toContain("no late penalty");
  });

  it("states the course's sizes and limits", () => {
    const text = readReference({ sizes: ["32KiB", "4GiB"], limits: { caseSeconds: 2, memoryMiB: 300 } });
    expect(text).toMatch(/32 KiB 31 744 280 2 s 4 GiB 4098251 \d+ \d+ 360 s Your code may use 300 MiB/);
  });
});
