// `npm run view -- <test> [case] [size] [operation:rule]`, and `npm run view -- shell` for the last run of the shell.
import { existsSync } from "node:fs";
import { readSourceFiles } from "../../../../engine/source-files.js";
import { KitError, runCommand } from "./kit-error.js";
import { SKELETON_FOLDER } from "./settings.js";
import { chooseCase } from "./view/choose-case.js";
import { recordCase } from "./view/record-case.js";
import { pagePath, showCase, showPage } from "./view/write-page.js";

const HELP = `npm run view                     the first case that fails
npm run view -- write            the first that fails in one test
npm run view -- write 3          a case by its number, or by words of its title
npm run view -- write 3 4MiB     on a disk of that size
npm run view -- write 3 read:R1  at the call where that operation breaks that rule
npm run view -- shell            your last run of npm run shell`;

await runCommand(HELP, async (args) => {
  if (args[0] === "shell") {
    if (!existsSync(pagePath("shell")))
      throw new KitError("There is no run to show yet. Start one with npm run shell.");
    return showPage(pagePath("shell"));
  }
  const files = readSourceFiles(SKELETON_FOLDER);
  const chosen = await chooseCase(args, files);
  showCase(chosen.test, await recordCase(chosen, files));
});
