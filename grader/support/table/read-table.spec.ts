import { join } from "node:path";
import fc from "fast-check";
import writeExcelFile from "write-excel-file/universal";
import { expect, it } from "vitest";
import { workspace } from "../../cli/cli.fixture.js";
import { undoDefuse } from "./cells.js";
import { readTable } from "./read-table.js";
import { writeTable } from "./write-table.js";

const HEADER = "student,points,comment\n";
const recognise = (header) => (header.includes("student") && header.includes("points")) || undefined;

function reader() {
  const { folder, write } = workspace();
  return async (content) => {
    write("t", content);
    return (await readTable(join(folder, "t"), { what: "table", flag: "--table", recognise })).rows;
  };
}

it.each([
  ["a quote that a later one closes badly", '1,9,\n2,-1,"unclear\n3,-4,copied\n4,-1,say "size"\n', "3: A stray quote"],
  ["a quote that inches close", '1,-1,"unclear\r\n2,-4,copied\r\n3,-1,a disk of 3.5"\r\n', "2: A quote makes line 3"],
  ["ditto marks", 'ann,9,good\nben,9,"\ncy,9,"\n', "3: A quote makes line 4"],
  ["a swallowed row that is short", '4411,-1,"unclear\n4412, -4\n"\n', "2: A quote makes line 3"],
  ["a quote that is never closed", '1,9,"two\nlines"\n2,8,"open\n3,7,\n', "4: A quote is never closed"],
  ["a quote that swallows cells", '1,"9,say "size"\n', "2: A stray quote"],
  ["quotes that a space undoes", ' "Abel, Ann",9\n', "2: A stray quote"],
  ["a name without quotes", "ben,8,\nAbel, Ann,9,\n", "3: There are 3 columns"],
  ["a decimal comma", "1,8,\n2,7,5,\n", "3: There are 3 columns"],
  ["another separator", "1,8,\n2;7;good\n", '3: It separates cells with ";"'],
  ["another separator and a decimal comma", "1,8,\n2;7,5;good\n", '3: It separates cells with ";"'],
  ["a second header", "1,8,\npoints,student,comment\n7,2,\n", "3: It is a second header"],
])("%s is refused with its line", async (_fault, rows, message) => {
  await expect(reader()(HEADER + rows)).rejects.toThrow(`, line ${message}`);
});

it.each([
  [`4411,9,\n${HEADER}ben,8,good\n`, "1: It looks like a student's row"],
  ["student,points,points\n1,9,8\n", '1: Two columns are headed "points"'],
  ['student,points,"comment\n1,9,\n2,8,3.5"\n', "1: A quote makes line 2"],
])("the header in %j is refused with its line", async (text, message) => {
  await expect(reader()(text)).rejects.toThrow(`, line ${message}`);
});

it.each([
  ['1,9,call it "size"', 'call it "size"'],
  ['1,9,"size" is unclear', '"size" is unclear'],
  ['1,9,a disk of 3.5"', 'a disk of 3.5"'],
  ['1,9,"Good.\nBut first, second, third\nread(fd,buffer,3)"', "Good.\nBut first, second, third\nread(fd,buffer,3)"],
  ['1,9,"bytes:\n 1,2,3"', "bytes:\n 1,2,3"],
  ["1,9,good,,", "good"],
])("%j has one reading", async (row, comment) => {
  const rows = await reader()(`Course:,CS 350\n${HEADER}${row}\n2,8,\n`);
  expect(rows.map((cells) => cells.slice(0, 3))).toEqual([
    ["1", "9", comment],
    ["2", "8", ""],
  ]);
});

it("a workbook with two sheets that fit is refused", async () => {
  const sheet = (name, id) => ({
    sheet: name,
    data: [
      ["student", "points"],
      [id, "9"],
    ].map((row) => row.map((value) => ({ value }))),
  });
  const bytesOf = async (...sheets) => Buffer.from(await (await writeExcelFile(sheets).toBlob()).arrayBuffer());
  await expect(reader()(await bytesOf(sheet("A", "1"), sheet("B", "2")))).rejects.toThrow("2 sheets");
  expect(await reader()(await bytesOf(sheet("A", "1"), sheet("Copy", "1")))).toEqual([["1", "9"]]);
});

it("whatever comment we write is read back, even one that looks like rows", async () => {
  const read = reader();
  const piece = fc.constantFrom("\n", "\r\n", ",", ";", '"', " ", "4412", "-4", "ben", "\n4412,-4,x", "\n'ben,1,");
  const comment = fc.array(piece, { maxLength: 8 }).map((pieces) => `x${pieces.join("")}`);
  const property = fc.asyncProperty(fc.array(comment, { minLength: 1, maxLength: 3 }), async (comments) => {
    const rows = comments.map((text, at) => [String(4411 + at), "9", text]);
    const saved = await read(writeTable([["student", "points", "comment"], ...rows]));
    expect(saved.map((cells) => cells.map(undoDefuse))).toEqual(rows);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

it("stray quotes never make a row vanish", async () => {
  const read = reader();
  const comment = fc.array(fc.constantFrom('"', "word", " "), { maxLength: 3 }).map((pieces) => pieces.join(""));
  const ids = fc.constantFrom(["4411", "4412", "4413"], ["ann", "ben", "cy"], ["Ann Abel", "Ben O'Neil", "Zoë Li"]);
  const property = fc.asyncProperty(ids, fc.tuple(comment, comment, comment), async (students, comments) => {
    const text = HEADER + students.map((id, at) => `${id},-${at},${comments[at]}\n`).join("");
    const outcome = await read(text).then((rows) => rows.map(([id]) => id), String);
    expect(outcome).toEqual(typeof outcome === "string" ? expect.stringMatching(/, line \d: .*quote/) : students);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});
