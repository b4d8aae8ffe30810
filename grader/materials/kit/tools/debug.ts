// What F5 starts in VS Code: the tests and the student's code in one thread, with no vitest in between.
import { wantsColour } from "../../../../engine/report/paint.js";
import { readSourceFiles } from "../../../../engine/source-files.js";
import { runCommand } from "./kit-error.js";
import { runCases } from "./run/case-runner.js";
import { renderRun } from "./run/render-run.js";
import { selectCases } from "./run/select-cases.js";
import { SKELETON_FOLDER } from "./settings.js";

await runCommand("Give the names of tests, or none for all of them.", async (args) => {
  const names = args.flatMap((arg) => arg.match(/\S+/g) ?? []);
  const files = readSourceFiles(SKELETON_FOLDER);
  const records = await runCases(await selectCases(names, files), files);
  const scope = names.length === 0 ? "all" : "tests";
  console.log(renderRun(records, { colour: wantsColour(process.stdout), scope }).join("\n"));
  process.exitCode = records.some(({ verdict }) => verdict) ? 1 : 0;
});
