import { once } from "node:events";
import { mkdirSync, rmdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { execa } from "execa";
import { expect, it, onTestFinished } from "vitest";
import { ANN, BEN, markedClass } from "../grade/marks/marked-class.fixture.js";
import { graded, HOSTILE, waiting } from "../outputs/reports/results.fixture.js";
import { browserPath, launchBrowser } from "../support/browser.fixture.js";
import { projectPath } from "../support/project-path.js";

const LONG_WAIT = { timeout: 60_000 };

async function startCommand(folder, marker, ...flags) {
  const args = [projectPath("grader/bin/spifs.js"), "review", folder, "--marker", marker, ...flags];
  const server = execa(process.execPath, args, { reject: false });
  onTestFinished(() => void server.kill("SIGKILL"));
  const [output] = await once(server.stdout, "data");
  return { url: /http\S+/.exec(String(output))[0], stop: (signal) => (server.kill(signal), server) };
}

it.skipIf(!browserPath)("marks a class from the keyboard, and loses nothing on the way", async () => {
  const { folder, grade, read } = markedClass([ANN, BEN, waiting("Cy", "It is a .rar archive.")]);
  await grade();
  const first = await startCommand(folder, "ta", "--port", "0");
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const context = await browser.newContext();
  const [errors, origins] = [[], new Set()];
  context.on("weberror", (error) => errors.push(error.error()));
  context.on("request", (request) => origins.add(new URL(request.url()).origin));
  const idle = (page) => page.waitForSelector('body[aria-busy="false"]');
  const openTab = async (url) => {
    const page = await context.newPage();
    await page.goto(url);
    await idle(page);
    return page;
  };
  const press = async (page, ...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    await idle(page);
  };

  // Keys that come faster than the answers still reach the right student.
  let page = await openTab(first.url);
  await press(page, "1", "2", "2", "n", "0", "ArrowLeft");
  expect(await page.textContent(".progress")).toContain("Style: 2 of 3 marked");
  await press(page, "j", "j", "c");
  await page.keyboard.insertText(HOSTILE);
  await press(page, "Enter");
  expect(await page.textContent("#file-0-line-2 + .note")).toContain("<img src=x");

  // An earlier comment is reused, and a half-written one outlives its tab.
  await page.focus("#student");
  await page.selectOption("#student", { label: "Ben Baker ✓" });
  await idle(page);
  await page.click("#file-0-line-4");
  await page.keyboard.type("onerror");
  await press(page, "ArrowDown", "Enter");
  expect(await page.textContent("#file-0-line-4 + .note")).toContain("<img src=x");
  await page.click("#file-0-line-5");
  await page.keyboard.type("Half a th");
  await page.close();
  page = await openTab(first.url);
  await expect.poll(() => read("marks/ta.csv"), LONG_WAIT).toContain("Half a th");

  // A file that cannot be read stops the marking until it can.
  mkdirSync(join(folder, "marks/stuck.csv"));
  await press(page, "0");
  expect(await page.textContent("#trouble[open]")).toContain("stuck.csv");
  rmdirSync(join(folder, "marks/stuck.csv"));
  await page.click("#try-again");
  await idle(page);

  // A change that a killed server never got is saved by the next one, which comes back on the same port.
  await press(page, "r", "8", "5", "Tab");
  await page.keyboard.type("Run by hand");
  await first.stop("SIGKILL");
  await press(page, "Enter");
  expect(await page.textContent("#trouble[open]")).toContain("spifs review has stopped.");
  const second = await startCommand(folder, "ta");
  page = await openTab(second.url);
  const scores = () => JSON.parse(read("results.json")).submissions.map(({ score }) => score);
  await expect.poll(scores, LONG_WAIT).toEqual([108, 110, 95]);

  await press(page, "2");
  expect(await second.stop("SIGINT")).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("3 of 3") });
  expect(read("students/cy.html")).toContain("Code is repeated.");
  expect([errors, [...origins]]).toEqual([[], [new URL(first.url).origin]]);
});

it.skipIf(!browserPath)(
  "loses nothing while two markers mark one class, and it is graded again and again",
  async () => {
    const ids = ["a", "b", "c", "d"];
    const { folder, grade, read } = markedClass(ids.map((id) => graded(id)));
    await grade();
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const mark = async (marker, ...keys) => {
      const server = await startCommand(folder, marker, "--port", "0");
      const page = await browser.newPage();
      await page.goto(server.url);
      return async () => {
        for (const id of ids) {
          await page.keyboard.type(`C${marker} on ${id}\n`);
          for (const key of [...keys, "ArrowRight"]) await page.keyboard.press(key);
        }
        await page.waitForSelector('body[aria-busy="false"]', { timeout: 120_000 });
        expect((await server.stop("SIGINT")).exitCode).toBe(0);
      };
    };
    const markers = await Promise.all([mark("al", "1"), mark("bo", "s", "8", "Enter")]);
    let isMarking = true;
    const marking = Promise.all(markers.map((run) => run())).finally(() => (isMarking = false));
    const regrade = async () => {
      for (let run = 0; isMarking; run++) await Promise.all([grade({}, { warnings: [`Run ${run}`] }), sleep(300)]);
    };
    await Promise.all([marking, regrade()]);
    const told = JSON.parse(read("results.json")).submissions.map(({ score, marks }) => [
      score,
      ...marks.comments.map(({ text }) => text),
    ]);
    expect(told).toEqual(ids.map((id) => [108, `al on ${id}`, `bo on ${id}`]));
  },
);
