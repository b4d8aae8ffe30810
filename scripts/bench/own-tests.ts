// `npx tsx scripts/bench/own-tests.ts`: the processor time of a student's own tests, beside that of part one. Linux only.
import { readFileSync } from "node:fs";
import type { Job } from "../../engine/judge/judge-part.js";
import { OWN_LIMITS, OWN_TESTS, TESTS_PATH } from "../../engine/own-tests/limits.js";
import { defaultCourse } from "../../grader/course/load-course.js";
import { JudgePool } from "../../grader/grade/run/pool.js";
import { projectPath } from "../../grader/support/project-path.js";
import { correctPartOne } from "./classes.js";

const ROUNDS = 5;
const TICKS_PER_SECOND = 100;

const { limits, seed } = defaultCourse();
const settings = { limits, seed };
const testing = (text: string): Job => ({ part: OWN_TESTS, files: { [`${TESTS_PATH}mine.test.ts`]: text }, settings });

const everyBug = readFileSync(projectPath("reference/own-tests/model-written.test.ts"), "utf8")
  .replace("../../skeleton/", "../skeleton/")
  .replace("../../tests/", "./");

/** They catch nothing, so every case is tried on every bug. */
const atTheLimits = `import { BaseTest } from "./base-test.js";
export class Long extends BaseTest {
  name = "long";
  define() {
    for (let n = 0; n < ${OWN_LIMITS.cases}; n++) this.case("case " + n, () => {
      const fs = this.mount({ notes: "" });
      const fd = fs.open("notes");
      for (let call = 2; call < ${Math.floor(OWN_LIMITS.calls / OWN_LIMITS.cases)}; call++) fs.writeAll(fd, "x");
    });
  }
}`;

const JOBS: Record<string, Job> = {
  "A correct part one": { part: "base", files: correctPartOne(0).files, settings },
  "Tests that catch every bug": testing(everyBug),
  "Tests at the limits on cases and calls": testing(atTheLimits),
};

// The kernel passes a sandbox's time on to this process only if no bubblewrap stands between them.
const pool = await JudgePool.open(1, { bubblewrap: undefined });
try {
  const seconds = new Map<string, number>();
  // The first round only warms the judge up. The jobs take turns, so that a change of load meets them all.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [name, job] of Object.entries(JOBS)) {
      const start = processorSeconds();
      const { ownTests } = await pool.judge(job);
      if (ownTests?.dropped.length) throw new Error(`${name}: ${JSON.stringify(ownTests.dropped)}`);
      if (round > 0) seconds.set(name, (seconds.get(name) ?? 0) + (processorSeconds() - start) / ROUNDS);
    }
  }
  for (const [name, mean] of seconds) console.log(`${name}: ${mean.toFixed(2)} s`);
} finally {
  await pool.close();
}

/** Of this process and of its children that have ended. */
function processorSeconds(): number {
  const fields = readFileSync("/proc/self/stat", "utf8").split(") ").at(-1)?.split(" ") ?? [];
  return fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks), 0) / TICKS_PER_SECOND;
}
