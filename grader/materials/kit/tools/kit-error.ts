import { BuildError } from "../../../../engine/build/build-program.js";

/** A mistake of the student's. Its message names the cause and the fix, and needs no stack trace. */
export class KitError extends Error {}

export function isStudentsMistake(error: unknown): error is Error {
  return error instanceof KitError || error instanceof BuildError;
}

/** Runs one of the kit's commands on the words that follow it. */
export async function runCommand(help: string, command: (args: string[]) => Promise<void>): Promise<void> {
  const args = process.argv.slice(2).filter((arg) => arg !== "");
  if (args.includes("--help") || args.includes("-h")) return console.log(help);
  try {
    await command(args);
  } catch (error) {
    if (!isStudentsMistake(error)) throw error;
    console.error(error.message);
    process.exitCode = 2;
  }
}
