import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { digestOf } from "../../grader/support/digest.js";
import { findProgram } from "../../engine/sandbox/find-program.js";

/** The majors that `engines` admits, after the oldest. */
export const NEWER_NODES = [22, 24, 26];

/** Ubuntu 22.04 has this one. */
export const TOO_OLD_NODE = 12;

interface NodeMirror {
  url: string;
  /** The path of the one archive that it holds. */
  archive: string;
}

/** The folder that holds conda-forge's build of a major version of Node. It is fetched once, and kept. */
export async function folderOfNode(major: number): Promise<string> {
  const prefix = join(tmpdir(), `spifs-node-${major}`);
  if (!existsSync(join(prefix, "bin/node"))) await fetchNode(major, prefix);
  return join(prefix, "bin");
}

/** The same for the Windows build. */
export async function folderOfWindowsNode(major: number): Promise<string> {
  const prefix = join(tmpdir(), `spifs-node-${major}-windows`);
  if (!existsSync(join(prefix, "node.exe"))) await fetchNode(major, prefix, ["--platform", "win-64"]);
  return prefix;
}

/** The folder that holds a major version of npm, which need not be the one that any Node brings. */
export async function folderOfNpm(major: number): Promise<string> {
  const prefix = join(tmpdir(), `spifs-npm-${major}`);
  const bin = join(prefix, "node_modules/.bin");
  if (!existsSync(join(bin, "npm"))) await execa("npm", ["install", "--no-audit", "--prefix", prefix, `npm@${major}`]);
  return bin;
}

async function fetchNode(major: number, prefix: string, options: string[] = []): Promise<void> {
  const micromamba = findProgram(["micromamba"]);
  if (micromamba === undefined) {
    throw new Error("Other versions of Node come from conda-forge. Install micromamba, and put it on the PATH.");
  }
  const source = ["--override-channels", "--channel", "conda-forge", ...options];
  await execa(micromamba, ["create", "--quiet", "--yes", "--prefix", prefix, ...source, `nodejs=${major}`]);
}

/** Lays out `folder` like Node's download site, with one release that links to conda-forge's build. */
export async function writeNodeMirror(folder: string, major: number): Promise<NodeMirror> {
  const name = `node-v${major}.0.0-linux-${process.arch}`;
  const release = join(folder, `latest-v${major}.x`);
  const archive = join(release, `${name}.tar.gz`);
  mkdirSync(join(release, name), { recursive: true });
  symlinkSync(await folderOfNode(major), join(release, name, "bin"));
  await execa("tar", ["--create", "--gzip", "--file", archive, name], { cwd: release });
  const digest = digestOf(readFileSync(archive));
  writeFileSync(join(release, "SHASUMS256.txt"), `${digest}  ${name}.tar.gz\n${"0".repeat(64)}  ${name}.tar.xz\n`);
  return { url: pathToFileURL(folder).href, archive };
}
