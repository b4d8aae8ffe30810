import { UsageError } from "../../../../../engine/view.js";
import { WORKBENCH } from "../code/open-code.js";
import { indented } from "../indented.js";
import { isStudentsMistake } from "../kit-error.js";
import { perform } from "./all-commands.js";
import { describeDisk } from "./disks.js";
import { openShell } from "./open-shell.js";
import { scriptLines, typedLines } from "./prompt.js";
import { splitLine } from "./words.js";
import type { ShellState } from "./shell-state.js";

/** Performs the lines on stdin, and then gives `atEnd` the run. It takes `[extension] [size]`. */
export async function runShell(args: readonly string[], atEnd?: (shell: ShellState) => void): Promise<void> {
  const shell = await openShell(args, await WORKBENCH.readFiles());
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
    atEnd?.(shell);
  } finally {
    await shell.close();
  }
  if (isScript && (hasBadLine || shell.hasFailed)) process.exitCode = 1;
}
