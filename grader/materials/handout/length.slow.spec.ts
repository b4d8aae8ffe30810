import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { parse } from "yaml";
import { relink } from "../../../handouts/document.js";
import { toHtml } from "../../../handouts/html/to-html.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import { courseTemplate } from "../../course/template.js";
import { browserPath, launchBrowser } from "../../support/browser.fixture.js";
import { documentsFor } from "./handout.fixture.js";

const course = parse(courseTemplate());

it("keeps the handout of a new course within 3,000 words", () => {
  expect(documentsFor(course).handout.source.split(/\s+/).length).toBeLessThanOrEqual(3000);
});

describe.skipIf(!browserPath).each(["a4", "letter"])("on %s paper", (paper) => {
  const documents = documentsFor({ ...course, paper });
  let browser;
  let page;
  beforeAll(async () => {
    browser = await launchBrowser();
    page = await browser.newPage();
  });
  afterAll(() => browser.close());

  async function pagesOf(document) {
    await page.setContent(toHtml(relink(document, () => undefined)));
    const pdf = await page.pdf({ preferCSSPageSize: true });
    return pdf.toString("latin1").match(/\/Type \/Page\b/g).length;
  }

  it("has a handout of at most 8 pages, with its first task by page 4", async () => {
    const { handout } = documents;
    expect(await pagesOf(handout)).toBeLessThanOrEqual(8);
    expect(await pagesOf({ ...handout, source: handout.source.split("### Task 2")[0] })).toBeLessThanOrEqual(4);
  });

  it.each(EXTENSIONS)("has a sheet of at most 5 pages for $name", async ({ name }) => {
    expect(await pagesOf(documents[name])).toBeLessThanOrEqual(5);
  });
});
