import { request } from "node:http";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { ANN, CODE, COURSE, markedClass } from "../grade/marks/marked-class.fixture.js";
import { failure, graded, hostile } from "../outputs/reports/results.fixture.js";
import { gradedClass, open } from "./review.fixture.js";
import { startReview } from "./review.js";
import { listStudents } from "./view/choose-student.js";
import { maskFor } from "./view/mask-names.js";

// Its thread takes seconds to start. review.slow.spec.ts runs the real one.
vi.mock("./publisher.js", () => ({
  Publisher: class {
    request() {}
    async close() {}
  },
}));

describe("the server", () => {
  it("answers only its own page, on loopback, with the token", async () => {
    const { url } = await open((await gradedClass()).folder);
    const { origin, hostname, port } = new URL(url);
    const statusOf = (to, options) =>
      new Promise((resolve) => request(to, options, (response) => resolve(response.resume().statusCode)).end());
    expect(hostname).toBe("127.0.0.1");
    expect(await statusOf(url, { headers: { origin } })).toBe(200);
    expect(await statusOf(`${origin}/`)).toBe(403);
    expect(await statusOf(`${origin}/${"0".repeat(32)}/view`)).toBe(403);
    expect(await statusOf(url, { headers: { host: `other.example:${port}` } })).toBe(403);
    expect(await statusOf(`${url}change`, { method: "POST", headers: { origin: "http://other.example" } })).toBe(403);
    expect(await statusOf(`${url}results.json`)).toBe(404);
    expect((await fetch(`${url}change`, { method: "POST", body: "{" })).status).toBe(400);
  });

  it.each([
    [{ marker: "../x" }, "cannot name a marks file"],
    [{ marker: "NUL" }, "cannot name a marks file"],
    [{ share: "4/3" }, "--share cannot be"],
  ])("refuses %j", async (options, message) => {
    await expect(startReview("unread", options)).rejects.toThrow(message);
  });
});

