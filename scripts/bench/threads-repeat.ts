// `npx tsx scripts/bench/threads-repeat.ts [runs] [jobs]`: do the verdicts on threads come out the same every time?
// Each run has a seed and a sandbox of its own. More jobs than cores make a loaded machine.
import { availableParallelism, loadavg } from "node:os";
import { applyEdits } from "../../grader/calibrate/apply-edits.js";
import { defaultCourse } from "../../grader/course/load-course.js";
import { referenceFiles } from "../../grader/course/parts/read-sources.js";
import { JudgePool } from "../../grader/grade/run/pool.js";
import { classics } from "../../reference/calibration/threads/faulty.js";
import { part } from "../../tests/extensions/threads/part.js";

const [runs = 50, jobs = availableParallelism()] = process.argv.slice(2).map(Number);
if (![runs, jobs].every((count) => Number.isInteger(count) && count > 0)) {
  console.error("Give the runs and the jobs as whole numbers, as in: npx tsx scripts/bench/threads-repeat.ts 50 6");
  process.exit(2);
}

const files = referenceFiles();
const pool = await JudgePool.open(jobs);
try {
  console.log(`Node ${process.version} on ${availableParallelism()} cores, ${jobs} jobs`);
  for (const { name, edits, hint } of [...classics, { name: "the reference", edits: [], hint: undefined }]) {
    const source = applyEdits(files[part.entry] ?? "", edits);
    const verdicts = await Promise.all(
      Array.from({ length: runs }, (_, run) => isJudgedRightly(source, run + 1, hint)),
    );
    const right = verdicts.filter(Boolean).length;
    const verdict = hint === undefined ? "passes every case" : "fails for that reason";
    console.log(`${name}: ${verdict} in ${right} of ${runs} runs, at a load of ${loadavg()[0]?.toFixed(1)}`);
    if (right < runs) process.exitCode = 1;
  }
} finally {
  await pool.close();
}

/** With a `hint`, the first failure must give it. Without, there must be no failure. */
async function isJudgedRightly(source: string, seed: number, hint: string | undefined): Promise<boolean> {
  const { buildError, tests } = await pool.judge({
    part: part.name,
    files: { ...files, [part.entry]: source },
    settings: { limits: defaultCourse().limits, seed },
    stopAtFirstFailure: true,
  });
  const [failure] = tests.flatMap(({ failures }) => failures);
  return buildError === undefined && (hint === undefined ? failure === undefined : failure?.hint === hint);
}
