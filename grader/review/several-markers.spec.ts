import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { ANN, CODE, COURSE } from "../grade/marks/marked-class.fixture.js";
import { waiting } from "../outputs/reports/results.fixture.js";
import { gradedClass, open } from "./review.fixture.js";

// Its thread takes seconds to start. review.slow.spec.ts runs the real one.
vi.mock("./publisher.js", () => ({
  Publisher: class {
    request() {}
    async close() {}
  },
}));

const settle = (points, comment = "Why", part = "Style") => ({ part, item: "settle", points, comment });
const onLine = (line) => ({ file: "file-system.ts", line });
const reason = async (marker) => (await marker.student("4411")).result.reason;
const remarks = async (marker) => (await marker.student("4411")).result.marks.parts[0].remarks;

/** Al gives Ann 8 and Bo gives her 5. */
async function disputed() {
  const made = await gradedClass([ANN]);
  const [al, bo] = [await open(made.folder, "al"), await open(made.folder, "bo")];
  await al.change("4411", { part: "Style", item: "names", ...onLine("4") });
  await bo.change("4411", { part: "Style", points: "5" });
  return { ...made, al, bo };
}

describe("a settlement", () => {
  it("overrules the one that its marker saw, which stays in its file, and both are told", async () => {
    const { al, bo, read } = await disputed();
    await al.change("4411", settle("7", "First"));
    const before = read("marks/al.csv");
    expect((await bo.view()).html.panel).toContain("This replaces al&#x27;s 7 (“First”).");
    await bo.change("4411", settle("6", "Second"));
    expect(read("marks/al.csv")).toBe(before);
    expect(await al.score("4411")).toBe(106);
    expect((await remarks(al)).map(({ text }) => text)).toEqual(["Second", "Names are unclear."]);
    expect((await al.view()).html.panel).toMatch(/overruled a mark of yours for.*Ann Abel.*Overruled by bo/);

    await al.change("4411", settle("7", "First"));
    expect(await bo.score("4411")).toBe(107);
  });

  it.each(["Style", "tests"])("of %s disagrees with one that its marker did not see", async (part) => {
    const { al, bo } = await disputed();
    const stale = await bo.look("4411");
    await al.change("4411", settle("7", "Why", part));
    const text = `The marks for ${part} disagree: al settles on 7, bo settles on 6.`;
    expect(await (await stale(settle("6", "Why", part))).json()).toMatchObject({ remark: text });
    expect(await reason(al)).toContain(text);
  });

  it.each([true, false])("disagrees with an item that crossed it (the item came first: %s)", async (isFirst) => {
    const { al, bo } = await disputed();
    const [marking, settling] = [await al.look("4411"), await bo.look("4411")];
    const steps = [() => marking({ item: "repeats" }), () => settling(settle("7"))];
    for (const step of isFirst ? steps : steps.reverse()) await step();
    expect(await reason(al)).toContain("bo settles on 7, al gives 5.");
    await bo.change("4411", settle("7"));
    expect(await al.score("4411")).toBe(107);
  });

  it("refuses items while it stands, and outlasts a changed rubric and kept marks", async () => {
    const { al, bo, write, grade } = await disputed();
    await al.change("4411", settle("4"));
    await bo.change("4411", settle("7"));
    expect(await (await al.change("4411", { item: "repeats" })).text()).toContain("Style is settled at 7.");
    write("course.yaml", COURSE.replace("-2", "-1"));
    await grade({ 4411: `\n${CODE}` });
    await al.change("4411", { action: "keep" });
    expect(await al.score("4411")).toBe(107);
    expect(await remarks(al)).toEqual([
      { text: "Why" },
      { item: "names", text: "Names are unclear.", file: "file-system.ts", line: 5, code: "const x = 64;" },
    ]);
  });

  it("of the tests can be made again by another marker", async () => {
    const { folder } = await gradedClass([waiting("4411", "It is a .rar archive.")], "");
    const [al, bo] = [await open(folder, "al"), await open(folder, "bo")];
    await al.change("4411", settle("80", "Run by hand", "tests"));
    expect((await bo.view()).html.panel).toContain("Settle the tests again");
    await bo.change("4411", settle("85", "Run again", "tests"));
    expect((await al.student("4411")).result).toMatchObject({ score: 85, adjustments: [{ reason: "Run again" }] });
  });
});

it("keeps the reason for a review apart from a dispute over marks", async () => {
  const { folder } = await gradedClass([ANN, waiting("4412", "It is a .rar archive.")]);
  const [al, bo] = [await open(folder, "al"), await open(folder, "bo")];
  for (const id of ["4411", "4412"]) {
    await al.change(id, { part: "Style", points: "8" });
    await bo.change(id, { part: "Style", points: "5" });
  }
  const [ann, other] = [await al.student("4411"), await al.student("4412")];
  expect([ann.result.status, ann.doubt]).toEqual(["needs-review", undefined]);
  expect(other.result.reason).toMatch(/^It is a \.rar archive\. .+ Run spifs review\.$/);
  expect(other.doubt).toBe("It is a .rar archive.");
});

