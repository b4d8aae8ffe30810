// Each platform as its source or its documentation lays out a job, and reads the result.
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Uint8ArrayReader, Uint8ArrayWriter, ZipReader } from "@zip.js/zip.js";
import { execa, execaSync } from "execa";
import { onTestFinished } from "vitest";
import { findProgram } from "../../../engine/sandbox/find-program.js";
import { projectPath } from "../../support/project-path.js";
import { writeFiles } from "../../support/user-files.js";
import { usageOf } from "./usage.fixture.js";

const INSTALLERS = {
  Gradescope: installGradescope,
  PrairieLearn: installPrairieLearn,
  Autolab: installAutolab,
  portable: installPortable,
};

/** Exports the course in `folder` for each platform. Each comes with the `advice` that the command printed. */
export async function installAll(folder) {
  const platforms = {};
  for (const [name, install] of Object.entries(INSTALLERS)) {
    const out = name === "Gradescope" ? "autograder.zip" : `${name} export`;
    const { stdout: advice } = await spifsIn(folder, "export", name.toLowerCase(), "--out", out);
    platforms[name] = { ...(await install(join(folder, out), join(folder, `${name} job`))), advice };
  }
  return platforms;
}

/** What `spifs grade` gives each of `uploads`. */
export async function gradeAll(folder, uploads) {
  for (const [name, files] of Object.entries(uploads)) await writeFiles(join(folder, "class", name), files);
  await spifsIn(folder, "grade", "class");
  return JSON.parse(readFileSync(join(folder, "spifs-results/results.json"), "utf8")).submissions;
}

function spifsIn(cwd, ...args) {
  return execa(process.execPath, [projectPath("grader/bin/spifs.js"), ...args], { cwd });
}

/** A link to this project's esbuild stands in for what setup.sh fetches. */
async function installGradescope(zipFile, root) {
  const zip = new ZipReader(new Uint8ArrayReader(new Uint8Array(readFileSync(zipFile))), { useWebWorkers: false });
  for (const entry of await zip.getEntries()) {
    const path = join(root, "source", entry.filename);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, await entry.getData(new Uint8ArrayWriter()), { mode: entry.executable ? 0o755 : 0o644 });
  }
  cpSync(join(root, "source/run_autograder"), join(root, "run_autograder"));
  mkdirSync(join(root, "source/node_modules"));
  symlinkSync(projectPath("node_modules/esbuild"), join(root, "source/node_modules/esbuild"));
  return container(root, { grader: "source", uploads: "submission", command: [join(root, "run_autograder")] });
}

function installPrairieLearn(question, root) {
  cpSync(join(question, "tests"), join(root, "tests"), { recursive: true });
  const { entrypoint } = JSON.parse(readFileSync(join(question, "info.json"), "utf8")).externalGradingOptions;
  const command = entrypoint.map((word) => word.replace(/^\/grade\//, `${root}/`));
  return container(root, { grader: "tests", uploads: "student", command });
}

/** The first of an upload's files becomes handin.zip. Students see everything that make prints. */
function installAutolab(folder, root) {
  cpSync(join(folder, "autograde-Makefile"), join(root, "Makefile"));
  cpSync(join(folder, "autograde.tar"), join(root, "autograde.tar"));
  const tar = (...args) => execaSync(findProgram(["tar"]), args, { cwd: root });
  tar("-xf", "autograde.tar");
  return container(root, {
    grader: "autograde",
    command: [findProgram(["make"])],
    async place(files) {
      rmSync(join(root, "handin.zip"), { force: true });
      for (const data of Object.values(files).slice(0, 1)) writeFileSync(join(root, "handin.zip"), data);
    },
    read: (output) => ({ result: readAutolab(output), seen: output }),
    // Of two files of one name in a tar, the later counts.
    onChange: (path) => tar("-rf", "autograde.tar", join("autograde", path)),
  });
}

/** Autolab puts quotes round every word that a colon follows, and then parses the last line. */
export function readAutolab(output) {
  const last = output.trimEnd().split("\n").at(-1);
  return JSON.parse(last.replace(/([a-zA-Z0-9]+):/g, '"$1":'));
}

/** Students may see the job's log as well as its three files. */
export function installPortable(folder, root) {
  cpSync(folder, join(root, "grader"), { recursive: true });
  const text = (name) => readFileSync(join(root, "results", name), "utf8");
  return container(root, {
    grader: "grader/spifs",
    uploads: "work",
    command: [process.execPath, "grader/grade.mjs", "work"],
    read: (log) => ({
      result: { ...JSON.parse(text("score.json")), feedback: text("feedback.txt"), ...readJUnit(text("junit.xml")) },
      seen: log + ["score.json", "feedback.txt", "junit.xml"].map(text).join(),
    }),
  });
}

const READ_JUNIT = `
import json, sys
from junitparser import JUnitXml
[suite] = JUnitXml.fromstring(sys.stdin.buffer.read())
counts = lambda: [suite.tests, suite.failures, suite.errors, suite.skipped]
stated = counts()
suite.update_statistics()
assert stated == counts(), "the suite's counts are wrong"
problems = lambda case: [{"kind": type(it).__name__, "message": it.message, "text": it.text} for it in case.result]
print(json.dumps({"tests": [{"name": case.name, "problems": problems(case)} for case in suite]}))`;

/** With Debian's python3-junitparser, which refuses XML that is not well formed. */
export function readJUnit(xml) {
  return JSON.parse(execaSync("/usr/bin/python3", ["-c", READ_JUNIT], { input: xml }).stdout);
}

/** Its PATH has no bubblewrap, as a platform's has none. */
function container(root, { grader, uploads, command: [file, ...args], ...ways }) {
  const bin = join(root, "bin");
  mkdirSync(bin);
  symlinkSync(process.execPath, join(bin, "node"));
  for (const name of ["cp", "mkdir", "rm", "cat", "echo", "tar"]) symlinkSync(findProgram([name]), join(bin, name));
  const {
    place = (files) => {
      rmSync(join(root, uploads), { recursive: true, force: true });
      return writeFiles(join(root, uploads), files);
    },
    read = () => {
      const seen = readFileSync(join(root, "results/results.json"), "utf8");
      return { result: JSON.parse(seen), seen };
    },
    onChange = () => undefined,
  } = ways;
  /** Runs the entry point on an upload of `files`. With none, there is not even a folder. */
  async function start(files = {}, env = {}) {
    rmSync(join(root, "results"), { recursive: true, force: true });
    await place(files);
    const options = { cwd: root, env: { PATH: bin, SPIFS_ROOT: root, ...env }, extendEnv: false };
    const job = execa(file, args, { ...options, all: true, reject: false });
    const [{ all: log, exitCode }, usage] = await Promise.all([job, usageOf(job)]);
    return { log, exitCode, usage };
  }
  return {
    root,
    grader: join(root, grader),
    start,
    /** Also reads the result, as the platform would. */
    async run(files, env) {
      const ending = await start(files, env);
      return { ...read(ending.log), ...ending };
    },
    /** Changes one of the grader's files until the test ends. */
    tamper(path, change) {
      const write = (text) => {
        writeFileSync(join(root, grader, path), text);
        onChange(path);
      };
      const text = readFileSync(join(root, grader, path), "utf8");
      onTestFinished(() => write(text));
      write(change(text));
    },
  };
}
