import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { folderOfNode } from "./other-node.js";

export interface NodeMirror {
  url: string;
  /** The path of the one archive that it holds. */
  archive: string;
}

/** Lays out `folder` like Node's download site, with one release that links to conda-forge's build. */
export async function writeNodeMirror(folder: string, major: number): Promise<NodeMirror> {
  const name = `node-v${major}.0.0-linux-${process.arch}`;
  const release = join(folder, `latest-v${major}.x`);
  const archive = join(release, `${name}.tar.gz`);
  mkdirSync(join(release, name), { recursive: true });
  symlinkSync(await folderOfNode(major), join(release, name, "bin"));
  await execa("tar", ["--create", "--gzip", "--file", archive, name], { cwd: release });
  const digest = createHash("sha256").update(readFileSync(archive)).digest("hex");
  writeFileSync(join(release, "SHASUMS256.txt"), `${digest}  ${name}.tar.gz\n${"0".repeat(64)}  ${name}.tar.xz\n`);
  return { url: pathToFileURL(folder).href, archive };
}
