import { expect, it } from "vitest";
import * as model from "../../solution/extensions/permissions.js";
import * as stub from "../../../skeleton/extensions/permissions.js";
import * as layout from "../../../tests/extensions/permissions/flags-layout.js";
import { part } from "../../../tests/extensions/permissions/part.js";
import { checkExtension } from "../extension-grades.fixture.js";

const { page, firstFailureOf } = await checkExtension(part, ["getFlags", "setFlags", "listAll"]);

it("the stub, the model answer, the tests and the page agree on the format", () => {
  const { PermissionsFileSystem, ...constants } = stub;
  expect(model).toMatchObject(constants);
  expect(layout).toMatchObject(constants);
  for (const flag of ["HIDDEN", "READ_ONLY", "APPEND_ONLY"])
    expect(page).toMatch(new RegExp(`${flag}\` +\\| ${stub[flag]} `));
  expect(page).toContain(`1 to ${stub.LONGEST_NAME} characters`);
  expect(page).toContain(`byte ${stub.FLAGS_OFFSET} of each`);
});

it.each([
  [
    "rename wipes the flags with the old name",
    'flags of "journal" to be h--, but they are ---',
    "a new name overwrite",
  ],
  ["create still takes a name of 15 characters", "refuse with EINVAL, but it went ahead", "how long may a name be"],
  ["a read-only file can be removed", "refuse with EACCES, but it went ahead", "which flags forbid"],
])("when %s, the failure says so", async (bug, reason, hint) => {
  const failure = await firstFailureOf(bug);
  expect(failure.reason).toContain(reason);
  expect(failure.hint).toContain(hint);
});