describe("a change", () => {
  it("is in the marker's file at once, and is harmless when repeated", async () => {
    const { folder, read } = await gradedClass();
    const { change, score } = await open(folder);
    const mark = { part: "Style", item: "names", comment: "=x", file: "file-system.ts", line: "4" };
    for (const time of [1, 2]) expect((await change("4411", mark)).status, `time ${time}`).toBe(200);
    expect(read("marks/ta.csv").split("\r\n")).toEqual([
      "\ufeffstudent,name,part,item,points,comment,file,line,code,version",
      expect.stringMatching(/^4411,Ann Abel,Style,names,,'=x,file-system.ts,4,const x = 64;,v\w{12}$/),
      "",
    ]);
    expect(await score("4411")).toBe(108);

    await change("4411", { part: "Style", points: "5" });
    await change("4411", { part: "Style", points: "9" });
    await change("4411", { action: "remove-item", part: "Style", item: "names" });
    expect(await score("4411")).toBe(109);
    expect(read("marks/ta.csv")).toContain("Style,,,'=x,");
    expect(await (await change("4411", { part: "Style", points: "11" })).text()).toContain("maximum of 10");
  });

  it("loses nothing to a second server or a spreadsheet", async () => {
    const { folder, read, write } = await gradedClass();
    const servers = [await open(folder), await open(folder)];
    write("marks/ta.csv", "My marks\nID;Points;To do\n4412;6;ask\n");
    const comments = Array.from({ length: 6 }, (_, index) => `comment ${index}`);
    await Promise.all(comments.map((comment, index) => servers[index % 2].change("4411", { comment })));
    await servers[0].change("4411", { part: "Style", points: "7.5" });
    expect(read("marks/ta.csv")).toMatch(
      /^\ufeffMy marks\nID;Points;To do;comment;version;part\n4412;6;ask;;;\n[^]*\n4411;7,5;/,
    );
    const { marks } = (await servers[1].student("4411")).result;
    expect(marks.comments.map(({ text }) => text).sort()).toEqual(comments);
  });

  it("keeps earlier marks on the lines that they have moved to, or discards them", async () => {
    const { folder, grade, read } = await gradedClass();
    const [first, second] = [await open(folder), await open(folder, "lead")];
    for (const id of ["4411", "4412"]) await first.change(id, { item: "names", file: "file-system.ts", line: "4" });
    await first.change("4411", { comment: "Gone", file: "file-system.ts", line: "5" });
    const before = read("marks/ta.csv");
    const code = `\n\n${CODE.replace("return x", "return 1")}`;
    await grade({ 4411: code, 4412: code });
    expect((await second.view()).html.panel).toContain("The code has changed since ta marked it.");

    await second.change("4411", { action: "keep" });
    await second.change("4412", { action: "discard" });
    const { result } = await first.student("4411");
    expect(result).toMatchObject({ score: 108, marks: { parts: [{ remarks: [{ line: 6 }] }] } });
    expect(result.marks.comments).toEqual([{ text: "Gone", file: "file-system.ts", code: "return x;" }]);
    expect((await first.student("4412")).result.reason).toBe("Style is not marked yet. Run spifs review.");
    expect(read("marks/ta.csv")).toBe(before);
  });

  it("leaves the server with what a fresh reading of the files gives", async () => {
    const rules = "late: { percentPerDay: 10 }\nstudents:\n  ann@example.edu: { daysLate: 1 }\n";
    const { folder, write } = await gradedClass([ANN], COURSE + rules);
    write("marks/other.csv", "id,points\n4411,8\n");
    const [marking, reading] = [await open(folder), await open(folder)];
    const changes = fc
      .record({ part: fc.constant("Style"), comment: fc.constantFrom("", "-x") })
      .chain((common) =>
        fc
          .constantFrom(
            { item: "names" },
            { item: "repeats" },
            { points: "8" },
            { points: "full" },
            { item: "names", action: "remove-item" },
          )
          .map((change) => ({ ...common, ...change })),
      );
    for (const change of [
      ...fc.sample(changes, { seed: 13, numRuns: 12 }),
      { part: "Style", item: "settle", points: "3", comment: "Why" },
    ]) {
      await marking.change("4411", change);
      expect(await marking.view()).toEqual(await reading.view());
    }
    expect(await marking.score("4411")).toBe(93);
  });

  it("reads any comment back as it was written, under the same key", async () => {
    const { folder } = await gradedClass([ANN]);
    const [marking, reading] = [await open(folder), await open(folder, "lead")];
    const unit = fc.constantFrom(...`"',;=-\n\t é`, "\n4412,Ben Baker,Style,,3,", "4411", "\r\n");
    for (const text of fc.sample(fc.string({ unit }), { seed: 19, numRuns: 25 })) {
      expect((await marking.change("4411", { comment: `-${text}.` })).status).toBe(200);
    }
    const [written, read] = [await marking.student("4411"), await reading.student("4411")];
    const said = ({ given }) => given.map(({ key, row }) => [key, row.cells.comment.replaceAll("\r", "")]);
    expect(said(read)).toEqual(said(written));
  });

  it("removes a faulty row by the button that the page offers", async () => {
    const { folder, write } = await gradedClass([ANN]);
    write("marks/ta.csv", "id,item\n4411,nmes\n4411,names\n");
    const { view, change, score } = await open(folder);
    const [, mark] = /&quot;(\w+)&quot;}">Remove that row/.exec((await view()).html.panel);
    await change("4411", { action: "remove", mark });
    expect(await score("4411")).toBe(108);
  });

  it("follows the course file as it is edited", async () => {
    const { folder, write } = await gradedClass();
    const { change, score } = await open(folder);
    await change("4411", { item: "names" });
    write("course.yaml", COURSE.replace("-2", "-2.5"));
    expect(await score("4411")).toBe(107.5);
  });
});

