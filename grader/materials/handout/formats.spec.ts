import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { toHtml } from "../../../handouts/html/to-html.js";
import { toOdt } from "../../../handouts/odt/to-odt.js";
import { writeHandout } from "../../../handouts/write-documents.js";
import { defaultCourse } from "../../course/load-course.js";
import { browserPath, launchBrowser } from "../../support/browser.fixture.js";
import { gatherFacts } from "./gather-facts.js";
import { handoutFor, readHandout, textOf } from "./handout.fixture.js";

const AWKWARD = 'Zoë </style><b>&amp; *a* _b_ | `c` [d](e) ~~f~~ {{g}} \\ "h" $i$ #';
const contentOf = (document): string => toOdt(document).find(({ path }) => path === "content.xml").data;

describe("course text", () => {
  it.each(["name", "assignment", "term", "instructor", "contact", "handIn"])("comes out as typed in %s", (key) => {
    const handout = handoutFor({ [key]: AWKWARD });
    expect(textOf(toHtml(handout).replace(/<title>.*/, ""))).toContain(AWKWARD);
    expect(textOf(contentOf(handout))).toContain(AWKWARD);
  });

  it("is never taken for Markdown, whatever its marks and lines", () => {
    const facts = gatherFacts({ ...defaultCourse(), partTwo: { mode: "off", points: 0, offered: [] } });
    const marks = fc.constantFrom(..."\\`*_[]()<>&|~#!-+=:.1é \n", "    ", "---", "\n\n", "&lt;");
    const overrides = { "student/course-notes": { path: "", text: "BEGIN\n\n{{course.handIn}}\n\nEND" } };
    const property = fc.property(fc.string({ unit: marks, maxLength: 20 }), (handIn) => {
      const html = toHtml(writeHandout({ ...facts, course: { ...facts.course, handIn } }, overrides));
      const shown = html.slice(html.indexOf("BEGIN"), html.lastIndexOf("END"));
      expect(shown).not.toMatch(/<(?!\/?p>|br>)/);
      expect(textOf(shown)).toBe(`BEGIN ${handIn} `.replace(/\s+/g, " "));
    });
    fc.assert(property, { seed: 6, numRuns: 40 });
  });
});

describe("an overriding template", () => {
  it("takes the place of a section, and an empty one drops it", () => {
    const text = readHandout({}, { "student/goals": "## Aims of {{course.assignment}}", "student/set-up": "" });
    expect(text).toContain("Aims of SPIFS Bytes in TypeScript");
    expect(text).not.toMatch(/What you will learn|Setting up/);
  });

  it("takes the place of an extension's page, and keeps the points", () => {
    const page = "# Ours\n\nIdea\n----\n\n```sh\n# {{extension.name}}\n```";
    const { source } = handoutFor({ partTwo: { offered: ["fat"] } }, { "extensions/fat": page });
    expect(source).toMatch(/## Extension: .*\n\n### Idea\n\n```sh\n# fat\n```\n\n### The rules by id[^]*### Points/);
  });

  it.each([
    ["{{course.nmae}}", "course.nmae"],
    ["{{#if dates.deu}}x{{/if}}", "dates.deu"],
    ["{{#each partTwo.extension}}x{{/each}}", "partTwo.extension"],
    ["{{#each disks}}{{sise}}{{/each}}", "disks.0.sise"],
    ["{{#with late}}{{count grace 'minute'}}{{/with}}", "late.grace"],
    ["{{solution.write}}", "solution"],
  ])("is refused for %s, by the field's name", (template, field) => {
    expect(() => handoutFor({}, { "student/goals": template })).toThrow(`student/goals: There is no field "${field}".`);
  });

  it("is refused for an image that could not be included", () => {
    expect(() => toHtml(handoutFor({}, { "student/goals": "![x](logo.png)" }))).toThrow("There is no figure logo.png");
  });
});

describe("the OpenDocument text", () => {
  it("has real headings, tables, lists and shapes, and all the words of the HTML", () => {
    const content = contentOf(handoutFor());
    expect(content).toMatch(/<text:h [^>]*outline-level="1"><text:bookmark text:name="the-disk"\/>The disk</);
    for (const element of ["table:table-header-rows", "text:list-item", "draw:g"])
      expect(content).toContain(`<${element}`);
    const words = new Set(textOf(content.replace(/<\/(text:p|svg:desc)>/g, " ")).split(" "));
    expect(
      readHandout()
        .split(" ")
        .filter((word) => !words.has(word)),
    ).toEqual([]);
  });

  it("declares every style that it uses", () => {
    const xml = toOdt(handoutFor())
      .map(({ data }) => data)
      .join("");
    const used = new Set([...xml.matchAll(/style-name="([^"]*)"/g)].map(([, name]) => name));
    expect([...used].filter((name) => !xml.includes(`style:name="${name}"`))).toEqual([]);
  });
});

it("keeps a short table on one page and lets a long one break, in print and in OpenDocument", () => {
  const table = (rows: number): string => `| a |\n| - |\n${"| b |\n".repeat(rows)}\n`;
  const document = { source: table(5) + table(50), figures: {}, footer: "" };
  expect(toHtml(document).match(/(?<=<div class=")table[^"]*/g)).toEqual(["table short", "table"]);
  expect(contentOf(document).match(/(?<=may-break-between-rows=")\w+/g)).toEqual(["false", "true"]);
});

it("marks what is typed in a session of the shell, and not what it prints", () => {
  const document = { source: "```spifs\nspifs> open <a>\n= 0\n```", figures: {}, footer: "" };
  expect(toHtml(document)).toContain('spifs&gt; <span class="keyword">open &lt;a&gt;</span>\n= 0');
});

it("starts a page of the OpenDocument text for each extension, and for no other section", () => {
  const content = contentOf(handoutFor({ partTwo: { offered: ["fat", "threads"] } }));
  expect(content.match(/(?<=<text:h text:style-name="new-page"[^>]*><[^>]*>)[^<]*/g)).toEqual([
    "Extension: A file allocation table",
    "Extension: Threads",
  ]);
});

describe.skipIf(!browserPath)("in a browser", () => {
  it("finds well-formed XML, and a page that fits a phone and asks for nothing", async () => {
    const handout = handoutFor(
      { name: `${AWKWARD}\u0007` },
      { "student/course-notes": "3. a\n   - b\n\n> ~~c~~ [d](#e)\n\n---" },
    );
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({ viewport: { width: 375, height: 700 }, offline: true });
      const requests = [];
      page.on("request", (request) => requests.push(request.url()));
      await page.setContent(toHtml(handout));
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(375);
      expect(await page.locator("svg").count()).toBe(3);
      expect(requests).toEqual([]);
      for (const { data } of toOdt(handout).slice(1)) {
        const error = await page.evaluate(
          (xml) => new DOMParser().parseFromString(xml, "text/xml").querySelector("parsererror")?.textContent,
          data,
        );
        expect(error).toBeUndefined();
      }
    } finally {
      await browser.close();
    }
  });
});
