import { expect, test } from "vitest";
import { disguise, pasteMethods } from "./disguise.fixture.js";
import { findLeads } from "./find-leads.js";
import { similarityPages } from "./pages.js";
import { sideBySide } from "./side-by-side.js";
import { PART_ONES } from "./solutions.fixture.js";

const { reference, natural } = PART_ONES;
const work = (id, source) => ({ id, name: id, files: { "file-system.ts": source } });
const viewOf = (a, b) => findLeads([work("a", a), work("b", b)]).leads.map((it) => sideBySide(it.a, it.b))[0];

test("each function stands beside its copy, whatever their order", () => {
  const { rows } = viewOf(reference, disguise(reference, 1, { kinds: ["reorder"] }));
  expect(rows.length).toBeGreaterThan(10);
  for (const [left, right] of rows) expect(right.lines[0].text.trim()).toBe(left.lines[0].text.trim());
});

test("pasted lines are marked, and the student's own are not", () => {
  const { files } = viewOf(reference, pasteMethods(reference, PART_ONES["last-first.ts"], ["read", "write"]));
  const isMarked = (text) => files[1][0].lines.find((line) => line.text.includes(text)).isShared;
  expect(["Math.max(entry.size, end)", "this.cursors.push"].map(isMarked)).toEqual([true, false]);
});

test("names and code stay text, and no page accuses anyone", () => {
  const hostile = "</li><script>alert(1)</script>\u202e";
  const pages = similarityPages(
    findLeads([work(hostile, `/* ${hostile} */${natural}`), work("b", natural)]),
    "OS",
    "0",
  );
  expect([...pages.keys()]).toEqual(["lead-1.html", "index.html"]);
  for (const html of pages.values()) {
    expect(html).toContain("&lt;script&gt;");
    expect(html).not.toMatch(/<script|\u202e|plagiar|cheat|guilt/i);
  }
});
