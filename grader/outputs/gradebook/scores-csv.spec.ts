import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { submission } from "../../grade/policy/submission.fixture.js";
import { scoresCsv } from "./scores-csv.js";

const scored = (part: string, name: string, score: number) => ({
  part,
  name,
  score,
  maxScore: 40,
  sizes: [],
  failures: [],
});

test("each part and test has a column, and a review has no score", () => {
  const ada = submission("007", 31.5, {
    students: [{ name: "Lovelace, Ada" }, { username: "jose" }],
    late: { days: 1, penalty: 10 },
    adjustments: [{ points: -2.5, reason: "No report" }],
    parts: [{ name: "base", title: "", score: 4, maxScore: 100 }],
    tests: [scored("base", "create", 4), scored("fat", "chains", 40)],
  });
  expect(scoresCsv({ submissions: [submission("b", null), ada] }).split("\n")).toEqual([
    "id,name,status,score,max,days late,late penalty,adjustments,part: base,create,fat: chains,reason",
    "b,,needs-review,,100,,,,,,,It is a .rar archive.",
    '007,"Lovelace, Ada & jose",graded,31.5,100,1,10,-2.5,4,4,40,No report',
    "",
  ]);
});

test.each(["=1+1", "+1+1", "-1+1", "@SUM(1)", " =1", "\t=1", "\r=1", "＝1", "a;=1", "a\n=1", "a;-SUM(1)"])(
  "%j is no formula, whichever separator a spreadsheet expects",
  (text) => {
    const csv = scoresCsv({ submissions: [submission(text, null, { students: [{ name: text }], reason: text })] });
    const [, row = []] = parse(csv);
    expect(row[0]?.replaceAll("'", "")).toBe(text);
    expect(row.flatMap((cell) => cell.split(/[;\t\r\n]/)).filter((cell) => /^\s*[=+\-@＝]/.test(cell))).toEqual([]);
  },
);
