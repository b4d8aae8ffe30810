import { crc32 } from "node:zlib";
import { expect, it } from "vitest";
import * as model from "../../solution/extensions/checksums.js";
import * as stub from "../../../skeleton/extensions/checksums.js";
import { part } from "../../../tests/extensions/checksums/part.js";
import * as layout from "../../../tests/extensions/checksums/trailer-layout.js";
import { checkExtension } from "../extension-grades.fixture.js";

const { page, firstFailureOf } = await checkExtension(part, ["crc32", "scrub"]);

const onPage = (value: number): string => `\`0x${value.toString(16).toUpperCase().padStart(8, "0")}\``;

it("the stub, the model answer, the tests and the page agree on the format", () => {
  const { ChecksumsFileSystem, POLYNOMIAL, ...offsets } = stub;
  expect(ChecksumsFileSystem.name).toBe(part.className);
  expect(model).toMatchObject({ POLYNOMIAL, ...offsets });
  expect(layout).toMatchObject(offsets);
  expect(page).toContain(`at most ${stub.CAPACITY} bytes`);
  expect(page).toContain(`size ${stub.LENGTH_OFFSET} ${stub.CRC_OFFSET} 1024`);
  expect(page).toContain(onPage(POLYNOMIAL));
});

it.each([
  ["none", ""],
  ["one zero byte", "\0"],
  ["`123456789` in ASCII", "123456789"],
])("the page's check value for %s is zlib's", (label, data) => {
  expect(page).toContain(`| ${label} | ${onPage(crc32(data))} |`);
});

it.each([
  ["the CRC is signed", "to return 3421780262 (0xcbf43926), but it returned -873187034", "signed or unsigned"],
  ["create writes no trailer", 'expected "notes" to be sound, but it is damaged', "a new file its trailer"],
  ["a partial write hides damage", "refuse with EIO, but it returned 5", "the old bytes"],
  ["a damaged file cannot be replaced", "to go ahead, but it refused with EIO", "any old byte"],
  ["the length is never checked", "expected scrub to name [ 'a', 'c', 'd' ]", "a length that is wrong"],
  ["the CRC is that of the last write alone", 'expected "notes" to be sound', "which bytes does the CRC cover"],
])("when %s, the failure says so", async (bug, reason, hint) => {
  const failure = await firstFailureOf(bug);
  expect(failure.reason).toContain(reason);
  expect(failure.hint).toContain(hint);
});

it.each(["scrub stops at the first damaged file", "the CRC is stored big-endian"])(
  "when %s, scrub's answer alone suggests no hint",
  async (bug) => {
    const failure = await firstFailureOf(bug);
    expect(failure.reason).toContain("expected scrub to name");
    expect(failure.hint).toBeUndefined();
  },
);

it("a failure says which bit flipped", async () => {
  const failure = await firstFailureOf("copy passes the damage on");
  expect(failure.steps.join("\n")).toMatch(/bit \d+ of the data of "notes" has flipped/);
});
