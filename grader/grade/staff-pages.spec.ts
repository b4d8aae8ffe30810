import { readdirSync } from "node:fs";
import { expect, it, vi } from "vitest";
import { naturalSolution } from "../../reference/sample/natural-solution.js";
import { writeCheckOffs } from "../outputs/check-offs/write-check-offs.js";
import { openResults } from "../outputs/record/open-results.js";
import { writeSimilarity } from "../outputs/similarity/write-similarity.js";
import { restore } from "./publish.js";
import { main, term } from "./term.fixture.js";

vi.mock("./run/saved-judge.js", () => import("./term.fixture.js"));

const FOR_EVERYONE = ["check-offs/all-keys.html", "check-offs/all-sheets.html", "similarity/index.html"];
const OF_BEN = ["check-offs/keys/ben.html", "check-offs/sheets/ben.html", "similarity/lead-1.html"];

/** Ann and Ben are a lead. */
async function graded() {
  const space = term("", {
    first: {
      "ann/file-system.ts": naturalSolution(1),
      "ben/file-system.ts": naturalSolution(1),
      "cy/file-system.ts": main(5, "// <!--made from code 0-->\n"),
    },
    again: { "ben/file-system.ts": main(10), "cy/file-system.ts": main(5, "// <!--made from code 0-->\n") },
    late: { "dee/file-system.ts": main(7), "eve/file-system.ts": main(8) },
  });
  await space.grade(["first"]);
  const read = (path) => space.read(`spifs-results/${path}`);
  const pages = () =>
    readdirSync(space.out, { recursive: true })
      .map((path) => path.replaceAll("\\", "/"))
      .filter((path) => /^(similarity|check-offs)\/.*html$/.test(path));
  return {
    ...space,
    read,
    pages,
    async make(opened = openResults(space.out)) {
      const questions = [{ text: "Why <!--made from code 0-->?", answer: ["Because."] }];
      await writeSimilarity(opened, []);
      await writeCheckOffs(opened, new Map(opened.results.submissions.map((it) => [it, questions])));
    },
    /** What says that it is stale. */
    stale: () =>
      [...pages(), "index.html", "similarity.json"].filter((it) => /out of date|"stale": true/i.test(read(it))).sort(),
  };
}
const withSummaries = (...pages) => [...pages, ...FOR_EVERYONE, "index.html", "similarity.json"].sort();

it("the class report links to the pages once they exist, and a regrade of the same code leaves them current", async () => {
  const { read, make, add, stale, write } = await graded();
  const links = () => (read("index.html").match(/(?<=href=")(similarity|check-offs)[^"]*/g) ?? []).sort();
  expect(links()).toEqual([]);
  await make();
  expect(links()).toEqual(FOR_EVERYONE);
  write("course.yaml", "weights: { write: 50 }\n");
  await add([]);
  expect([links(), stale()]).toEqual([FOR_EVERYONE, []]);
});

it("new code marks the pages about it and no other, once, until it is restored or they are made again", async () => {
  const { read, make, add, stale, out, pages } = await graded();
  await make();
  const fresh = pages().map(read);
  const { replaced } = await add(["again"]);
  await add([]);
  expect(stale()).toEqual(withSummaries(...OF_BEN));
  const keys = read("check-offs/all-keys.html").split("<article>");
  expect(keys.map((key) => key.match(/Out of date/g)?.length ?? 0)).toEqual([1, 0, 1, 0]);

  const back = await restore(out, replaced.keptAs);
  expect([stale(), pages().map(read)]).toEqual([[], fresh]);
  await restore(out, back.replaced.keptAs);
  await make();
  expect(stale()).toEqual([]);
  expect(pages()).not.toContain("similarity/lead-1.html");
});

it("a student who joins outdates the pages for everyone, and one who leaves outdates their own too", async () => {
  const { make, add, grade, stale } = await graded();
  await make();
  await add(["late"]);
  expect(stale()).toEqual(withSummaries());
  await make();
  await grade(["first"]);
  const left = ["keys/dee", "keys/eve", "sheets/dee", "sheets/eve"].map((name) => `check-offs/${name}.html`);
  expect(stale()).toEqual(withSummaries(...left));
});

it("pages that were being made during a regrade are marked as they are written", async () => {
  const { make, add, stale, out } = await graded();
  const opened = openResults(out);
  await add(["again"]);
  await make(opened);
  expect(stale()).toEqual(withSummaries(...OF_BEN));
});

it("what release 1508abd wrote, with no word of its code, is marked and keeps its leads", async () => {
  const { make, add, stale, pages, read, write } = await graded();
  await make();
  for (const path of pages()) write(`spifs-results/${path}`, read(path).replace(/<!--made from.*?-->/g, ""));
  const { version, leads, clusters, notCompared } = JSON.parse(read("similarity.json"));
  write("spifs-results/similarity.json", JSON.stringify({ version, leads, clusters, notCompared }));
  await add([]);
  expect(stale()).toEqual([...pages(), "index.html", "similarity.json"].sort());
  expect(JSON.parse(read("similarity.json"))).toEqual({ version, leads, clusters, notCompared, stale: true });
});

it("a damaged similarity.json, and a page of the instructor's own, are left as they are", async () => {
  const { add, read, write } = await graded();
  const files = { "similarity.json": "{", "similarity/index.html": "<body>Mine</body>" };
  for (const [path, text] of Object.entries(files)) write(`spifs-results/${path}`, text);
  await add(["again"]);
  expect(Object.keys(files).map(read)).toEqual(Object.values(files));
});
