import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { describe, expect, it } from "vitest";
import { inFormat } from "../../../handouts/document.js";
import { toHtml } from "../../../handouts/html/to-html.js";
import { toOdt } from "../../../handouts/odt/to-odt.js";
import { SECTIONS, TEMPLATE_ENDING } from "../../../handouts/write-documents.js";
import { defaultCourse } from "../../course/load-course.js";
import { PARTS } from "../../course/parts/catalog.js";
import { projectPath } from "../../support/project-path.js";
import { documentsFor, handoutFor, readHandout } from "./handout.fixture.js";
import { studentHandoutFiles } from "./student-handout-files.js";

const EVERYTHING = { scoring: "rules", ownTests: { points: 10 }, partTwo: { offered: ["fat", "journal"] } };

function deadLinks(documents) {
  const pages = new Map(Object.values(documents).map((it) => [inFormat(it.path, "html"), toHtml(it)]));
  return [...pages].flatMap(([path, html]) =>
    html.match(/(?<=href=")[^"]*/g).filter((link) => {
      const [file, anchor] = link.split("#");
      const target = file ? pages.get(posix.join(posix.dirname(path), file)) : html;
      return !target?.includes(anchor ? `id="${anchor}"` : "");
    }),
  );
}

describe("links between the documents", () => {
  it("all lead somewhere, and none of ours is lost on the way", () => {
    const documents = documentsFor(EVERYTHING);
    expect(deadLinks(documents)).toEqual([]);
    const linked = Object.values(documents).flatMap(({ source }) => source.match(/#[\w-]+(?=\))/g) ?? []);
    const folder = projectPath("handouts/templates/student");
    const written = readdirSync(folder).flatMap(
      (name) => readFileSync(`${folder}/${name}`, "utf8").match(/(?<=\]\()#[\w-]+(?=\))/g) ?? [],
    );
    expect(written.length).toBeGreaterThan(5);
    expect(linked).toEqual(expect.arrayContaining([...written, "#testing-fat"]));
  });

  it.each(SECTIONS.filter((name) => name.startsWith("student/")))("all lead somewhere without %s", (section) => {
    expect(deadLinks(documentsFor(EVERYTHING, { [section]: "" }))).toEqual([]);
  });

  it.each([
    ["bytes", "Bytes in TypeScript"],
    ["writing-tests", "Writing a test"],
    ["own-tests", "Marks for your own tests"],
  ])("do not send the reader to %s once it is dropped", (name, heading) => {
    expect(readHandout(EVERYTHING)).toContain(heading);
    expect(readHandout(EVERYTHING, { [`student/${name}`]: "{{! not for us }}\n" })).not.toContain(heading);
  });

  it("leave code, other files and other sites as they are", () => {
    const text = "`[a](#x)` \\[b](#x) [c](notes.md) [d](https://example.edu/#x)\n\n```\n[e](#x)\n```\n\n";
    expect(handoutFor({}, { "student/goals": `${text}[f](#x)` }).source).toContain(`${text}f\n`);
  });

  it("stay within a format", async () => {
    const [, { data }] = toOdt(documentsFor().fat);
    expect(data).toContain('href="../../reference.odt#testing-fat"');
    const kit = await studentHandoutFiles(defaultCourse());
    const links = Object.entries(kit).flatMap(([path, text]) =>
      (text.match(/(?<=\]\(|href=")[\w./]+\.(md|html|svg)/g) ?? []).map((to) => posix.join(posix.dirname(path), to)),
    );
    expect(new Set(links)).toEqual(new Set(Object.keys(kit)));
  });

  it("can lead to each rule", () => {
    const ids = PARTS.flatMap(({ rules = [] }) => rules.map(({ id }) => id));
    expect(toHtml(documentsFor().reference).match(/(?<=<tr id="rule-)\w+/g)).toEqual(ids);
  });
});

describe("sections that a course copied from an earlier release", () => {
  const folder = projectPath("reference/released/sections");
  const templates = Object.fromEntries(
    readdirSync(folder).map((name) => [
      `student/${name.slice(0, -TEMPLATE_ENDING.length)}`,
      readFileSync(`${folder}/${name}`, "utf8"),
    ]),
  );

  it("are all shown, and their links follow the headings into other documents", () => {
    const documents = documentsFor(EVERYTHING, templates);
    const { handout, fat } = documents;
    expect(deadLinks(documents)).toEqual([]);
    expect(handout.source).toContain("[Bytes in TypeScript](reference.md#bytes-in-typescript)");
    expect(handout.source).toContain("[Journal](extensions/journal.md#extension-journal)");
    expect(handout.source).toContain("[the ten tasks](#part-one-the-ten-tasks)");
    expect(handout.source).toContain("- Refuse with `EBADF` if `fd` is not open.");
    expect(fat.source).toMatch(/^# Extension: A file allocation table\n\n## The idea[^]*\n## Points/);
  });
});
