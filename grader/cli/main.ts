import { constants } from "node:os";
import yargs from "yargs";
import { hideBin } from "yargs/helpers";
import { plainText } from "../../engine/report/plain-text.js";
import { ownManifest } from "../support/manifests.js";
import { UserError } from "../support/user-error.js";
import { calibrateCommand } from "./calibrate-command.js";
import { checkOffsCommand } from "./check-offs-command.js";
import { exportCommand } from "./export-command.js";
import { gradeCommand } from "./grade-command.js";
import { handoutCommand } from "./handout-command.js";
import { initCommand } from "./init-command.js";
import { kitCommand } from "./kit-command.js";
import { reviewCommand } from "./review-command.js";
import { similarCommand } from "./similar-command.js";
import { restoreCommand } from "./restore-command.js";
import { tryCommand } from "./try-command.js";

const { version } = ownManifest();

// Going through process.exit runs the handlers that end every sandbox.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}
// A file past the size limit must fail as a write that can be reported, not end the process.
process.on("SIGXFSZ", () => undefined);
// A reader such as `head` may leave early, which is no reason to stop.
process.stdout.on("error", () => undefined);

try {
  await yargs(hideBin(process.argv))
    .scriptName("spifs")
    .usage("$0 <command>\n\nGrades the SPIFS file system assignment, and makes its kit and handouts.")
    .command(gradeCommand)
    .command(tryCommand)
    .command(reviewCommand)
    .command(similarCommand)
    .command(checkOffsCommand)
    .command(restoreCommand)
    .command(kitCommand)
    .command(handoutCommand)
    .command(calibrateCommand)
    .command(exportCommand)
    .command(initCommand)
    .example("$0 grade submissions.zip", "grade a class")
    .example("$0 grade --help", "see what a command takes")
    .demandCommand(1, "Name a command.")
    .recommendCommands()
    .strict()
    .parserConfiguration({ "parse-positional-numbers": false, "dot-notation": false })
    .check(refuseRepeatedFlags)
    .locale("en")
    .version(version)
    .wrap(Math.min(process.stdout.columns || 100, 120))
    .fail((message, error: Error | undefined) => {
      throw message ? new UserError(`${message}\nRun spifs --help, or spifs <command> --help, to see how.`) : error;
    })
    .parseAsync();
} catch (error) {
  const isUsers = error instanceof UserError;
  const details = error instanceof Error ? error.stack : String(error);
  const text = isUsers ? error.message : `spifs itself failed. Earlier results are as they were.\n${details}`;
  console.error(text.split("\n").map(plainText).join("\n"));
  process.exitCode = isUsers ? 2 : 1;
}

function refuseRepeatedFlags(args: Record<string, unknown>): string | true {
  const isRepeated = (name: string): boolean =>
    process.argv.filter((arg) => arg.split("=")[0] === `--${name}`).length > 1;
  const repeated = Object.keys(args).find(isRepeated);
  return repeated === undefined || `--${repeated} is given more than once. Give it once.`;
}
