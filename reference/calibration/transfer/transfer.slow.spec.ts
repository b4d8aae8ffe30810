import { expect, it } from "vitest";
import { formatSize } from "../../../engine/disk-size.js";
import { narrowFs } from "../../../tests/extensions/transfer/host/narrow-fs.js";
import { MOST_BYTES, MOST_FILES, MOST_OPEN } from "../../../tests/extensions/transfer/host/scratch-folder.js";
import { part } from "../../../tests/extensions/transfer/part.js";
import { referenceFiles, stubFiles } from "../../../grader/course/parts/read-sources.js";
import * as experiment from "../../../grader/materials/kit/tools/experiment/measure.js";
import { renderPage } from "../../../grader/materials/kit/tools/experiment/page.js";
import { runExperiment } from "../../../grader/materials/kit/tools/experiment/run-experiment.js";
import { renderTable } from "../../../grader/materials/kit/tools/experiment/table.js";
import { checkExtension } from "../extension-grades.fixture.js";

// The page asks that part one goes by the disk's block size. One that does not loses marks there, and only there.
const dueLosses = (partOne) => (partOne.includes("1024") ? ["transfer-block-size"] : []);
const { reference, page, firstFailureOf } = await checkExtension(
  part,
  ["importFile", "exportFile", "usage"],
  dueLosses,
);

it("the page lists exactly the functions of node:fs that there are, and the real limits", () => {
  const supplied = Object.keys(narrowFs()).filter((name) => name.endsWith("Sync"));
  expect(new Set(page.match(/\w+Sync/g))).toEqual(new Set(supplied));
  expect(page).toContain(`at most ${MOST_FILES} files and ${formatSize(MOST_BYTES)}, with ${MOST_OPEN} open`);
  const { DISK_SIZE, FILE_COUNT, SMALLEST_FILE, LARGEST_FILE } = experiment;
  expect(page).toContain(`a disk of ${formatSize(DISK_SIZE)}`);
  expect(page).toContain(`${FILE_COUNT} files of ${SMALLEST_FILE} to ${LARGEST_FILE} bytes`);
});

it.each([
  ["import lets Node's errors through", "threw Error: ENOENT: no such file or directory, '/scratch/nothing'"],
  ["a failed export leaves half a file", 'on the host a file "/scratch/photo.jpg" appeared'],
])("when %s, the failure says so, without the real folder's path", async (bug, reason) => {
  const failure = await firstFailureOf(bug);
  expect(failure.reason).toContain(reason);
  expect(JSON.stringify(failure)).not.toContain("scratch-");
});

it("the experiment accounts for every file, and shows both costs of a block size", async () => {
  const rows = await runExperiment(referenceFiles(), [1024, 32_768]);
  const [small, large] = rows;
  for (const row of rows) expect(row.stored + row.tooBig + row.noRoom).toBe(experiment.FILE_COUNT);
  expect(small).toMatchObject({ blocks: 1000, noRoom: 0 });
  expect(small.tooBig).toBeGreaterThan(0);
  expect(large).toMatchObject({ blocks: 31, stored: 31, tooBig: 0 });
  expect(large.wastedPercent).toBeGreaterThan(small.wastedPercent);
  expect(renderTable(rows).split("\n")[2]).toMatch(/^ +32,768 +31 +31 +0 +89 /);
  expect(renderPage(rows).match(/<rect/g)).toHaveLength(8);
});

it("a block size that stores no file gets a dash, not NaN", () => {
  const counts = { blockSize: 16, blocks: 9, stored: 0, tooBig: 120, noRoom: 0, wastedBytes: 0 };
  const rows = [{ ...counts, wastedPercent: NaN, importMicroseconds: NaN, exportMicroseconds: NaN }];
  expect(renderTable(rows)).toMatch(/ 0 +– +– +–$/);
  expect(renderPage(rows)).not.toContain("NaN");
});

it.each([
  ["is not written", stubFiles()[part.entry], "importFile is not implemented yet"],
  ["loses bytes", reference.replace("data, data.length", "data, 1"), "did not come back as it went in"],
])("the experiment measures no code that %s", async (_, source, reason) => {
  await expect(runExperiment({ ...referenceFiles(), [part.entry]: source }, [1024])).rejects.toThrow(reason);
});
