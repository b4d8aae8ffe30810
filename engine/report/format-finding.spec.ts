import { stripVTControlCharacters } from "node:util";
import { expect, it } from "vitest";
import { HARMS } from "../rule.js";
import { findingsForStudent, findingTitle, formatFinding } from "./format-finding.js";

const FINDING = {
  ...{ rule: "W4", operation: "write", harm: "damage", part: "base", text: "overwriting inside a file keeps its size" },
  ...{ alsoIn: [], alsoBreaks: [], hidden: false, summary: "a file was not as it should be after a call" },
  steps: ['fd = open("notes")', "write(fd, [61 62 63], 3)"],
  reason: 'expected the size of "notes" to stay 10, but it is 13',
  hint: "does a write always make the file longer?",
  ...{ test: "write", case: "overwriting keeps the size", size: 16384 },
  ...{ cases: 14, tests: ["write", "lifecycle", "capacity"], command: "npm run view -- write 3" },
};

it("tells the rule, the calls, one hint, the cases and the command", () => {
  expect(formatFinding(FINDING)).toEqual([
    "✗ write breaks rule W4: overwriting inside a file keeps its size   damages files",
    "",
    '    fd = open("notes")',
    "    write(fd, [61 62 63], 3)",
    '    ↑ expected the size of "notes" to stay 10, but it is 13',
    "",
    "  hint: does a write always make the file longer?",
    "  fails 14 cases in write, lifecycle and capacity",
    "  step through it: npm run view -- write 3",
  ]);
});

it.each([80, 50])("keeps a title of any length, and its harm, within %i columns", (width) => {
  for (let words = 0; words < 40; words++) {
    const finding = { ...FINDING, harm: "result", text: `it${" ends".repeat(words)}` };
    const lines = formatFinding(finding, { colour: words % 2 === 0, width }).map(stripVTControlCharacters);
    const heading = lines.slice(0, lines.indexOf(""));
    expect(Math.max(...heading.map(({ length }) => length))).toBe(width);
    expect(heading.join(" ").replaceAll(/ +/g, " ")).toBe(`✗ ${findingTitle(finding)} ${HARMS.result}`);
  }
});

it("prints no control character that a solution has thrown", () => {
  expect(formatFinding({ ...FINDING, reason: "\x1b[2Jgone" }).join("\n")).not.toContain("\x1b");
});

it("short of everything, no value of a hidden case reaches a student", () => {
  const hidden = { ...FINDING, hidden: true, steps: ["SECRET"], reason: "SECRET", location: "SECRET" };
  const shown = (level) => findingsForStudent([hidden, FINDING], level);
  expect(shown("everything")).toEqual([hidden, FINDING]);
  expect(shown("hints")).toEqual([expect.objectContaining({ rule: "W4", hint: FINDING.hint }), FINDING]);
  expect(JSON.stringify(shown("hints"))).not.toContain("SECRET");
  expect(shown("scores")).toEqual([FINDING]);
});