describe("another marker's row", () => {
  it("cannot be removed, but can be set aside until it is mended", async () => {
    const { folder, write, read } = await gradedClass([ANN]);
    const rows = "id,item,comment\n4411,nmes,Keep me\n4411,repeats,\n";
    write("marks/other.csv", rows);
    const { view, change, score, student } = await open(folder);
    const [{ mark }] = (await student("4411")).problems;
    expect((await view()).html.panel).toMatch(/Keep me.*Set that row aside/);
    expect(await (await change("4411", { action: "remove", mark })).text()).toContain("nobody else can remove it");
    await change("4411", { action: "set-aside", mark });
    expect([await score("4411"), read("marks/other.csv")]).toEqual([107, rows]);
    write("marks/other.csv", rows.replace("nmes", "names"));
    expect(await score("4411")).toBe(105);
  });

  it("is not discarded unseen, nor once it has been kept", async () => {
    const { al, bo, grade } = await disputed();
    await grade({ 4411: `\n${CODE}` });
    const stale = await bo.look("4411");
    await al.change("4411", { action: "keep" });
    expect(await (await stale({ action: "discard" })).text()).toContain("just been kept or discarded");
    expect(await reason(al)).toContain("al gives 8, bo gives 5");
  });
});

describe("a marker's own marks", () => {
  it("lose their reason with their points", async () => {
    const marker = await open((await gradedClass([ANN])).folder);
    await marker.change("4411", { points: "3", comment: "Unreadable" });
    await marker.change("4411", { points: "9" });
    expect([await marker.score("4411"), await remarks(marker)]).toEqual([109, []]);
  });

  it("are removed by a second tab only where that showed them", async () => {
    const marker = await open((await gradedClass([ANN])).folder);
    const item = { part: "Style", item: "names" };
    await marker.change("4411", { ...item, ...onLine("4") });
    const stale = await marker.look("4411");
    await marker.change("4411", { ...item, ...onLine("5") });
    expect((await (await stale({ action: "remove-item", ...item })).json()).remark).toContain("another tab");
    expect(await remarks(marker)).toMatchObject([{ line: 5 }]);
  });

  it("are not undone over a later change", async () => {
    const { change, score } = await open((await gradedClass([ANN])).folder);
    await change("4411", { id: "first", points: "3" });
    await change("4411", { points: "9" });
    expect(await (await change("4411", { action: "undo", of: "first" })).text()).toContain("cannot be undone");
    expect(await score("4411")).toBe(109);
  });
});

it("changes no file but the marker's own, and undo puts that back row for row", async () => {
  const { al, bo, grade, folder } = await disputed();
  const reader = await open(folder, "al");
  const rowsOf = ({ marksFile }) =>
    readFileSync(marksFile, "utf8")
      .replace(/,*\r\n/g, "\n")
      .split("\n")
      .slice(1);
  const changes = fc.constantFrom(
    ...[{ item: "names", ...onLine("4"), comment: "Why x?" }, { item: "repeats" }, { points: "8" }, settle("7")],
    ...[{ points: "full" }, settle("2"), { action: "remove-item", item: "names" }, { action: "remove" }],
    ...[{ action: "keep" }, { action: "discard" }],
  );
  const steps = fc.sample(fc.tuple(fc.boolean(), changes, fc.nat()), { seed: 19, numRuns: 36 });
  let undone = 0;
  for (const [index, [isAl, change, pick]] of steps.entries()) {
    if (index % 9 === 8) await grade({ 4411: "\n".repeat(index) + CODE });
    const [marker, other] = isAl ? [al, bo] : [bo, al];
    const { given } = await marker.student("4411");
    const step = { part: "Style", mark: given[pick % given.length]?.key, ...change };
    const before = [rowsOf(marker), readFileSync(other.marksFile)];
    const response = await marker.change("4411", { ...step, id: `${index}` });
    if (response.ok && (await response.json()).canUndo) {
      await marker.change("4411", { action: "undo", of: `${index}` });
      undone++;
    }
    expect(rowsOf(marker), `step ${index}`).toEqual(before[0]);
    await marker.change("4411", step);
    expect(readFileSync(other.marksFile), `step ${index}`).toEqual(before[1]);
    expect(await al.view(), `step ${index}`).toEqual(await reader.view());
  }
  expect(undone).toBeGreaterThan(10);
});

it("brings each marker's server back on the port that it had", async () => {
  const { folder } = await gradedClass([ANN]);
  const portOf = ({ url }) => new URL(url).port;
  const first = [await open(folder, "al"), await open(folder, "bo")];
  for (const server of first) await server.close();
  expect([await open(folder, "bo", {}), await open(folder, "al", {})].map(portOf)).toEqual(first.map(portOf).reverse());
  expect([first[0].hasMoved, (await open(folder, "al", {})).hasMoved]).toEqual([false, true]);
});
