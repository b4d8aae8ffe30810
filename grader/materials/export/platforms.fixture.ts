import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Uint8ArrayReader, Uint8ArrayWriter, ZipReader } from "@zip.js/zip.js";
import { execa } from "execa";
import { findProgram } from "../../../engine/sandbox/find-program.js";
import { projectPath } from "../../support/project-path.js";
import { writeFiles } from "../../support/write-files.js";

/** Unpacks an autograder as Gradescope does. A link to this project's esbuild stands in for what setup.sh fetches. */
export async function installGradescope(zipFile, root) {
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

/** Lays out a job as PrairieLearn does, and takes its command from info.json. */
export function installPrairieLearn(question, root) {
  cpSync(join(question, "tests"), join(root, "tests"), { recursive: true });
  const { entrypoint } = JSON.parse(readFileSync(join(question, "info.json"), "utf8")).externalGradingOptions;
  const command = entrypoint.map((word) => word.replace(/^\/grade\//, `${root}/`));
  return container(root, { grader: "tests", uploads: "student", command });
}

/** Its PATH has no bubblewrap, as a platform's has none. */
function container(root, { grader, uploads, command: [file, ...args] }) {
  const bin = join(root, "bin");
  mkdirSync(bin);
  symlinkSync(process.execPath, join(bin, "node"));
  for (const name of ["cp", "mkdir"]) symlinkSync(findProgram([name]), join(bin, name));
  const resultFile = join(root, "results/results.json");
  return {
    root,
    resultFile,
    grader: join(root, grader),
    /** Runs the entry point on an upload of `files`. With none, there is not even a folder. */
    async run(files = {}) {
      for (const folder of [uploads, "results"]) rmSync(join(root, folder), { recursive: true, force: true });
      await writeFiles(join(root, uploads), files);
      const env = { PATH: bin, SPIFS_ROOT: root };
      const { all: log } = await execa(file, args, { cwd: root, env, extendEnv: false, all: true });
      const text = readFileSync(resultFile, "utf8");
      return { result: JSON.parse(text), text, log };
    },
  };
}
