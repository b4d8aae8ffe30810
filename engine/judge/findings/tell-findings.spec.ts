import { expect, it } from "vitest";
import { judgeScripts } from "../judge.fixture.js";

const MISSED = "a call went ahead where it should have refused";
const creates =
  (name) =>
  ({ mount, call }) => (mount({ first: "1", second: "2" }), call("create", name));

it.each([
  [
    "entry 0 is not taken",
    ["first", "second"],
    true,
    `${MISSED}, but only when the new name belonged to the file in the first entry`,
  ],
  ["entry 0 is not taken", ["first", "new"], true, MISSED],
  ["entry 0 is not taken", ["first", "second"], false, MISSED],
  ["no name is taken", ["first", "second"], true, MISSED],
])("when %s, and %j are tried (hidden: %s), the summary is: %s", async (bug, names, hidden, summary) => {
  const { findings } = await judgeScripts([bug], names.map(creates), { hidden });
  expect(findings).toMatchObject([{ summary }]);
});
