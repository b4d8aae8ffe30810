// `npm start`: grades the made-up sample class with the very command that an instructor would type.
import { join } from "node:path";
import { execa } from "execa";
import { projectPath } from "../../grader/support/project-path.js";
import { shownPath } from "../../grader/support/shown-path.js";
import { writeSample } from "./write-sample.js";

const folder = projectPath("sample-class");
const { download, gradebook, config } = await writeSample(folder);
const flags = Object.entries({ gradebook, config, out: join(folder, "results") });
const args = ["grade", shownPath(download), ...flags.flatMap(([flag, path]) => [`--${flag}`, shownPath(path)])];

console.log(`Grading a made-up class of model-written solutions:\n\n  npx spifs ${args.join(" ")}\n`);
const run = await execa(process.execPath, [projectPath("grader/bin/spifs.js"), ...args], {
  stdio: "inherit",
  reject: false,
});
process.exitCode = run.exitCode ?? 1;
