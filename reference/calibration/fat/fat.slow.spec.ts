import { expect, it, onTestFinished } from "vitest";
import * as model from "../../solution/extensions/fat.js";
import { Disk } from "../../../skeleton/base/index.js";
import * as stub from "../../../skeleton/extensions/fat.js";
import * as format from "../../../tests/extensions/fat/fat-format.js";
import { part } from "../../../tests/extensions/fat/part.js";
import { JudgePool } from "../../../grader/grade/run/pool.js";
import { losses, quickJob, REFERENCE } from "../../../grader/grade/run/solutions.fixture.js";
import { applyEdits } from "../../../grader/calibrate/apply-edits.js";
import { checkExtension } from "../extension-grades.fixture.js";

const { reference, page, firstFailureOf, findingsOf } = await checkExtension(part, ["freeBlocks"]);

it("the stub, the model answer, the tests and the page agree on the format", () => {
  const { FatFileSystem, ...constants } = stub;
  expect(FatFileSystem.name).toBe(part.className);
  expect(model).toMatchObject(constants);
  expect(format).toMatchObject(constants);
  expect(page).toContain(`\`FREE\`, ${stub.FREE} `);
  expect(page).toContain(`\`END\`, ${stub.END} `);
  expect(page).toContain(`its \`start\` is ${stub.NO_START}`);
});

it.each([
  ["16 KiB", 16 * 2 ** 10],
  ["4 MiB", 4 * 2 ** 20],
])("the page has the right N and T for %s", (label, size) => {
  const disk = new Disk(size);
  expect(page).toContain(`${label} has N = ${disk.entryCount} and T = ${format.tableBlocks(disk)}`);
});

it.each([
  ["remove forgets the last block", "1 block leaked, neither free nor in a file: number 3"],
  ["a copy shares the original's chain", 'the chain of "twin" (4) shares block 4 with "poem"'],
  ["the last block points at itself", 'the chain of "poem" (3 → 4 → 5 → 5) loops back to block 5'],
  ["the last block is left marked free", "has block 5, which is marked free"],
  ["a slot holds a byte offset", "leads to 4456, which is no block"],
  ["a file that ends at a block edge gets another block", "1024 bytes, which take 1 block, but its chain has 2"],
  ["format marks the table's own blocks free", "block 0 holds the table, so its slot must be END, but it is 0"],
  ["create keeps the start that was left in the entry", '"fresh" is empty, so its start must be 0'],
])("when %s, the checker says so", async (bug, reason) => {
  expect((await firstFailureOf(bug)).reason).toContain(reason);
});

it("a needless ENOSPC gets a hint about blocks, and shows how many were free", async () => {
  const failure = await firstFailureOf("create wants a free block");
  expect(failure.hint).toContain("how many new blocks");
  expect(failure.steps.join("\n")).toContain("free blocks: 0");
});

it.each([
  ["remove frees the chain before it sees that the file is open", "every check before the first change"],
  ["the last block is left marked free", "the slot of a file's last block"],
])("when %s, the hint fits the call as well as the flaw", async (bug, hint) => {
  expect((await firstFailureOf(bug)).hint).toContain(hint);
});

it.each([
  ["a file that ends at a block edge gets another block", "write FA5"],
  ["an overwrite cuts the file short", "write FA3"],
  ["copy rounds the size up to whole blocks", "copy FA4"],
])("a chain that is too long is damage only if a file is wrong: when %s, it is %s", async (bug, finding) => {
  expect((await findingsOf(bug))[0]).toBe(finding);
});

// Calibration cannot hold this bug: the default sizes have too few blocks to show it.
it("slots that are read as 16 bits cost marks on a disk of more than 32768 blocks", async () => {
  const source = applyEdits(reference, [["getInt32", "getInt16"]]);
  const pool = await JudgePool.open(1);
  onTestFinished(() => pool.close());
  const job = quickJob(REFERENCE, { sizes: [16 * 2 ** 10, 40 * 2 ** 20] }, { [part.entry]: source });
  expect(losses(await pool.judge({ ...job, part: part.name }))).toEqual(["fat-read"]);
});
