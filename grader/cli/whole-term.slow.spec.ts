// The story of docs/term.md, through the real command and the real tests.
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, it, vi } from "vitest";
import { referenceFiles } from "../course/parts/read-sources.js";
import { zip } from "../grade/intake/intake.fixture.js";
import { REFERENCE, referenceWith } from "../grade/run/solutions.fixture.js";
import { outputsOf } from "../grade/term.fixture.js";
import { workspace } from "./cli.fixture.js";

const FAT = referenceFiles()["extensions/fat.ts"];
const BUGGY = referenceWith("list", 'return "";');
const COURSE = `sizes: 16KiB
partTwo: { mode: required }
limits: { caseSeconds: 60 }
late: { percentPerDay: 10, daysIfTimeUnknown: 1 }
`;
const EXPORT = `Student,ID,SIS Login ID,Section,SPIFS (9001)
    Points Possible,,,,150
"Abel, Ann",4411,aabel,A,
"Baker, Ben",4412,bbaker,A,
"Cole, Cy",4413,ccole,A,
"Diaz, Di",4414,ddiaz,A,
`;

it("a whole term loses no student and no mark", async () => {
  const { folder, spifs, write, read, results } = workspace({ "course.yaml": COURSE, "export.csv": EXPORT });
  const out = join(folder, "spifs-results");

  /** Runs a command, checks that every output gives the `expected` scores, and returns what it printed. */
  async function step(args, expected) {
    const { stdout, stderr, exitCode } = await spifs(args);
    expect(exitCode, stderr).toBe(0);
    const { submissions } = results();
    expect(Object.fromEntries(submissions.map(({ id, score }) => [id, score]))).toEqual(expected);
    const rows = (name) => parse(read(`spifs-results/${name}`), { columns: true, bom: true });
    expect(rows("scores.csv").map(({ id, score }) => [id, +score])).toEqual(
      submissions.map(({ id, score }) => [id, score]),
    );
    expect(rows("export-filled.csv").flatMap(({ ID, "SPIFS (9001)": grade }) => (ID ? [[ID, +grade]] : []))).toEqual(
      submissions.map(({ id, score, maxScore }) => [id, expect.closeTo((150 * score) / maxScore, 1)]),
    );
    const pages = readdirSync(join(out, "students")).map((name) => read(`spifs-results/students/${name}`));
    expect(pages.map((page) => +/Score: <\/span><b>([\d.]+)/.exec(page)[1])).toEqual(
      submissions.map(({ score }) => score),
    );
    return stdout;
  }

  // The first download.
  const first = {
    "abelann_4411_101_file-system.ts": BUGGY,
    "abelann_4411_102_fat.ts": FAT,
    "bakerben_4412_103_file-system.ts": REFERENCE,
  };
  write("submissions.zip", await zip(first));
  const scores = { 4411: expect.toSatisfy((score) => score > 100 && score < 140), 4412: 100 };
  await step(["grade", "submissions.zip", "--gradebook", "export.csv"], scores);
  scores[4411] = results().submissions[0].score;
  rmSync(join(folder, "submissions.zip"));

  // A late batch, in which Ben has sent the same file again. The run is killed while Cy's endless loop is tested.
  const late = (cy) =>
    zip({ "colecy_LATE_4413_201_file-system.ts": cy, "bakerben_LATE_4412_202_file-system.ts": REFERENCE });
  write("late.zip", await late(referenceWith("format", "for (;;);")));
  const [before, kept] = [outputsOf(out), readdirSync(join(out, "record/sources")).length];
  const killed = spifs(["grade", "late.zip", "--add"]);
  await vi.waitFor(() => expect(readdirSync(join(out, "record/sources")).length).toBeGreaterThan(kept), {
    timeout: 120_000,
  });
  killed.kill("SIGKILL");
  await killed;
  expect(outputsOf(out)).toEqual(before);
  write("late.zip", await late(REFERENCE));
  expect(await step(["grade", "late.zip", "--add"], Object.assign(scores, { 4413: 86 }))).toContain("same source");

  // Ann uploads only the file that she fixed, a day late.
  write("again.zip", await zip({ "abelann_LATE_4411_301_file-system-1.ts": REFERENCE }));
  const again = await step(["grade", "again.zip", "--add"], { ...scores, 4411: 126 });
  expect(again).toMatch(/abelann \(4411\): [\d.]+\/140 → 126\/140, because of new work and lateness/);
  scores[4411] = 126;

  // Di sends a file by email. The instructor forgets --add, and is told the way back.
  write("mail/file-system.ts", REFERENCE);
  const emailed = ["grade", "mail/file-system.ts", "--student", "ddiaz"];
  const slip = (await spifs(emailed)).stdout;
  expect(slip).toContain("left out 3 earlier students");
  await step(/npx spifs (restore .*)/.exec(slip)[1].split(" "), scores);
  await spifs([...emailed, "--add"]);
  expect(read("spifs-results/export-filled.csv")).toMatch(/4414,ddiaz,A,107\.14/);

  // New weights, and a regrade that ends in an adjustment. Then the upload, into a fresh export.
  write(
    "course.yaml",
    `${COURSE}weights: { list: 16 }\nstudents: { bbaker: { adjustments: [{ points: 3, reason: Regrade }] } }`,
  );
  write("final.csv", EXPORT);
  const { stdout } = await spifs(["grade", "--add", "--gradebook", "final.csv"]);
  expect(stdout).toContain("Run now: 0");
  expect(stdout).toContain("bakerben (4412): 100/140 → 113/150, because of weights and an adjustment");
  expect(read("spifs-results/final-filled.csv")).toMatch(/4411,.*,135\s.*4412,.*,113\s.*4413,.*,95\s.*4414,.*,110\s/s);
  expect((await spifs(["restore"])).stdout.match(/submissions?\./g).length).toBe(6);
});
