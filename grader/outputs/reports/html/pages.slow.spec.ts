import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { browserPath, launchBrowser } from "../../../support/browser.fixture.js";
import * as made from "../results.fixture.js";
import { writeReports } from "../write-reports.js";
import { updateFolder } from "../../../results/update-folder.js";

const write = (results, folder) => updateFolder(folder, (update) => writeReports(results, update));

const { failure, graded, HOSTILE, secretFailure } = made;
const HOSTILE_PAGE = "img-src-x-onerror-alert-1-scr-img-src-x-onerror-a.html";
const PAGES = ["index.html", "students/ada.html", `students/${HOSTILE_PAGE}`, "students/10.html", "students/ed.html"];

const twice = [failure({ hint: "why?" }), failure({ hint: "why?", reason: "the folded reason" }), secretFailure()];
const ada = {
  ...made.withExtension(graded("ada", { write: twice })),
  late: { days: 2, penalty: 10 },
  adjustments: [{ points: 1.5, reason: "regrade" }],
  score: 115.06,
};
const others = [
  made.waiting("ed", HOSTILE),
  made.hostile(),
  made.stub("9"),
  made.unbuilt("10", HOSTILE),
  graded("Émile"),
];

describe.skipIf(browserPath === undefined)("the reports in a browser", () => {
  let browser: Browser;
  let out: string;
  let page: Page;
  /** Requests for anything but a page, policy violations, script errors and dialogs. */
  const trouble: string[] = [];

  beforeAll(async () => {
    out = mkdtempSync(join(tmpdir(), "spifs-pages-"));
    const course = { name: HOSTILE, assignment: `</title>${HOSTILE}` };
    await write(made.resultsOf([ada, ...others], { course, warnings: [HOSTILE] }), out);
    browser = await launchBrowser();
    page = await browser.newPage();
    page.on("request", (request) => void (request.isNavigationRequest() || trouble.push(request.url())));
    page.on("console", (message) => trouble.push(message.text()));
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("dialog", (dialog) => void (trouble.push(dialog.message()), dialog.dismiss()));
  });
  afterEach(() => {
    expect(trouble.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser.close();
    rmSync(out, { recursive: true });
  });

  async function open(path: string, width = 1200): Promise<void> {
    await page.setViewportSize({ width, height: 700 });
    await page.emulateMedia({ media: "screen", colorScheme: "light" });
    await page.goto(pathToFileURL(join(out, path)).href);
  }
  const texts = async (selector: string) =>
    (await page.locator(selector).allTextContents()).map((text) => text.replace(/\s+/g, " ").trim());
  const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");

  it.each(PAGES)("keeps hostile text as text in %s, and fits a phone", async (path) => {
    await open(path, 360);
    expect(await page.locator("img").count()).toBe(0);
    const text = await page.locator("body").innerText();
    expect(text).toContain('<img src=x onerror="alert(1)"></script>{{7}}\\u001b[2J\\u202eevil');
    expect(text.replace(/[\n\t]/g, "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]|undefined|\[object/u);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
  });

  it("has a policy that refuses a script which is not its own", async () => {
    await open("index.html");
    await page.evaluate(`document.body.append(Object.assign(document.createElement("script"), { text: "ran = 1" }))`);
    expect(await page.evaluate("window.ran")).toBeUndefined();
    await expect.poll(() => trouble.splice(0).join()).toContain("Content Security Policy");
  });

  it.each(PAGES.slice(0, 2))("follows the colour scheme in %s, and prints on white", async (path) => {
    await open(path);
    expect(await background()).toBe("rgb(253, 253, 252)");
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await background()).toBe("rgb(21, 24, 27)");
    await page.emulateMedia({ media: "print" });
    expect(await background()).toBe("rgb(255, 255, 255)");
  });

  it("puts what needs review first", async () => {
    await open("index.html");
    expect((await texts("h2"))[0]).toBe("Needs review 1 with no score yet");
    expect((await texts(".histogram .unseen"))[0]).toBe("0% to under 10%: 2 submissions");
    expect(await texts(".parts tbody th")).toEqual(["The ten operations", "Files across many blocks"]);
  });

  it("sorts by keyboard, as numbers, with missing scores last both ways", async () => {
    await open("index.html");
    await page.getByRole("button", { name: "Student" }).focus();
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    expect(await texts("tbody .score")).toEqual(["0", "0", "99.52", "100", "115.06", "review"]);
    await page.keyboard.press("Space");
    expect(await texts("tbody .score")).toEqual(["115.06", "100", "99.52", "0", "0", "review"]);
    expect(await texts("[aria-sort=descending] button")).toEqual(["Score"]);
    await page.keyboard.press("Shift+Tab");
    await page.keyboard.press("Enter");
    expect((await texts("#grid tbody th")).slice(1)).toEqual(["9", "10", "ada", "ed", "Émile"]);
    expect(await texts("[aria-sort] button")).toEqual(["Student"]);
  });

  it("finds a student whatever the accents, and links to their report", async () => {
    await open("index.html");
    await page.getByLabel("Find").fill("emile");
    expect(await texts("[role=status]")).toEqual(["1 of 6 match"]);
    await page.locator("#grid tbody a").press("Enter");
    await page.waitForURL(/students/);
    expect(await texts("h1, .total, .flawless")).toEqual(["Émile", "Score: 100 / 100", "✓ Every case passed."]);
  });

  it("finds a rule wherever it is broken and nowhere else, and keeps the filter and the order after Back", async () => {
    const breaking = (id, changes) => graded(id, {}, { findings: [made.finding(changes)] });
    const students = [
      breaking("a", { alsoBreaks: ["R1"] }),
      breaking("b", { rule: "TR1" }),
      breaking("c", { rule: "R1" }),
    ];
    await write(made.resultsOf([...students, graded("r1x")]), join(out, "rules"));
    await open("rules/index.html");
    expect((await texts(".rules tbody :is(b, td)")).slice(0, 2)).toEqual(["R1", "2"]);
    await page.getByLabel("Find").fill("r1");
    await page.getByRole("button", { name: "Student" }).dblclick();
    await page.getByRole("link", { name: "a", exact: true }).click();
    await page.waitForURL(/students/);
    await page.goBack();
    expect(await page.getByLabel("Find").inputValue()).toBe("r1");
    expect(await texts("#grid tbody th")).toEqual(["c", "a"]);
  });

  it("shows the tests' points while marking is unfinished, and averages the same students in each column", async () => {
    const students = [
      graded("a", {}, { score: 108, maxScore: 110 }),
      made.unmarked(made.stub("b")),
      made.waiting("c", ""),
    ];
    await write(made.resultsOf(students), join(out, "unmarked"));
    await open("unmarked/index.html");
    expect((await texts(".figures div")).slice(1, 3)).toEqual(["To review2", "Mean in the tests50"]);
    expect(await texts("#grid tbody .score + td")).toEqual(["100", "0", ""]);
    expect((await texts("#grid tfoot :is(th, td)")).slice(0, 6)).toEqual(["Mean of 2 tested", "", "", "50", "", "3"]);
    await open("unmarked/students/b.html");
    expect(await texts(".total")).toEqual(["In the tests: 0 / 100"]);
  });

  it.each([1280, 800])("shows every remark whole at %i px, with no scrolling", async (width) => {
    await open("index.html", width);
    expect(await texts("td.remarks")).toContain("does not build");
    const isWhole = "(it) => it.getBoundingClientRect().right <= innerWidth && it.scrollWidth <= it.clientWidth";
    expect(await page.evaluate(`[...document.querySelectorAll(".remarks")].every(${isWhole})`)).toBe(true);
  });

  it("holds back the rows of a large class until asked, but sorts and prints them all", async () => {
    await write(made.resultsOf(made.madeUpClass(302)), join(out, "large"));
    await open("large/index.html");
    const shown = () => page.locator("#grid tbody tr:visible").count();
    await page.locator("button", { hasText: "Score" }).click();
    expect(await shown()).toBe(300);
    expect((await texts("tbody .score")).lastIndexOf("0")).toBe(14);
    await page.emulateMedia({ media: "print" });
    expect(await shown()).toBe(302);
    await page.emulateMedia({ media: "screen" });
    await page.locator("#all").press("Space");
    expect(await shown()).toBe(302);
  });

  it("links to hidden failures in full, on a page that says it is not for students", async () => {
    await open("index.html");
    await page.getByRole("link", { name: "View ada in full" }).click();
    await page.waitForURL(/not-for-students/);
    expect(await page.locator("main").innerText()).toMatch(/^Not for students.*SECRET reason/s);
  });

  it("shows a student how the score adds up, and each failure's hint", async () => {
    await open("students/ada.html");
    expect(await texts(".sum :is(th, td:nth-child(2))")).toEqual([
      ...["The ten operations", "98.56", "Files across many blocks", "25"],
      ...["2 days late", "−10", "Adjustment: regrade", "+1.5", "Score", "115.06"],
    ]);
    expect(await texts("tr:has(a) td")).toEqual(["10.56 / 12", "22/25 ✗", "22/25 ✗", "22/25 ✗"]);
    expect(await texts(".hint")).toEqual(["Hint why?", "Hint is the count limited by the file's size?"]);
  });

  it("unfolds failures by keyboard, and for printing", async () => {
    await open("students/ada.html");
    const isShown = () => page.evaluate(`document.querySelector(".cause details .reason").checkVisibility()`);
    expect(await isShown()).toBe(false);
    await page.emulateMedia({ media: "print" });
    expect(await isShown()).toBe(true);
    await page.emulateMedia({ media: "screen" });
    await page.getByText("1 more case like this").press("Enter");
    expect(await isShown()).toBe(true);
  });

  it("leads with findings, and keeps the cases one step away", async () => {
    await write(made.resultsOf([made.withFindings("ada"), made.stub("old")]), join(out, "found"));
    await open("found/index.html");
    expect(await texts(".rules tbody :is(b, td)")).toEqual(["W4", "1", "R9", "1"]);
    expect(await page.locator("main").innerText()).toContain("Not counted: 1 with failures that name no rule");
    await page.getByLabel("Find").fill("r9");
    await page.locator("#grid tbody th a:visible").click();
    await page.waitForURL(/students/);
    expect((await texts("h2"))[0]).toBe("What to mend in this order");
    expect(await page.locator(".test li:visible").count()).toBe(0);
    await page.getByRole("link", { name: "write" }).click();
    await expect.poll(() => page.locator(".test li:visible").count()).toBe(1);
  });

  it("shows each cost beside its finding, and a sum that leads from full marks to the score", async () => {
    const findings = [made.finding({ cost: 6.5, alsoBreaks: ["W2"] }), made.finding({ operation: "copy", cost: 1 })];
    const deductions = findings.map(({ rule, operation, cost }) => {
      return { why: "finding", rules: [rule], operations: [operation], tests: [], points: cost };
    });
    const parts = [{ name: "base", title: "Part one", score: 92.5, maxScore: 100, deductions }];
    await write(
      made.resultsOf([graded("ada", {}, { findings, parts, score: 92.5, testScore: 92.5 })]),
      join(out, "costs"),
    );
    await open("costs/index.html");
    expect(await texts("td.remarks")).toEqual(["W4+W2 −6.5, W4 −1"]);
    expect((await texts(".rules small"))[0]).toContain("mean cost 3.75");
    await open("costs/students/ada.html");
    expect(await texts(".finding .cost")).toEqual(["−6.5 points", "−1 points"]);
    expect(await texts(".lost td")).toEqual(["100", "−6.5", "−1", "92.5"]);
  });

  it("folds a stub into one cause for each test, and names what a case needed", async () => {
    await open("students/9.html");
    expect(await texts(".cause")).toHaveLength(12);
    expect(await texts(".not-checked .heading")).toEqual([
      "– Not checked: it needs open, which is not implemented yet",
    ]);
  });
});
