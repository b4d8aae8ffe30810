// Each export, written by an installed package and run as its platform would run it.
import assert from "node:assert/strict";
import { appendFileSync, cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import type { PlatformName } from "../../grader/materials/export/container/platforms.js";
import { NODE_MAJOR } from "../../grader/materials/export/pack-grader.js";
import type { SubmissionResult } from "../../grader/results/schema.js";
import { roundPoints } from "../../grader/support/round-points.js";
import type { Installation } from "./installation.js";
import { writeNodeMirror } from "./other-node.js";

/** Grades a zip, and returns its score and all that the student reads. */
type RunExport = (it: Installation, zip: string, maxScore: number) => Promise<{ score: number; text: string }>;

const EXPORTS: Record<PlatformName, { out: string; run: RunExport }> = {
  gradescope: { out: "autograder.zip", run: runGradescope },
  prairielearn: { out: "question", run: runPrairieLearn },
  autolab: { out: "autolab", run: runAutolab },
  portable: { out: "portable", run: runPortable },
};

export const PLATFORM_NAMES = Object.keys(EXPORTS) as PlatformName[];

/** Writes every export. Those of `toRun` must give `zip` the score and the findings that `spifs grade` gave. */
export async function checkExports(
  it: Installation,
  toRun: readonly PlatformName[],
  zip: string,
  { score, maxScore, findings = [] }: SubmissionResult,
): Promise<void> {
  for (const name of PLATFORM_NAMES) await it.spifs("export", name, "--out", EXPORTS[name].out);
  for (const name of toRun) {
    const given = await EXPORTS[name].run(it, zip, maxScore);
    assert.equal(roundPoints(given.score), score, `${name} in ${it.folder}: ${given.text}`);
    for (const { rule } of findings) assert.ok(given.text.includes(`rule ${rule}`), `${name}: ${given.text}`);
  }
}

/** With the real setup.sh, which fetches its Node from a mirror on this machine. */
async function runGradescope(it: Installation, zip: string): ReturnType<RunExport> {
  const root = join(it.folder, "autograder");
  const mirror = await writeNodeMirror(join(it.folder, "mirror"), NODE_MAJOR);
  const options = { cwd: "autograder", env: { SPIFS_ROOT: root, NODEJS_ORG_MIRROR: mirror.url } };
  mkdirSync(root);
  await it.run("unzip", ["-q", "../autograder.zip", "-d", "source"], options);
  cpSync(join(root, "source/run_autograder"), join(root, "run_autograder"));
  cpSync(zip, join(root, "submission/work.zip"));
  assert.match(await it.run("bash", ["source/setup.sh"], options), new RegExp(`Node v${NODE_MAJOR}`));
  appendFileSync(mirror.archive, "damage");
  assert.match(await it.run("bash", ["source/setup.sh"], { ...options, exitCode: 1 }), /node\.tar\.gz: FAILED/);
  await it.run(join(root, "run_autograder"), [], options);
  const { score, output } = it.readJson<{ score: number; output: string }>("autograder/results/results.json");
  return { score, text: output };
}

async function runPrairieLearn(it: Installation, zip: string, maxScore: number): ReturnType<RunExport> {
  const root = join(it.folder, "question");
  cpSync(zip, join(root, "student/work.zip"));
  await it.run("sh", ["question/tests/run.sh"], { env: { SPIFS_ROOT: root } });
  const path = "question/results/results.json";
  return { score: it.readJson<{ score: number }>(path).score * maxScore, text: it.read(path) };
}

async function runAutolab(it: Installation, zip: string): ReturnType<RunExport> {
  cpSync(zip, join(it.folder, "autolab/handin.zip"));
  const text = await it.run("make", ["--no-print-directory", "-f", "autograde-Makefile"], { cwd: "autolab" });
  const { scores } = JSON.parse(text.slice(text.lastIndexOf("\n"))) as { scores: Record<string, number> };
  return { score: Object.values(scores).reduce((sum, points) => sum + points), text };
}

async function runPortable(it: Installation, zip: string): ReturnType<RunExport> {
  await it.run("node", ["portable/grade.mjs", zip, "portable-results"]);
  const { score } = it.readJson<{ score: number }>("portable-results/score.json");
  return { score, text: it.read("portable-results/junit.xml") };
}
