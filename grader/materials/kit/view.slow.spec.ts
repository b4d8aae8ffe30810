import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { judgePart } from "../../../engine/judge/judge-part.js";
import { findingTitle } from "../../../engine/report/format-finding.js";
import { inThread } from "../../../engine/sandbox/thread.js";
import { BASE_PART } from "../../../tests/part-one/part.js";
import { EXTENSIONS } from "../../course/parts/catalog.js";
import { discoverTests } from "../../course/parts/discover.js";
import { referenceFiles } from "../../course/parts/read-sources.js";
import { testFile } from "../../grade/run/own-tests.fixture.js";
import { browserPath, launchBrowser } from "../../support/browser.fixture.js";
import { editedSolution, firstIn, makeKit, OVERWRITE_GROWS } from "./kit.fixture.js";
import { TEST_IS_WRONG } from "./tools/run/test-faults.js";

const kit = await makeKit();
afterAll(() => kit.remove());

describe.skipIf(browserPath === undefined)("npm run view", () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser.close());

  /** Opens the page that the command names. Any error on it, or request from it, fails the spec. */
  async function view(...args: string[]): Promise<Page & { text(selector: string): Promise<string> }> {
    const { output } = await kit.run("view", args);
    const [, address = output] = /^Open (.*)$/m.exec(output) ?? [];
    expect(address).toContain(pathToFileURL(join(kit.folder, "views")).href);
    const page = await browser.newPage();
    page.on("pageerror", (error) => expect.soft(error).toBeUndefined());
    page.on("request", (request) => expect.soft(request.url()).toBe(address));
    await page.goto(address);
    return Object.assign(page, {
      text: async (selector: string) => (await page.innerText(selector)).replace(/\s+/g, " "),
    });
  }

  it("opens the first failing case at the step that broke the spec, and steps by keyboard", async () => {
    await kit.solve(editedSolution(OVERWRITE_GROWS));
    const page = await view("write");
    expect(await page.title()).toBe("write › overwriting keeps the size");
    expect(await page.text("#call")).toMatch(
      /write\(fd, \[61 62 63\], 3\) returned 3 ✗ write breaks rule W4: .* to stay 10, but it is 13/,
    );
    expect(await page.text("#directory")).toContain("0 notes 10 13 360 0");
    expect(await page.text("#blocks .written.used")).toBe("0 notes");
    expect(await page.text("#descriptors")).toContain("fd = 0 notes 3");
    expect(await page.locator("#bytes .hex ins").allInnerTexts()).toEqual(["0d", "61", "62", "63"]);

    await page.keyboard.press("ArrowLeft");
    expect(await page.text("#call")).toMatch(/fd = open\("notes"\) returned 0$/);
    expect(await page.text("#directory")).toContain("0 notes 10 360 0");
    await page.keyboard.press("f");
    expect(await page.text("[aria-current]")).toContain("✗");
  });

  it("marks the wrong bytes and has them in view, also far into a file", async () => {
    const spoil = `const last = this.disk.entry(1); this.disk.bytes.fill(0, last.start + 700, last.start + 1024);`;
    await kit.solve(
      editedSolution(
        firstIn(
          "copy",
          `if (!this.inner) { this.inner = true; this.copy(...arguments); this.inner = false; ${spoil} return; }`,
        ),
      ),
    );
    const body =
      'const fs = this.mount({ a: "x".repeat(1024) }); fs.copy("a", "b"); fs.expectFile("b", "x".repeat(1024));';
    await kit.write({ "tests/mine.test.ts": testFile({ long: body }) });
    const page = await view("mine");
    expect(await page.text("#wrong")).toMatch(/^Wrong in "b": 324 bytes, from 700 to 1023 at 688 expected/);
    expect(await page.locator("#wrong .after").first().locator(".hex mark").allInnerTexts()).toEqual(
      Array(4).fill("00"),
    );
    const { y } = await page.locator("#wrong mark").first().boundingBox();
    expect(y).toBeLessThan(page.viewportSize().height);
    await kit.write({ "tests/mine.test.ts": "" });
  });

  it("keeps the keyboard's focus on a button that can go no further", async () => {
    await kit.solve(editedSolution(OVERWRITE_GROWS));
    const page = await view("write");
    expect(await page.locator("#wrong .hex b").allInnerTexts()).toEqual(["--", "--", "--"]);
    await page.focus("#previous");
    for (let press = 0; press < 6; press++) await page.keyboard.press("Enter");
    expect(await page.text("#call")).toMatch(/^Step 1 of/);
    expect(await page.text(":focus[aria-disabled=true]")).toBe("← Back");
  });

  it("opens at each finding's call, also when one case shows several", async () => {
    const files = editedSolution(
      [
        "    handle.position = end;\n    return count;\n  }\n\n  //",
        "    handle.position = end;\n    return 0;\n  }\n\n  //",
      ],
      ["    handle.position = end;\n    return count;", "    return count;"],
      firstIn("rename", "return;"),
    );
    await kit.solve(files);
    const publicTests = (await discoverTests(BASE_PART)).filter(({ name }) => ["lifecycle", "read"].includes(name));
    const job = { part: "base", files, settings: { sizes: [16384], limits: { caseSeconds: 1, memoryMiB: 512 } } };
    const { findings = [] } = await judgePart(job, BASE_PART, { publicTests, hiddenTests: [] }, inThread);
    expect(findings.map(({ command }) => command)).toContainEqual(expect.stringMatching(/ \w+:\w+$/));
    for (const finding of findings) {
      const page = await view(...(finding.command ?? "").split(" ").slice(4));
      expect(await page.text(".violation strong")).toBe(`✗ ${findingTitle(finding)}`);
      expect(finding.steps.at(-1)).toContain((await page.text("#call h2")).replace(/\(.*/, "("));
    }
    await kit.solve(editedSolution());
  });

  it("shows a chosen case on a full 4 MiB disk in a small page", async () => {
    const page = await view("capacity", "makes room", "4MiB");
    await page.keyboard.press("End");
    expect(await page.text("header")).toMatch(/4 MiB ?✓ This case passes/);
    expect(await page.text("#directory")).toMatch(/4,002 of 4,002 entries in use .* backup/);
    expect(await page.locator("*").count()).toBeLessThan(2000);
    expect((await kit.read("views/capacity.html")).length).toBeLessThan(2 ** 20);
  });

  it("shows a shell run, with the student's text as text", async () => {
    const markup = "</script><!-- <img src=x onerror=alert(1)> $&";
    await kit.solve(
      editedSolution(firstIn("remove", `console.log("${markup}"); this.disk.entry(0).start = 7; return;`)),
    );
    await kit.run("shell", [], { input: "create a\nremove a\nlist" });
    const page = await view("shell");
    expect(await page.text("#call")).toMatch(/remove\("a"\) .* remove breaks rule X2: .* the start of "a" is 7/);
    expect(await page.text(".printed")).toContain(markup);
  });

  it("marks the first wrong result of a shell run, and none in a right one", async () => {
    const input = "create a\nopen a\nwrite 0 hello\nopen a\nwrite 1 J\nread 1 5\nlist";
    await kit.solve(editedSolution(OVERWRITE_GROWS));
    await kit.run("shell", [], { input });
    expect(await (await view("shell")).text("#call")).toMatch(/^Step 7 of 9 .* to stay 5, but it is 6 Hint: does a/);
    await kit.solve(editedSolution());
    await kit.run("shell", [], { input });
    expect(await (await view("shell")).text("header")).toContain("No call broke a rule");
  });

  it("shows a descriptor at the end of its file after an append", async () => {
    await kit.solve(referenceFiles());
    const input = "create a\nopen a\nwrite 0 hello\nopen a\nsetFlags a append-only\nwrite 1 hi";
    await kit.run("shell", ["permissions"], { input });
    const page = await view("shell");
    await page.keyboard.press("End");
    expect(await page.text("#descriptors")).toContain("fd = 0 a 5 fd2 = 1 a 7");
    expect(await page.text("[data-panel=flags]")).toContain("a 4 append-only");
  });

  it("steps through a journal's writes, the power cut that goes wrong, and the recovery", async () => {
    const source = referenceFiles()["extensions/journal.ts"] ?? "";
    await kit.solve({
      ...referenceFiles(),
      "extensions/journal.ts": source.replace("of readRecords(device)", "of []"),
    });
    const page = await view("journal-rename", "1");
    expect(await page.text("#steps")).toMatch(/rename: write 5 of 6, torn .*The power goes .*recover: write 1 of 1/);
    expect(await page.text("#call")).toMatch(/recover breaks rule J4.* found "di\w+s"/);
    expect(await page.text("[data-panel=writes]")).toContain("the 1 write of recover");
    expect(await page.locator("#steps .broke").count()).toBe(1);
  });

  it("names recover when it throws after a cut", async () => {
    const source = referenceFiles()["extensions/journal.ts"] ?? "";
    const throwing = 'of readRecords(device).map(() => { throw new Error("boom"); })';
    await kit.solve({
      ...referenceFiles(),
      "extensions/journal.ts": source.replace("of readRecords(device)", throwing),
    });
    await kit.run("shell", ["journal"], { input: "format\ncreate a\nrename a b\ncutPower 5 1" });
    const page = await view("shell");
    expect(await page.text("#call")).toMatch(/^Step \d+ of \d+ recover throws/);
    await page.keyboard.press("End");
    expect(await page.text("#call")).toMatch(
      /after cutPower\(5, 1\) recover\(\) threw .*✗ recover breaks .* recover threw/,
    );
    expect(await (await view("journal-reuse")).text(".violation")).not.toContain("cutPower");
  });

  it("blames a wrong test of threads on the test, and a right one on the solution", async () => {
    const cases = {
      files: 'threads.run(A, task("create", "b")); threads.expectFiles({ a: "" });',
      refusal: 'threads.run(A, refused("EEXIST", task("create", "b")));',
      unexpected: 'threads.run(A, task("create", "a"));',
      enter: 'threads.enter(A, task("create", "b")); threads.enter(B, task("list"));',
      resume: "threads.resume(A);",
      busy: 'threads.enter(A, task("create", "b")); threads.run(A, task("list")); threads.expectListing(A, { a: "" });',
      right: 'threads.run(A, task("rename", "a", "b")); threads.expectFiles({ b: "" });',
    };
    const bodies = Object.entries(cases).map(([title, body]) => [
      title,
      `const threads = this.share({ a: "" }); ${body}`,
    ]);
    const source = testFile(Object.fromEntries(bodies), 'import { A, B, refused, task } from "./threads.js";')
      .replace(/import \{ BaseTest.*/, 'import { DiskTest } from "./disk-test.js";')
      .replace("extends BaseTest", "extends DiskTest");
    await kit.write({ "tests/extensions/threads/mine.test.ts": source });
    await kit.solve({ ...referenceFiles(), ...editedSolution(firstIn("rename", "return;")) });
    const { output } = await kit.vitest("run", "threads/mine", "--reporter=tap-flat", "-t", "16 KiB");
    const verdicts = output
      .split(/^not ok/m)
      .slice(1)
      .map((it) => [/> (\w+) \(16/.exec(it)?.[1], it.includes(TEST_IS_WRONG)]);
    expect(verdicts).toEqual(Object.keys(cases).map((title) => [title, title !== "right"]));
    expect(await (await view("mine", "files")).text(".violation")).toMatch(
      /^✗ This is where it goes wrong .*the test is wrong/,
    );
    await kit.write({ "tests/extensions/threads/mine.test.ts": "" });
  });

  it.each(EXTENSIONS)("steps through a case of $name", async ({ name, view: own }) => {
    await kit.solve(referenceFiles());
    const page = await view(name, "1", "16KiB");
    expect(await page.text("header")).toContain("This case passes");
    await page.keyboard.press("End");
    expect(await page.text("#call")).toMatch(/^Step (\d+) of \1 /);
    expect(await page.text("#steps")).not.toMatch(/undefined, undefined|new FileSystem/);
    expect((await page.locator("#extension section").count()) > 0).toBe(own?.panels !== undefined);
    expect(await page.locator("#extension .bad").count()).toBe(0);
  });
});
