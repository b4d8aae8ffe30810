import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { toHtml } from "../../../handouts/html/to-html.js";
import { toOdt } from "../../../handouts/odt/to-odt.js";
import { writeStudentDocuments } from "../../../handouts/write-documents.js";
import { defaultCourse } from "../../course/load-course.js";
import { browserPath, launchBrowser } from "../../support/browser.fixture.js";
import { gatherFacts } from "./gather-facts.js";
import { documentsFor, handoutFor, readHandout, textOf } from "./handout.fixture.js";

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
      const html = toHtml(writeStudentDocuments({ ...facts, course: { ...facts.course, handIn } }, overrides)[0]);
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
    expect(text).toContain("Aims of SPIFS The disk The disk is");
    expect(text).not.toMatch(/You will learn|Setting up/);
  });

  it("takes the place of an extension's page, and keeps the points", () => {
    const page = "# Ours\n\nIdea\n----\n\n```sh\n# {{extension.name}}\n```";
    const { source } = documentsFor({ partTwo: { offered: ["fat"] } }, { "extensions/fat": page }).fat;
    expect(source).toMatch(/^# Extension: .*\n\n.*\n\n## Idea\n\n```sh\n# fat\n```\n\n[^]*`fat-read` 8,/);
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
    for (const document of Object.values(documentsFor())) {
      const words = new Set(textOf(contentOf(document).replace(/<\/(text:p|svg:desc)>/g, " ")).split(" "));
      const html = toHtml(document).replace(/<nav[^]*?(?=<main>)|<span class="narrow"[^]*?<\/span>/g, "");
      expect(
        textOf(html)
          .split(" ")
          .filter((word) => !words.has(word)),
      ).toEqual([]);
    }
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
  const document = { ...handoutFor(), source: table(5) + table(50) };
  expect(toHtml(document).match(/(?<=<div class=")table[^"]*/g)).toEqual(["table short", "table"]);
  expect(contentOf(document).match(/(?<=may-break-between-rows=")\w+/g)).toEqual(["false", "true"]);
});

it("marks what is typed in a session of the shell, and not what it prints", () => {
  const document = { ...handoutFor(), source: "```spifs\nspifs> open <a>\n= 0\n```" };
  expect(toHtml(document)).toContain('spifs&gt; <span class="keyword">open &lt;a&gt;</span>\n= 0');
});

it.each([
  [{}, "a4", 'page-width="21.000cm" fo:page-height="29.700cm"'],
  [{ paper: "letter" }, "letter", 'page-width="21.590cm" fo:page-height="27.940cm"'],
])("lays every document out for the paper of %j", (settings, size, lengths) => {
  for (const document of Object.values(documentsFor(settings))) {
    expect(toHtml(document)).toContain(`@page { size: ${size};`);
    expect(toOdt(document).find(({ path }) => path === "styles.xml").data).toContain(lengths);
  }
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
      const labels = await page
        .locator("svg:visible")
        .evaluateAll((figures) => figures.map((svg) => svg.getScreenCTM().a * Number(svg.getAttribute("font-size"))));
      expect(labels.map((pixels) => pixels > 12)).toEqual([true, true, true]);
      await page.locator("#handing-in").scrollIntoViewIfNeeded();
      expect((await page.locator(".to-contents").boundingBox()).y).toSatisfy((y) => y > 0 && y < 700);
      await page.locator(".to-contents").click();
      await page.locator("nav").getByRole("link", { name: "rename" }).click();
      expect(await page.locator(":target").textContent()).toBe("Task 4: rename (8 points)");
      expect(await page.locator("nav").getByRole("link", { name: "fat" }).getAttribute("href")).toBe(
        "extensions/fat.html",
      );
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
