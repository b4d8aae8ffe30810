// The page in a real browser, with every reply of the server held back until the spec has pressed its keys.
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { ANN, BEN, CODE } from "../grade/marks/marked-class.fixture.js";
import { graded } from "../outputs/reports/results.fixture.js";
import { browserPath, launchBrowser } from "../support/browser.fixture.js";
import { gradedClass, open } from "./review.fixture.js";

// Its thread takes seconds to start. review.slow.spec.ts runs the real one.
vi.mock("./publisher.js", () => ({
  Publisher: class {
    request() {}
    async close() {}
  },
}));

const NED = graded("4413", {}, { students: [{ name: "Ned Cole" }] });
const LONG_WAIT = { timeout: 60_000 };

let browser;

async function marking() {
  const made = await gradedClass([ANN, BEN, NED]);
  const context = await browser.newContext();
  const errors = [];
  context.on("weberror", (error) => errors.push(error.error()));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  const server = await open(made.folder);
  /** Each student's rows in a marker's file, as "4412 Style 8 Good". */
  const rows = async (review = server) =>
    (await review.read()).students.flatMap(({ given }) =>
      given.map(({ row: { cells } }) =>
        [cells.student, cells.item, cells.points, cells.comment, cells.line].filter(Boolean).join(" "),
      ),
    );
  const openTab = (url = server.url) => tabAt(context, url);
  return { ...made, context, server, rows, openTab, ...(await openTab()) };
}

async function tabAt(context, url) {
  const page = await context.newPage();
  let gate;
  await page.route(/\/(view\?|change$)/, async (route) => {
    const response = await route.fetch().catch(() => undefined);
    await gate;
    await (response ? route.fulfill({ response }) : route.abort()).catch(() => undefined);
  });
  const idle = () => page.waitForSelector('body[aria-busy="false"]');
  /** No reply arrives before all the steps are done. A step is a key's name, [text to type], or a function. */
  const hurry = async (...steps) => {
    let release;
    gate = new Promise((resolve) => (release = resolve));
    for (const step of steps) {
      if (typeof step === "function") await step();
      else await (Array.isArray(step) ? page.keyboard.type(step[0]) : page.keyboard.press(step));
    }
    release();
    await idle();
  };
  await page.goto(url);
  await idle();
  return { page, hurry, shown: async () => (await page.title()).split(" · ")[0] };
}

