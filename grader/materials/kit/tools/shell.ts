// `npm run shell`: the student's file system at a prompt.
import { readSourceFiles } from "../../../../engine/source-files.js";
import { UsageError } from "../../../../engine/view.js";
import { indented } from "./indented.js";
import { isStudentsMistake, runCommand } from "./kit-error.js";
import { SKELETON_FOLDER } from "./settings.js";
import { perform } from "./shell/all-commands.js";
import { describeDisk } from "./shell/disks.js";
import { openShell } from "./shell/open-shell.js";
import { scriptLines, typedLines } from "./shell/prompt.js";
import { writeShellPage } from "./shell/shell-page.js";
import { splitLine } from "./shell/words.js";

const HELP = `npm run shell                  part one, on a formatted disk of 16 KiB
npm run shell -- 4MiB          on a disk of another size
npm run shell -- <extension>   an extension, with its own commands as well
cat steps.txt | npm run shell  the commands in a file`;

await runCommand(HELP, async (args) => {
  const shell = await openShell(args, readSourceFiles(SKELETON_FOLDER));
  const isScript = !process.stdin.isTTY;
  let hasBadLine = false;
  try {
    if (!isScript) console.log(`Your ${shell.part.className}, on ${describeDisk(shell)}, formatted. Type help.`);
    for await (const line of isScript ? scriptLines() : typedLines(shell)) {
      const words = splitLine(line);
      if (words.length === 0) continue;
      if (words[0] === "exit" || words[0] === "quit") break;
      const lines = await perform(shell, words).catch((error: unknown) => {
        if (!isStudentsMistake(error) && !(error instanceof UsageError)) throw error;
        hasBadLine = true;
        return [error.message];
      });
      if (lines.length > 0) console.log(indented(lines.join("\n"), "").join("\n"));
    }
    writeShellPage(shell);
  } finally {
    await shell.close();
  }
  if (isScript && (hasBadLine || shell.hasFailed)) process.exitCode = 1;
});
