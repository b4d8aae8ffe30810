import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createInterface, type CompleterResult } from "node:readline";
import { plainText } from "../../../../../engine/report/plain-text.js";
import { WORKBENCH } from "../code/open-code.js";
import { allCommands } from "./all-commands.js";
import type { ShellState } from "./shell-state.js";

const PROMPT = "spifs> ";
const HISTORY_SIZE = 500;

/** The lines of a script on stdin. Each is shown, so that the output reads like a run at the prompt. */
export async function* scriptLines(): AsyncGenerator<string> {
  for await (const line of createInterface({ input: process.stdin })) {
    // Windows PowerShell starts what it pipes with a byte order mark.
    const text = line.replace(/^\uFEFF/, "").trim();
    if (text !== "") console.log(PROMPT + plainText(text));
    yield text;
  }
}

/** The lines that a person types, with completion and with a history that outlasts the run. */
export async function* typedLines(shell: ShellState): AsyncGenerator<string> {
  const { historyFile: file } = WORKBENCH;
  const terminal = createInterface({
    input: process.stdin,
    output: process.stdout,
    prompt: PROMPT,
    history: file && existsSync(file) ? readFileSync(file, "utf8").split("\n").filter(Boolean) : [],
    historySize: HISTORY_SIZE,
    completer: (line: string) => complete(line, shell),
  });
  let isOpen = true;
  terminal.on("close", () => (isOpen = false));
  if (file) terminal.on("history", (history) => writeFileSync(file, history.join("\n")));
  // Ctrl-C clears the line, and leaves when it is empty.
  terminal.on("SIGINT", () => {
    if (terminal.line === "") return terminal.close();
    for (const name of ["e", "u"]) terminal.write(null, { ctrl: true, name });
  });
  try {
    terminal.prompt();
    for await (const line of terminal) {
      yield line;
      if (isOpen) terminal.prompt();
    }
    console.log();
  } finally {
    terminal.close();
  }
}

function complete(line: string, shell: ShellState): CompleterResult {
  const commands = allCommands(shell);
  const words = line.trimStart().split(/\s+/);
  const [name = "", typed = ""] = [words[0], words.at(-1)];
  const parameter = words.length === 1 ? "[command]" : commands[name]?.usage?.split(" ")[words.length - 2];
  const choices: Record<string, () => Iterable<string>> = {
    "[command]": () => Object.keys(commands),
    "[all]": () => ["all"],
    "[offset]": () => ["entry", "block"],
    "<name>": () => shell.survey().files?.keys() ?? [],
    "<path>": () => shell.survey().files?.keys() ?? [],
  };
  const fitting = [...(choices[parameter ?? ""]?.() ?? [])].filter((choice) => choice.startsWith(typed));
  return [fitting.length === 1 ? [`${fitting[0]} `] : fitting, typed];
}
