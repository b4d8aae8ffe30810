// `npm run shell`: the student's file system at a prompt.
import { runCommand } from "./kit-error.js";
import { runShell } from "./shell/run-shell.js";
import { writeShellPage } from "./shell/shell-page.js";

const HELP = `npm run shell                  part one, on a formatted disk of 16 KiB
npm run shell -- 4MiB          on a disk of another size
npm run shell -- <extension>   an extension, with its own commands as well
cat steps.txt | npm run shell  the commands in a file`;

await runCommand(HELP, (args) => runShell(args, writeShellPage));
