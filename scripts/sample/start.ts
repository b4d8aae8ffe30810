// `npm start`: grades the made-up sample class with the very command that an instructor would type.
import { join } from "node:path";
import { execa } from "execa";
import { projectPath } from "../../grader/support/project-path.js";
import { shownPath } from "../../grader/support/user-files.js";
import { writeSample } from "./write-sample.js";

const folder = projectPath("sample-class");
const { download, gradebook, config } = await writeSample(folder);
const out = join(folder, "results");
const flags = Object.entries({ gradebook, config, out });
const args = ["grade", shownPath(download), ...flags.flatMap(([flag, path]) => [`--${flag}`, shownPath(path)])];

console.log(`Grading a made-up class of model-written solutions:\n\n  npx spifs ${args.join(" ")}\n`);
const run = await execa(process.execPath, [projectPath("grader/bin/spifs.js"), ...args], {
  stdio: "inherit",
  reject: false,
});
process.exitCode = run.exitCode ?? 1;

const NEXT = {
  review: "mark the rest of the class by hand, in a browser",
  similar: "list the pairs that are worth a look",
  "check-offs": "write each student's questions for a five-minute talk",
};
if (run.exitCode === 0) {
  const lines = Object.entries(NEXT).map(
    ([name, what]) => `  npx spifs ${`${name} ${shownPath(out)}`.padEnd(shownPath(out).length + 14)}${what}`,
  );
  console.log(["", "After the tests:", "", ...lines].join("\n"));
}
