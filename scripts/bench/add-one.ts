// `node --import tsx scripts/bench/add-one.ts`, or with a class size. It times one late student joining a graded class.
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { resultsSchema } from "../../grader/results/schema.js";
import { writeFiles } from "../../grader/support/user-files.js";
import { zipFiles, type ZipFile } from "../../grader/support/zip.js";
import { naturalSolution } from "../../reference/sample/natural-solution.js";
import { MACHINE, startSpifs } from "./timings.js";

const RUNS = 3;
const BUGS = ["create", "list", "rename", "remove", "copy", "close", "read", "write"];

const size = Number(process.argv[2] ?? 500);
if (!Number.isInteger(size) || size < 1) {
  console.error("Give the class size as a whole number, such as 500.");
  process.exit(2);
}

const folder = await mkdtemp(join(tmpdir(), "spifs-bench-"));
try {
  console.log(MACHINE);
  const everyone = Array.from({ length: size + RUNS }, (_, n) => n);
  await writeFiles(folder, {
    "submissions.zip": await zipFiles(everyone.slice(0, size).map(handIn)),
    "export.csv": ["Student,ID,Section,SPIFS (1)", "Points Possible,,,100", ...everyone.map(gradebookRow)].join("\n"),
  });
  console.log(`${size} students: ${await timeRun(["submissions.zip", "--gradebook", "export.csv"], size)}`);
  await rm(join(folder, "submissions.zip"));
  for (const n of everyone.slice(size)) {
    await writeFiles(folder, { "late.zip": await zipFiles([handIn(n)]) });
    console.log(`One more, with --add: ${await timeRun(["late.zip", "--add"], n + 1)}`);
  }
} finally {
  await rm(folder, { recursive: true });
}

/** Every solution differs, and every fourth has a broken operation, since failures are most of what is written. */
function handIn(n: number): ZipFile {
  const solution = naturalSolution(n);
  const header = new RegExp(String.raw`^\s*(?:override )?${BUGS[(n >> 2) % BUGS.length]}\(.*\{$`, "m");
  const data = n % 4 < 3 ? solution : solution.replace(header, '$&\nthrow new Error("a bug");');
  return { path: `madeup${n}_${1000 + n}_${9000 + n}_file-system.ts`, data };
}

function gradebookRow(n: number): string {
  return `Made up ${n},${1000 + n},A,`;
}

async function timeRun(args: string[], students: number): Promise<string> {
  const start = performance.now();
  await startSpifs(["grade", ...args], folder);
  const seconds = (performance.now() - start) / 1000;
  const json = await readFile(join(folder, "spifs-results/results.json"), "utf8");
  const graded = resultsSchema.parse(JSON.parse(json)).submissions.filter(({ status }) => status === "graded");
  if (graded.length !== students) throw new Error(`${graded.length} students were graded, not ${students}`);
  const fullMarks = graded.filter(({ score, maxScore }) => score === maxScore).length;
  return `${seconds.toFixed(1)} s, ${fullMarks} with full marks, results.json of ${(json.length / 2 ** 20).toFixed(0)} MiB`;
}
