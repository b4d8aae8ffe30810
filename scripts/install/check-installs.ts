// What `npm test` cannot check, since it needs the package registry: real installs, and other versions of Node.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { EXTENSIONS } from "../../grader/course/parts/catalog.js";
import { referenceFiles } from "../../grader/course/parts/read-sources.js";
import type { Results } from "../../grader/results/schema.js";
import { projectPath } from "../../grader/support/project-path.js";
import { writeFiles } from "../../grader/support/write-files.js";
import { BASE_PART } from "../../tests/part.js";
import { folderOfNode } from "./other-node.js";

const INSTALL = ["install", "--no-audit", "--no-fund", "--prefer-offline"];
const FULL_MARKS = 140;

type Run = (file: string, args: string[], options?: { cwd?: string; env?: object }) => Promise<string>;

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "spifs café ")));
try {
  const { stdout: packed } = await execa("npm", ["pack", "--silent", "--pack-destination", scratch], {
    cwd: projectPath(),
  });
  const tarball = join(scratch, packed);
  const repository = `git+${pathToFileURL(projectPath()).href}`;
  await check("the tarball on this Node", tarball, undefined, [makeDocuments, runGradescope]);
  await check("the git URL on this Node", repository, undefined, [makeDocuments]);
  await check("the tarball on Node 22", tarball, 22, [makeDocuments, runKit]);
  await check("the tarball on Node 24", tarball, 24, [makeDocuments, runKit, runPrairieLearn]);
  await check("the tarball on Node 26", tarball, 26, [makeDocuments, runKit, runPrairieLearn]);
} finally {
  rmSync(scratch, { recursive: true });
}

/** Installs `source` in a folder of its own, grades the model answer there, and takes the further `steps`. */
async function check(
  title: string,
  source: string,
  nodeMajor: number | undefined,
  steps: ((run: Run, folder: string) => Promise<void>)[],
): Promise<void> {
  const folder = join(scratch, title);
  const nodeFolder = nodeMajor ? [await folderOfNode(nodeMajor)] : [];
  const PATH = [join(folder, "node_modules/.bin"), ...nodeFolder, process.env.PATH].join(delimiter);
  const run: Run = async (file, args, { cwd = folder, env } = {}) =>
    (await execa(file, args, { cwd, env: { PATH, GITHUB_STEP_SUMMARY: "", ...env }, all: true })).all;

  await writeFiles(folder, { "package.json": "{}" });
  await writeFiles(join(folder, "model"), referenceFiles());
  await run("npm", [...INSTALL, source]);
  const version = await run("node", ["--version"]);
  if (nodeMajor) assert.match(version, new RegExp(`^v${nodeMajor}\\.`));

  await gradeEachExtension(run, folder);
  for (const step of steps) await step(run, folder);
  console.log(`✓ ${title} (${version}): grade, ${steps.map(({ name }) => name).join(", ")}`);
}

/** One submission for each, since only the best of several would count. */
async function gradeEachExtension(run: Run, folder: string): Promise<void> {
  for (const { name, entry } of EXTENSIONS) {
    const files = Object.entries(referenceFiles()).filter(([path]) => [BASE_PART.entry, entry].includes(path));
    await writeFiles(join(folder, "class", name), Object.fromEntries(files));
  }
  const table = await run("spifs", ["grade", "class", "--sizes", "16KiB"]);
  const { submissions } = readJson<Results>(folder, "spifs-results/results.json");
  assert.deepEqual(
    submissions.map(({ score }) => score),
    EXTENSIONS.map(() => FULL_MARKS),
    table,
  );
}

async function makeDocuments(run: Run, folder: string): Promise<void> {
  await run("spifs", ["kit", "--out", "kit"]);
  await run("spifs", ["handout", "--out", "handout"]);
  await run("spifs", ["export", "gradescope", "--out", "autograder.zip"]);
  await run("spifs", ["export", "prairielearn", "--out", "question"]);
  assert.ok(
    readdirSync(join(folder, "handout"), { recursive: true, encoding: "utf8" }).some((name) => name.endsWith(".html")),
  );
  for (const path of ["kit/.gitignore", "autograder.zip", "question/info.json"])
    assert.ok(existsSync(join(folder, path)));
}

async function runKit(run: Run, folder: string): Promise<void> {
  const cwd = join(folder, "kit");
  await writeFiles(join(cwd, "skeleton"), referenceFiles());
  await run("npm", INSTALL, { cwd });
  const output = await run("npm", ["test"], { cwd });
  assert.ok(output.includes(`Score: ${FULL_MARKS} of ${FULL_MARKS}`) && !output.includes("✗"), output);
}

/** With the real setup.sh, which fetches Node 24. */
async function runGradescope(run: Run, folder: string): Promise<void> {
  const root = join(folder, "autograder");
  mkdirSync(root);
  await run("unzip", ["-q", "autograder.zip", "-d", join(root, "source")]);
  cpSync(join(root, "source/run_autograder"), join(root, "run_autograder"));
  cpSync(join(folder, "model"), join(root, "submission"), { recursive: true });
  assert.match(await run("bash", [join(root, "source/setup.sh")], { env: { SPIFS_ROOT: root } }), /Node v24/);
  const log = await run(join(root, "run_autograder"), [], { env: { SPIFS_ROOT: root } });
  assert.equal(readJson<{ score: number }>(root, "results/results.json").score, FULL_MARKS, log);
}

async function runPrairieLearn(run: Run, folder: string): Promise<void> {
  const root = join(folder, "question");
  cpSync(join(folder, "model"), join(root, "student"), { recursive: true });
  const log = await run("sh", [join(root, "tests/run.sh")], { env: { SPIFS_ROOT: root } });
  assert.equal(readJson<{ score: number }>(root, "results/results.json").score, 1, log);
}

function readJson<Shape>(folder: string, path: string): Shape {
  return JSON.parse(readFileSync(join(folder, path), "utf8")) as Shape;
}
