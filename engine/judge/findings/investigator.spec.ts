import { expect, it } from "vitest";
import { judgeScripts } from "../judge.fixture.js";

const readsTwice = ({ mount }) => {
  const fs = mount({ notes: "hello" });
  const fd = fs.open("notes");
  for (const data of ["he", "ll"]) fs.expectRead(fd, data);
};

it.each([
  [["read returns 0"], ["read T2"], ["T2"]],
  [["read ignores the position"], ["read R1"], ["R1"]],
  // Under `scoring: rules`, the hidden one was never charged, and such marks stay.
  [["read returns 0", "read ignores the position"], ["read R1", "read T2"], ["T2"]],
])("a broken convention hides no other bug: %j", async (bugs, findings, charged) => {
  const { brief, ledger } = await judgeScripts(bugs, [readsTwice]);
  expect(brief).toEqual(findings);
  expect(ledger.charges.filter(({ why }) => why === "broken").map(({ rule }) => rule)).toEqual(charged);
});
