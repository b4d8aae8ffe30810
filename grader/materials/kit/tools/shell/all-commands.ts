import { BASE_PART } from "../../../../../tests/part-one/part.js";
import { KitError } from "../kit-error.js";
import { showPage } from "../view/write-page.js";
import type { Commands } from "./command.js";
import { DISK_COMMANDS } from "./disks.js";
import { extensionCommands } from "./extension-commands.js";
import { INSPECTIONS } from "./inspections.js";
import { OPERATIONS } from "./operations.js";
import { ownMethods } from "./own-methods.js";
import { writeShellPage } from "./shell-page.js";
import type { ShellState } from "./shell-state.js";

export function allCommands({ part, files }: ShellState): Commands {
  const commands: Commands = {
    ...OPERATIONS,
    ...extensionCommands(part.view),
    ...INSPECTIONS,
    ...DISK_COMMANDS,
    view: {
      usage: "",
      summary: "step through this run in a browser",
      run(shell) {
        showPage(writeShellPage(shell));
        return [];
      },
    },
    help: {
      usage: "[command]",
      summary: "show this",
      run: (_, name?: string) =>
        (name === undefined ? Object.keys(commands) : [name]).map((one) => helpLine(commands, one)),
    },
    exit: { usage: "", summary: "leave; so does Ctrl-D", run: () => [] },
  };
  for (const [name, command] of Object.entries({ ...ownMethods(BASE_PART, files), ...ownMethods(part, files) })) {
    if (!Object.hasOwn(commands, name)) commands[name] = command;
  }
  return commands;
}

export async function perform(shell: ShellState, [name = "", ...words]: string[]): Promise<string[]> {
  const { usage, run } = commandNamed(allCommands(shell), name);
  const count = (pattern: RegExp): number => usage.match(pattern)?.length ?? 0;
  if (words.length >= count(/</g) && words.length <= count(/[<[]/g)) return run(shell, ...words);
  throw new KitError(
    `Usage: ${name} ${usage}`.trim() + (words.length > 1 ? '. Put text with blanks in "quotes".' : ""),
  );
}

function helpLine(commands: Commands, name: string): string {
  const { usage, summary } = commandNamed(commands, name);
  return `${`${name} ${usage}`.padEnd(26)} ${summary}`;
}

function commandNamed(commands: Commands, name: string): Commands[string] {
  const command = Object.hasOwn(commands, name) ? commands[name] : undefined;
  if (command === undefined) throw new KitError(`There is no command "${name}". Type help to see them all.`);
  return command;
}
