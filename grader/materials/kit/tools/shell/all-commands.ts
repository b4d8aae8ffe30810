import { BASE_PART } from "../../../../../tests/part-one/part.js";
import { KitError } from "../kit-error.js";
import { showPage } from "../view/write-page.js";
import type { Command, Commands } from "./command.js";
import { DISK_COMMANDS } from "./disks.js";
import { extensionCommands } from "./extension-commands.js";
import { INSPECTIONS } from "./inspections.js";
import { OPERATIONS } from "./operations.js";
import { ownMethods } from "./own-methods.js";
import { writeShellPage } from "./shell-page.js";
import type { ShellState } from "./shell-state.js";

export function allCommands(shell: ShellState): Commands {
  const { part, files } = shell;
  const commands = builtInCommands(shell);
  for (const [name, command] of Object.entries({ ...ownMethods(BASE_PART, files), ...ownMethods(part, files) })) {
    if (!Object.hasOwn(commands, name)) commands[name] = command;
  }
  return commands;
}

function builtInCommands({ part }: ShellState): Commands {
  return {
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
      run: (shell, name?: string) =>
        name === undefined
          ? Object.entries(allCommands(shell)).map((entry) => helpLine(...entry))
          : [helpLine(name, commandNamed(shell, name))],
    },
    exit: { usage: "", summary: "leave; so does Ctrl-D", run: () => [] },
  };
}

export async function perform(shell: ShellState, [name = "", ...words]: string[]): Promise<string[]> {
  const { usage, run } = commandNamed(shell, name);
  const count = (pattern: RegExp): number => usage.match(pattern)?.length ?? 0;
  if (words.length >= count(/</g) && words.length <= count(/[<[]/g)) return run(shell, ...words);
  throw new KitError(
    `Usage: ${name} ${usage}`.trim() + (words.length > 1 ? '. Put text with blanks in "quotes".' : ""),
  );
}

function helpLine(name: string, { usage, summary }: Command): string {
  return `${`${name} ${usage}`.padEnd(26)} ${summary}`;
}

/** Finding the student's own methods loads the compiler, so that is left for a name that is not built in. */
function commandNamed(shell: ShellState, name: string): Command {
  const builtIn = builtInCommands(shell);
  const commands = Object.hasOwn(builtIn, name) ? builtIn : allCommands(shell);
  const command = Object.hasOwn(commands, name) ? commands[name] : undefined;
  if (command === undefined) throw new KitError(`There is no command "${name}". Type help to see them all.`);
  return command;
}
