import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { findProgram } from "../../engine/sandbox/find-program.js";

/** The majors that `engines` admits, after the oldest. */
export const NEWER_NODES = [22, 24, 26];

/** Ubuntu 22.04 has this one. */
export const TOO_OLD_NODE = 12;

/** The folder that holds conda-forge's build of a major version of Node. It is fetched once, and kept. */
export async function folderOfNode(major: number): Promise<string> {
  const prefix = join(tmpdir(), `spifs-node-${major}`);
  if (existsSync(join(prefix, "bin/node"))) return join(prefix, "bin");
  const micromamba = findProgram(["micromamba"]);
  if (micromamba === undefined) {
    throw new Error("Other versions of Node come from conda-forge. Install micromamba, and put it on the PATH.");
  }
  const channel = ["--override-channels", "--channel", "conda-forge"];
  await execa(micromamba, ["create", "--quiet", "--yes", "--prefix", prefix, ...channel, `nodejs=${major}`]);
  return join(prefix, "bin");
}
