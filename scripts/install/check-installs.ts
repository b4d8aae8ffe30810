// What `npm test` cannot check, since it needs the package registry: real installs, and other versions of Node and npm.
import assert from "node:assert/strict";
import { existsSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { referenceFiles } from "../../grader/course/parts/read-sources.js";
import type { PlatformName } from "../../grader/materials/export/container/platforms.js";
import { editedSolution, OVERWRITE_GROWS } from "../../grader/materials/kit/kit.fixture.js";
import type { Results, SubmissionResult } from "../../grader/results/schema.js";
import { writeFiles } from "../../grader/support/user-files.js";
import { zipFiles } from "../../grader/support/zip.js";
import { Installation, NPM_INSTALL, type Source, type Versions } from "./installation.js";
import { folderOfNode, folderOfNpm, NEWER_NODES, TOO_OLD_NODE } from "./other-node.js";
import { gradeEachExtension, runOtherCommands, writeHandouts } from "./run-commands.js";
import { checkExports } from "./run-exports.js";
import { ONE_JOB, twoAtATime } from "./two-at-a-time.js";

/** Of the extensions, threads leans hardest on Node. compare-nodes.ts takes the others through each version. */
const COURSE = "sizes: 16KiB\nscoring: rules\npartTwo: { mode: required, offered: [threads] }";
const EXTENSION = "extensions/threads.ts";

const MODEL = { ...editedSolution(), [EXTENSION]: referenceFiles()[EXTENSION] ?? "" };
const FAULTY = { ...MODEL, ...editedSolution(OVERWRITE_GROWS) };
const ZIP = "submission.zip";

interface Check extends Versions {
  source: Source;
  /** Every export is written, and these are run too. Gradescope's brings Node 24, wherever it starts. */
  exports: PlatformName[];
  more?: (it: Installation) => Promise<void>;
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "spifs café ")));
try {
  await writeFiles(scratch, { [ZIP]: await zipFiles(Object.entries(FAULTY).map(([path, data]) => ({ path, data }))) });
  for (const major of [...NEWER_NODES, TOO_OLD_NODE]) await folderOfNode(major);
  const everyCommand = (it: Installation): Promise<void> => runOtherCommands(it, ["grade", "kit", "handout", "export"]);
  const checks: Check[] = [
    {
      source: "tarball",
      npm: 10,
      exports: ["gradescope", "portable"],
      async more(it) {
        for (const step of [gradeEachExtension, everyCommand, refuseOldNode]) await step(it);
        await writeHandouts(it, { withPdf: true });
      },
    },
    { source: "git URL", node: 24, npm: 12, exports: ["prairielearn"] },
    { source: "tarball", node: 26, npm: 12, exports: ["prairielearn", "autolab", "portable"] },
    { source: "git URL", npm: 10, exports: ["autolab"], more: everyCommand },
    { source: "tarball", node: 22, npm: 11, exports: ["portable"] },
  ];
  for (const major of new Set(checks.flatMap(({ npm }) => npm ?? []))) await folderOfNpm(major);
  const [first, ...others] = await twoAtATime(checks, check);
  for (const other of others) assert.deepEqual(other, first);
  console.log("✓ all of them give the same verdicts, in the kit and in a grade");
} finally {
  rmSync(scratch, { recursive: true });
}

/** Follows a solution with one bug from the kit to a grade and to the exports. Returns the verdicts on it. */
async function check({ source, exports, more, ...versions }: Check): Promise<object> {
  const title = `the ${source} with npm ${versions.npm}`;
  const it = await Installation.of(source, join(scratch, title), versions);
  await writeFiles(it.folder, { "course.yaml": COURSE });
  const kit = await runKit(it);
  const graded = await grade(it);
  await checkExports(it, exports, join(scratch, ZIP), graded);
  await writeHandouts(it, { withPdf: false });
  await more?.(it);
  console.log(`✓ ${title} (${await it.run("node", ["--version"])}), and its exports for ${exports.join(", ")}`);
  return { kit, score: graded.score, tests: graded.tests, findings: graded.findings };
}

async function runKit(it: Installation): Promise<string[]> {
  const [cwd, kit] = ["kit", join(it.folder, "kit")];
  await it.spifs("kit", "--out", cwd);
  assert.ok(existsSync(join(kit, ".gitignore")));
  await writeFiles(join(kit, "skeleton"), FAULTY);
  await it.run("npm", NPM_INSTALL, { cwd });
  const output = await it.run("npm", ["test"], { cwd, exitCode: 1 });
  assert.match(output, /✗ write breaks rule W4[^]*Score: 1[1-3]\d[.\d]* of 140/);
  return output.split("\n").filter((line) => /[✓✗]|Score: /.test(line));
}

/** Returns the result of the solution with the bug. */
async function grade(it: Installation): Promise<SubmissionResult> {
  await writeFiles(join(it.folder, "class/faulty"), FAULTY);
  await writeFiles(join(it.folder, "class/model"), MODEL);
  const table = await it.spifs("grade", "class", ...ONE_JOB);
  const [faulty, model] = it.readJson<Results>("spifs-results/results.json").submissions;
  assert.equal(model?.score, 140, table);
  assert.ok(faulty?.findings?.[0]?.rule === "W4", table);
  return faulty;
}

async function refuseOldNode(installation: Installation): Promise<void> {
  const it = await installation.onNode(TOO_OLD_NODE);
  const sentence = String.raw`Node ${TOO_OLD_NODE}\.[\d.]+ is too old: install Node [\d.]+ or later from \S+`;
  const alone = new RegExp(`^${sentence}$`);
  assert.match(await it.run("spifs", ["grade", "class"], { exitCode: 2 }), alone);
  assert.match(await it.run("npm", ["test", "--silent"], { cwd: "kit", exitCode: 1 }), alone);
  assert.match(await it.run("node", ["portable/grade.mjs", "class/model"], { exitCode: 2 }), alone);
  const env = { SPIFS_ROOT: join(it.folder, "question") };
  assert.match(await it.run("sh", ["question/tests/run.sh"], { env }), alone);
}
