import { afterAll, beforeAll, expect, test } from "vitest";
import { naturalSolution } from "../../reference/sample/natural-solution.js";
import { stubFiles } from "../course/parts/read-sources.js";
import { JudgePool } from "./run/pool.js";
import { drawSheet } from "../outputs/check-offs/draw-sheet.js";
import { Draw, drawScenarios } from "../outputs/check-offs/scenarios.js";
import { keysPage, sheetsPage } from "../outputs/check-offs/pages.js";
import { failureQuestion, removalQuestion, traceQuestion } from "../outputs/check-offs/questions.js";
import { findRemovals, remove } from "../outputs/check-offs/removals.js";

const SETTINGS = { sizes: [16384], limits: { caseSeconds: 1, memoryMiB: 256 } };
const CORRECT = naturalSolution(0);
const GROWS = CORRECT.replace(
  "if (handle.position > entry.size) entry.size = handle.position;",
  "entry.size += count;",
);

let pool;
beforeAll(async () => void (pool = await JudgePool.open(1)));
afterAll(() => pool.close());

async function sheetFor(source, run = (experiment) => pool.judge(experiment)) {
  return drawSheet({ files: { "file-system.ts": source } }, SETTINGS, new Draw(1, "4411"), run);
}
const kindsOf = (questions) => questions.map(({ text }) => text.split(" ").slice(0, 2).join(" "));

test("a faulty solution is asked about calls, removed lines and its failure, and the same again for the same seed", async () => {
  const runs = [];
  const questions = await sheetFor(GROWS, async (experiment) => {
    runs.push({ experiment, observed: await pool.judge(experiment) });
    return runs.at(-1).observed;
  });
  expect(kindsOf(questions)).toEqual(["On the", "On the", "Which rule", "Which rule", "Your code"]);
  expect(questions[4].answer[0]).toMatch(/^It breaks rule W[24]: .* size/);
  expect(runs.length).toBeLessThanOrEqual(7);

  // The line that is marked is the one without which the code was run.
  for (const { code, answer } of questions.slice(2, 4)) {
    const { number, text } = code.find(({ isMarked }) => isMarked);
    expect(text).toBe(GROWS.split("\n")[number - 1]);
    const run = runs.find(({ experiment }) => experiment.files["file-system.ts"].split("\n")[number - 1] === ";");
    expect(answer[0]).toContain(`rule ${run.observed.failed[0].rule.id}:`);
  }

  const replayed = [...runs];
  expect(await sheetFor(GROWS, async () => replayed.shift().observed)).toEqual(questions);

  const sheets = [{ id: "4411", name: "<b>Ann</b>", stamp: "0", questions }];
  const cover = { course: "OS", fileName: "a.html" };
  const [sheet, key] = [sheetsPage(sheets, cover), keysPage(sheets, cover, "Check-off")];
  expect(key).toMatch(/It returns|It refuses/);
  expect(sheet).not.toMatch(/It returns|It refuses|It breaks|class="answer"|<b>Ann/);
});

test("the key says what the code does, even where that is wrong", async () => {
  const scenario = {
    diskSize: 4192,
    files: { memo: "harbour" },
    at: { memo: 2 },
    calls: [
      ["open", "memo"],
      ["write", { descriptor: "fd" }, Uint8Array.of(120, 121, 122), 2],
    ],
  };
  const files = { "file-system.ts": GROWS };
  const { traces } = await pool.judge({
    part: "base",
    files,
    settings: SETTINGS,
    scenarios: [scenario],
    cases: [],
    mostStops: 1,
  });
  expect(traceQuestion(traces[0])).toMatchObject({
    lines: ['fd = open("memo")', 'write(fd, bytes("xyz"), 2)'],
    answer: ["It returns 2.", "The size in entry 2: 7 → 9", 'Block 2: bytes 2144–2145 → "xy"'],
  });
});

test.each([
  ['"EFBIG"', ["G2", "W3", "W5"]],
  ['"EEXIST"', ["C1", "M1", "N3", "N4", "P1"]],
  ["this.checkNewName(name);", ["C1", "N1", "N3", "N4", "P1"]],
  ['"EMFILE"', ["O3"]],
])("the key accepts every rule that breaks without the line that has %s", async (text, rules) => {
  const path = "file-system.ts";
  const line = 1 + CORRECT.split("\n").findIndex((it) => it.includes(text));
  const removal = findRemovals(path, CORRECT, "").find(({ firstLine }) => firstLine === line);
  const files = { [path]: remove(CORRECT, removal) };
  const { failed } = await pool.judge({ part: "base", files, settings: SETTINGS, scenarios: [], mostStops: 1 });
  const named = ({ answer }) => [...new Set(answer.join().match(/\b[A-Z]\d\b/g))].sort();
  expect(named(removalQuestion(CORRECT, removal, failed[0], failed.slice(1)))).toEqual(rules);
  expect([...new Set(failed.map(failureQuestion).flatMap(named))].sort()).toEqual(rules);
});

test("code that hangs in many cases is still asked about calls that come back", async () => {
  const hangs = CORRECT.replace('throw new FsError("EINVAL");', "for (;;);");
  const [files, settings] = [
    { "file-system.ts": hangs },
    { ...SETTINGS, limits: { caseSeconds: 0.2, memoryMiB: 256 } },
  ];
  const scenarios = drawScenarios(new Draw(1, "a")).filter(({ calls }) => calls[0][0] === "list");
  const observed = await pool.judge({ part: "base", files, settings, scenarios, mostStops: 1 });
  expect(observed).toMatchObject({ traces: [{ outcome: { kind: "returned" } }], failed: [{ rule: { id: "G6" } }] });
});

test("code that does not build, and an untouched stub, still get five questions", async () => {
  const broken = await sheetFor(CORRECT.replace("list(): string {", "list(): string"));
  expect(kindsOf(broken)).toEqual(["Your code", ...Array(4).fill("Talk through")]);
  expect(broken[0].answer[0]).toMatch(/file-system\.ts:25/);
  expect(kindsOf(await sheetFor(stubFiles()["file-system.ts"]))).toEqual(Array(5).fill("Talk through"));
});

test("students differ in their calls, and so do seeds", () => {
  const drawn = [1, 2].flatMap((seed) =>
    ["a", "b", "c"].map((id) => JSON.stringify(drawScenarios(new Draw(seed, id)))),
  );
  expect(new Set(drawn).size).toBe(6);
});

test("only a statement of the student's that has its lines to itself is removed", () => {
  const source = [
    "function f() {",
    "  given();",
    "  a(); b();",
    "  console.log(1);",
    "  while (x) {",
    "    i++;",
    "  }",
    "  if (x) {",
    "    throw y;",
    "  }",
    "  c(); // why",
    "}",
  ].join("\r\n");
  const removals = findRemovals("f.ts", source, "given();");
  expect(removals).toMatchObject([
    { firstLine: 8, lastLine: 10, isCheck: true },
    { firstLine: 11, lastLine: 11, isCheck: false },
  ]);
  expect(remove(source, removals[0]).split("\n").slice(6, 11)).toEqual(["  }", ";", ";", ";", "  c(); // why"]);
});
