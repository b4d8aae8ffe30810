import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { execa } from "execa";
import { readUsage } from "../../engine/sandbox/process-usage.js";
import { resultsSchema } from "../../grader/results/schema.js";
import { projectPath } from "../../grader/support/project-path.js";

const SAMPLE_EVERY_MS = 100;

export interface Timing {
  seconds: number;
  /** Of the grader's own process, with its judging threads and without the sandboxes. */
  peakMiB: number;
  fullMarks: number;
}

/** Runs `spifs grade` on `folder`/class, from start to exit, as an instructor would. */
export async function timeGrading(folder: string): Promise<Timing> {
  const start = performance.now();
  const run = execa(process.execPath, [projectPath("grader/bin/spifs.js"), "grade", "class", "--out", "out"], {
    cwd: folder,
  });
  let peakBytes = 0;
  const sample = async (): Promise<void> => {
    peakBytes = Math.max(peakBytes, (await readUsage(run.pid ?? 0))?.memoryBytes ?? 0);
  };
  const sampler = setInterval(sample, SAMPLE_EVERY_MS);
  await run.finally(() => clearInterval(sampler));
  const seconds = (performance.now() - start) / 1000;

  const { submissions } = resultsSchema.parse(JSON.parse(await readFile(join(folder, "out", "results.json"), "utf8")));
  const fullMarks = submissions.filter(({ score, maxScore }) => score === maxScore).length;
  return { seconds, peakMiB: peakBytes / 2 ** 20, fullMarks };
}
