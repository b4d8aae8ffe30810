import type { ShellState } from "./shell-state.js";

export interface Command {
  /** What follows the command's name: <needed> and [optional] words. */
  usage: string;
  summary: string;
  /** Returns the lines to print, which are made safe afterwards. */
  run(shell: ShellState, ...words: string[]): string[] | Promise<string[]>;
}

export type Commands = Record<string, Command>;
