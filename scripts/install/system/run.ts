import assert from "node:assert/strict";
import { execa } from "execa";
import { projectPath } from "../../../grader/support/project-path.js";

/** Far more than any of the commands takes. It turns a hang into a failure. */
const TIMEOUT_MS = 600_000;

interface RunOptions {
  cwd: string;
  input?: string;
  exitCode?: number;
}

/** Gives all that the command printed, and fails if it ends with another exit code. */
export async function run(
  file: string,
  args: string[],
  { cwd, input = "", exitCode = 0 }: RunOptions,
): Promise<string> {
  // Under GitHub Actions, a kit would otherwise add its score to this project's own summary.
  const env = { GITHUB_STEP_SUMMARY: "", NO_COLOR: "1", FORCE_COLOR: undefined };
  const result = await execa(file, args, { cwd, input, env, all: true, reject: false, timeout: TIMEOUT_MS });
  assert.equal(result.exitCode, exitCode, `${result.shortMessage ?? result.command}\n${result.all}`);
  console.log(`  ${result.command} (${(result.durationMs / 1000).toFixed(0)} s)`);
  return result.all;
}

export function spifs(args: string[], cwd: string): Promise<string> {
  return run(process.execPath, [projectPath("grader/bin/spifs.js"), ...args], { cwd });
}

/** The files as an editor on Windows saves them, and as git checks them out there. */
export function withCrlf(files: Readonly<Record<string, string>>): Record<string, string> {
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replace(/\r?\n/g, "\r\n")]));
}
