import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { workspace } from "../../cli/cli.fixture.js";
import { projectPath } from "../../support/project-path.js";
import { findConverters } from "./find-converters.js";

const QUICK = ["handout", "--out", "out", "--no-pdf"];

describe("spifs handout", () => {
  it.skipIf(findConverters().length === 0)(
    "writes the students' documents and the guide apart, in four formats",
    async () => {
      const { folder, spifs, read } = workspace({ "course.yaml": "partTwo: { offered: [fat] }" });
      expect((await spifs(["handout", "--out", "out"])).exitCode).toBe(0);
      const inFormats = (name) => ["html", "md", "odt", "pdf"].map((format) => `${name}.${format}`);
      const list = (path) => readdirSync(join(folder, path)).sort();
      expect(list("out/student")).toEqual(["extensions", "figures", ...["handout", "reference"].flatMap(inFormats)]);
      expect(list("out/student/extensions")).toEqual(inFormats("fat"));
      expect(read("out/student/handout.pdf")).not.toContain("file://");
      expect(read("out/instructor-only/guide.pdf")).toMatch(/^%PDF/);
      expect(read("out/instructor-only/guide.md")).toContain("#requireFreeEntry");
      expect(read("out/student/handout.md")).not.toContain("#require");
      // Programs know an OpenDocument file by these bytes.
      const odt = readFileSync(join(folder, "out/student/handout.odt"));
      expect(odt.toString("latin1", 30, 77)).toBe("mimetypeapplication/vnd.oasis.opendocument.text");

      await spifs(QUICK);
      expect(existsSync(join(folder, "out/student/handout.pdf"))).toBe(false);
    },
  );

  it.runIf(process.platform === "linux")("says why there is no PDF, and writes the rest", async () => {
    const { folder, spifs, read, write } = workspace();
    const run = () => spifs(["handout", "--out", "out"], { env: { PATH: join(folder, "bin") } });
    expect(await run()).toMatchObject({
      exitCode: 0,
      stdout: expect.stringMatching(/No PDF was made: neither Chromium/),
    });
    expect(read("out/student/handout.html")).toContain("build a file system");

    write("bin/chromium", "#!/bin/sh\nexit 3\n");
    chmodSync(join(folder, "bin/chromium"), 0o755);
    expect((await run()).stdout).toMatch(/No PDF was made: Chromium at .* made none \(exit code 3\)/);
  });

  it("finds templates beside the course file, for the kit too, and runs the manual's example", async () => {
    const [, example] = /```text\n([^]*?)```/.exec(readFileSync(projectPath("docs/handouts.md"), "utf8"));
    const { spifs, read } = workspace({
      "os/course.yaml": "handoutTemplates: mine\ncontact: Ada",
      "os/mine/student/course-notes.md.hbs": example.replaceAll("\n", "\r\n"),
    });
    await spifs([...QUICK, "--config", "os/course.yaml"]);
    await spifs(["kit", "--out", "kit", "--config", "os/course.yaml"]);
    expect(read("out/student/handout.md")).toContain("all 100 points' worth yourself.\nIf in doubt, ask Ada.");
    expect(read("kit/HANDOUT.md")).toBe(read("out/student/handout.md"));
  });

  it.each([
    ["mine/student/rubrik.md.hbs", "", "Did you mean student/rubric.md.hbs?"],
    ["mine/rubric.md.hbs", "", "Did you mean student/rubric.md.hbs?"],
    ["mine/guide/plan.md.hbs", "{{dates.deu}}", 'plan.md.hbs: There is no field "dates.deu"'],
    ["mine/guide/plan.md.hbs", "{{#if dates.due}}", "plan.md.hbs: Parse error on line 1"],
    ["other/guide/plan.md.hbs", "", "The templates folder mine does not exist"],
  ])("refuses %s with %j, and writes nothing", async (path, text, message) => {
    const { folder, spifs } = workspace({ [path]: text });
    expect(await spifs([...QUICK, "--templates", "mine"])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining(message),
    });
    expect(existsSync(join(folder, "out"))).toBe(false);
  });

  it("takes away the sheet of an extension that is no longer offered", async () => {
    const { folder, spifs, write } = workspace();
    await spifs(QUICK);
    write("course.yaml", "partTwo: { offered: [fat] }");
    await spifs(QUICK);
    expect(readdirSync(join(folder, "out/student/extensions")).sort()).toEqual(["fat.html", "fat.md", "fat.odt"]);
  });

  it("replaces its own files, but not one that was edited", async () => {
    const { spifs, read, write } = workspace();
    await spifs(QUICK);
    write("course.yaml", "term: Spring");
    await spifs(QUICK);
    write("out/instructor-only/guide.odt", "an evening's work");
    write("course.yaml", "term: Autumn");
    expect(await spifs(QUICK)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("guide.odt is not as spifs wrote it"),
    });
    expect(read("out/instructor-only/guide.odt")).toBe("an evening's work");
    expect(read("out/student/handout.md")).toContain("Spring");
  });
});
