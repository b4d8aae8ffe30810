import { expect, it } from "vitest";
import * as model from "../../solution/extensions/directories.js";
import { BLOCK_SIZE } from "../../../skeleton/base/index.js";
import * as stub from "../../../skeleton/extensions/directories.js";
import { part } from "../../../tests/extensions/directories/part.js";
import * as format from "../../../tests/extensions/directories/tree-format.js";
import { checkExtension } from "../extension-grades.fixture.js";

const { page, firstFailureOf, findingsOf } = await checkExtension(part, ["mkdir", "rmdir"]);

it("the stub, the model answer, the tests and the page agree on the format", () => {
  const { DirectoriesFileSystem, ...constants } = stub;
  expect(model).toMatchObject(constants);
  expect(format).toMatchObject({
    MASTER: stub.DIRECTORY_TYPE + stub.MASTER_NUMBER,
    RECORD_SIZE: stub.RECORD_SIZE,
    NUMBER_OFFSET: stub.NUMBER_OFFSET,
    RECORDS_PER_DIRECTORY: Math.floor(BLOCK_SIZE / stub.RECORD_SIZE),
  });
  expect(page).toContain(`at most ${format.RECORDS_PER_DIRECTORY} names`);
  expect(page).toContain(`${BLOCK_SIZE % stub.RECORD_SIZE} spare bytes`);
  expect(page).toContain(`The master directory is \`${format.MASTER}\``);
});

it.each([
  ["remove frees the record and leaks the inode", /inode "f\d+" is in use, but no path leads to it/],
  ["a move leaves the old record", /"\/done\/final" and "\/docs\/essay" both name inode \d+/],
  ["numbers are written big-endian", /"\/docs" names inode 16777216, which does not exist/],
  ["a new number is checked only against those of files", /inodes "\w+" and "\w+" have the same number/],
  ["format leaves the master directory's records zeroed, not free", /record 0 of "\/" is neither free nor well named/],
])("when %s, the checker says what is broken", async (bug, reason) => {
  expect((await firstFailureOf(bug)).reason).toMatch(reason);
});

it.each(["a name matches any that begins with it", "the last inode is never looked at"])(
  "a look-up that every operation shares is not told of for each, when %s",
  async (bug) => expect([1, 2]).toContain((await findingsOf(bug)).length),
);