describe("the view", () => {
  it("moves to the next student who is unmarked, and says when none is left", async () => {
    const { view, change } = await open((await gradedClass([ANN, graded("b"), graded("c")])).folder);
    const { student } = await view();
    await change("b", { points: "full" });
    expect((await view(`student=${student}&move=unmarked`)).title).toBe("c · spifs review");
    await change("c", { points: "full" });
    expect(await view(`student=${student}&move=unmarked`)).toMatchObject({
      student,
      message: "Nobody else is left to mark.",
    });
  });

  it("hides names, in comments too", async () => {
    const { view } = await open((await gradedClass([ANN])).folder);
    expect(JSON.stringify(await view())).toContain("Written by Ann Abel");
    expect(JSON.stringify(await view("names=hidden"))).not.toMatch(/\b(Ann|Abel|4411)\b/);
  });

  it.each([
    ["AnnAbel annabel ANNABEL abelann AbelAnn", "▒▒▒ ▒▒▒ ▒▒▒ ▒▒▒ ▒▒▒"],
    ["aabel AAbel annA ann_abel ann.abel", "▒▒▒ ▒▒▒ ▒▒▒ ▒▒▒_▒▒▒ ▒▒▒.▒▒▒"],
    ["byAnn abel2026 hw4411 annabelfs.ts", "by▒▒▒ ▒▒▒2026 hw▒▒▒ ▒▒▒.ts"],
    ["a label cannot be planned", "a label cannot be planned"],
  ])("blots a name that is run together: %s", (text, masked) => {
    expect(maskFor(ANN)(text)).toBe(masked);
  });

  it("blots whole names in code, and those that only an id or another script gives", () => {
    const named = (name) => maskFor(graded("7", {}, { students: [{ name }] }));
    expect(named("Ann Block")("class AnnBlockFs { block = ann_block }", true)).toBe("class ▒▒▒ { block = ▒▒▒ }");
    expect(named("José Núñez")("JoseNunez")).toBe("▒▒▒");
    expect(named("王小明")("// 作者王小明")).toBe("// ▒▒▒");
    expect(maskFor(graded("abelann"))("AnnAbel annabel")).toBe("▒▒▒ ▒▒▒");
  });

  it("shows what a student wrote as text", async () => {
    const student = hostile();
    const { folder, grade } = markedClass([student]);
    await grade({ [student.id]: student.id });
    const { view, change } = await open(folder);
    await change(student.id, { comment: student.id });
    for (const html of Object.values((await view()).html)) {
      expect(html).toContain("&lt;img");
      expect(html).not.toMatch(/<img|<\/script|\u202e/);
    }
  });

  it.each([
    ["skeleton/file-system.ts:5:3", 5],
    [undefined, 3],
  ])("leads from a finding at %s to line %i", async (location, line) => {
    const named = { rule: "W4", operation: "write", harm: "damage", part: "base", text: "it keeps its size" };
    const finding = {
      ...failure({ location }),
      ...named,
      alsoIn: [],
      alsoBreaks: [],
      test: "write",
      size: 1,
      cases: 0,
      cost: 6.5,
      tests: [],
    };
    const student = graded("a", { write: [failure(named), failure({ location })] }, { findings: [finding] });
    const { panel } = (await (await open((await gradedClass([student])).folder)).view()).html;
    expect(panel).toContain("−6.5</b><b>write breaks rule W4: it keeps its size");
    // Once for the finding, and once for the failure that names no rule.
    expect(panel.match(/(?<=data-show=")[^"]+/g)).toEqual([`file-0-line-${line}`, `file-0-line-${line}`]);
  });

  it("splits a class into equal shares that leave nobody out", () => {
    const students = Array.from({ length: 20 }, (_, index) => ({
      key: `${(index * 7) % 20}`,
      result: graded(`${index}`),
    }));
    const shares = [1, 2, 3].map((number) => listStudents(students, { number, of: 3 }, false));
    expect(shares.map(({ length }) => length)).toEqual([7, 7, 6]);
    expect(new Set(shares.flat()).size).toBe(20);
  });
});