describe.skipIf(!browserPath)("the review page", () => {
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser.close());

  it("opens a form for the student whom a move brings, names them, and types into it what came early", async () => {
    const { page, hurry, rows, shown } = await marking();
    await hurry("ArrowRight", "s", "1");
    expect([await shown(), await page.textContent("#points[open] h2")]).toEqual(["Ben Baker", "Ben Baker"]);
    await hurry("0", "Enter");
    expect(await page.textContent("#message")).toBe("Saved for Ben Baker.");
    await hurry(
      "n",
      "s",
      ["7.5"],
      "Tab",
      ["no 1 knows"],
      "Enter",
      "ArrowRight",
      "j",
      "j",
      "c",
      ["2 namex"],
      "Backspace",
    );
    expect(await page.textContent("#editor-student")).toBe("Ann Abel");
    await hurry("s", "Enter", "C", ["p 1"], "Escape", "1");
    expect(await rows()).toEqual(["4411 2 names 2", "4411 names", "4412 10", "4413 7.5 no 1 knows"]);
  });

  it("gives a click to the student who was on the screen", async () => {
    const { page, hurry, rows, shown } = await marking();
    await hurry("ArrowRight", () => page.click("#item-0-1"));
    await hurry("n", () => page.click("#file-0-line-4"), ["2 is not a key"], "Enter");
    expect([await shown(), await rows()]).toEqual(["Ann Abel", ["4411 names", "4411 2 is not a key 4"]]);
  });

  it("does not give the last student what was typed ahead for the next", async () => {
    const { page, hurry, rows } = await marking();
    await hurry("0", "n", "0", "n", "0", "n", "2", "Space");
    expect(await page.textContent("#trouble[open]")).toMatch(/Nobody is left to mark[^]*not used/);
    expect(await rows()).toEqual(["4411 full", "4412 full", "4413 full"]);
  });

  it("gives no mark to code that a regrade brought, and that the marker has not seen", async () => {
    const { page, hurry, server, grade } = await marking();
    await grade({ 4411: `\n${CODE}` });
    await hurry("1", "2");
    expect(await page.textContent("#trouble[open]")).toMatch(/the work of Ann Abel has changed[^]*not used \(1 in all/);
    await hurry(() => page.click("#try-again"));
    await hurry("K");
    expect(await server.score("4411")).toBe(108);
  });

  it("replaces a marker's own points, but shows those of another tab as a disagreement", async () => {
    const { hurry, rows, openTab, server } = await marking();
    const second = await openTab();
    await hurry("s", "3", "Tab", ["Poor"], "Enter", "s", "7", "Enter");
    expect(await rows()).toEqual(["4411 7"]);
    // The first key's reply brings the 7, but the later ones were pressed without it.
    await second.hurry("C", ["Hm"], "Enter", "s", "5", "Enter");
    expect(await second.page.textContent(".notice")).toContain("ta gives 7, ta gives 5");
    await second.hurry("s", "6", "Enter");
    expect(await server.score("4411")).toBe(106);
  });

  it("shows two markers' settlements as a disagreement, and tells both when one is overruled", async () => {
    const { page, hurry, folder, openTab, server, read } = await marking();
    const lead = await openTab((await open(folder, "lead")).url);
    await hurry("j", "c", "ArrowDown", "Enter");
    await lead.hurry("2");
    await hurry("ArrowRight", "ArrowLeft", "r", "6", "Tab", ["Mine"]);
    await lead.hurry("r", "9", "Tab", ["Theirs"]);
    await hurry("Enter");
    const before = read("marks/ta.csv");
    await lead.hurry("Enter");
    expect(await lead.page.textContent(".notice")).toContain("lead settles on 9, ta settles on 6");
    await lead.hurry("r");
    expect(await lead.page.textContent("#points-help")).toContain("ta's 6 (“Mine”)");
    await lead.hurry("8", "Tab", ["Agreed"], "Enter");

    await hurry("ArrowRight", "ArrowLeft", "2");
    expect(await page.textContent("#message")).toContain("Style is settled at 8, so items change nothing.");
    expect(await page.textContent(".note.overruled")).toContain("Overruled by lead");
    expect([await server.score("4411"), read("marks/ta.csv")]).toEqual([108, before]);
  });

  it("undoes change after change, on whichever student, and after a reload", async () => {
    const { page, hurry, rows, shown } = await marking();
    await hurry("j", "c", "ArrowDown", "Enter", "j", "c", "ArrowDown", "Enter", "1");
    expect([await page.textContent("#message"), await rows()]).toEqual([expect.stringContaining("off 2 places"), []]);
    await hurry("ArrowRight", "0");
    await page.reload();
    await hurry("u", "Control+z");
    expect([await shown(), await rows()]).toEqual(["Ann Abel", ["4411 names 1", "4411 names 2"]]);
  });

  it("keeps the keys in the comment after Tab", async () => {
    const { hurry, rows } = await marking();
    await hurry("C", ["Line "], "Tab", ["1 "], "Tab", "Tab", "Tab", ["is fine"], "Tab", "Enter");
    await hurry("C", ["Never mind"], "Tab", "Escape");
    expect(await rows()).toEqual(["4411 Line 1 is fine"]);
  });

  it("takes the keys back from the list of students once it is closed", async () => {
    const { page, hurry, rows, shown } = await marking();
    await hurry(() => page.click("#student"), "Escape");
    await page.waitForSelector("#student:focus:not(:open)");
    await hurry("b", "ArrowDown", "1", "n");
    expect([await shown(), await rows()]).toEqual(["Ben Baker", ["4411 names"]]);
  });

  it("does not give the next student an item on Space or Enter", async () => {
    const { page, hurry, rows } = await marking();
    await hurry(() => page.click("#item-0-1"), "Space");
    await hurry("n", "Space");
    await hurry(() => page.focus("#item-0-2"), "ArrowRight");
    await hurry("Space", "Enter");
    expect(await rows()).toEqual(["4411 names"]);
  });

  it("can be used with its single keys off, which it remembers", async () => {
    const { page, hurry, rows, shown } = await marking();
    await hurry("?", () => page.uncheck("#shortcuts"), "Escape");
    await page.reload();
    await hurry("1", "n", "s", "ArrowRight", "c");
    expect([await shown(), await rows()]).toEqual(["Ann Abel", []]);
    await hurry(() => page.focus("#scroller"), "ArrowDown", "Enter", ["Fine"], "Enter");
    await hurry(() => page.focus("#item-0-1"), "Space");
    expect(await rows()).toEqual(["4411 Fine 1", "4411 names"]);
  });

  it("hands a kept change to a server on another port, and to no other marker's", async () => {
    const { page, hurry, folder, server, rows } = await marking();
    const [other, next] = [await open(folder, "lead"), await open(folder)];
    await server.close();
    await hurry("1");
    const paste = async ({ url }) => {
      await page.fill("#new-link input", url);
      await page.keyboard.press("Enter");
    };
    await paste(other);
    await expect.poll(() => page.textContent("#trouble-text"), LONG_WAIT).toContain("another marker or class");
    await paste(next);
    await expect.poll(() => rows(next), LONG_WAIT).toEqual(["4411 names"]);
    await expect.poll(() => page.evaluate(() => localStorage.length), LONG_WAIT).toBe(0);
  });
});
