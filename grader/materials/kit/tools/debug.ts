// What F5 starts in VS Code: the tests and the student's code in one thread, with no vitest in between.
import { wantsColour } from "../../../../engine/report/paint.js";
import { readSourceFiles } from "../../../../engine/source-files.js";
import { runCommand } from "./kit-error.js";
import { renderRun } from "./run/render-run.js";
import { runCases } from "./run/run-cases.js";
import { selectCases } from "./run/select-cases.js";
import { sumUp } from "./run/sum-up.js";
import { SKELETON_FOLDER } from "./settings.js";

await runCommand("Give the names of tests, or none for all of them.", async (args) => {
  const names = args.flatMap((arg) => arg.match(/\S+/g) ?? []);
  const files = readSourceFiles(SKELETON_FOLDER);
  const results = await runCases(await selectCases(names, files), files);
  console.log(renderRun(sumUp(results), wantsColour(process.stdout)).join("\n"));
  process.exitCode = results.some(({ verdict }) => verdict) ? 1 : 0;
});
