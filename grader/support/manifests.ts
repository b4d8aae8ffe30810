import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { projectPath } from "./project-path.js";

/** This project's package.json. A library's may lack any of these fields. */
interface Manifest {
  version: string;
  engines: { node: string };
  dependencies: Record<string, string>;
  devDependencies: Record<string, string>;
}

export function ownManifest(): Manifest {
  return readManifest(projectPath("package.json")) as Manifest;
}

/**
 * "name@version" for every library that the package in `folder` runs with, and for their libraries in turn. Its
 * package.json gives only ranges, and `npm update` moves within them.
 */
export function installedVersions(folder: string): string[] {
  const versions = new Set<string>();
  const paths = new Set([realpathSync(join(folder, "package.json"))]);
  for (const path of paths) {
    for (const name of Object.keys(readManifest(path).dependencies ?? {})) {
      const found = findManifest(name, path);
      if (found === undefined) continue;
      paths.add(found);
      versions.add(`${name}@${readManifest(found).version}`);
    }
  }
  return [...versions].sort();
}

/** Where Node would find it. Not by `require.resolve`, since a library's `exports` may hide its package.json. */
function findManifest(name: string, from: string): string | undefined {
  const file = `${name}/package.json`;
  const folders = createRequire(from).resolve.paths(file) ?? [];
  const found = folders.map((folder) => join(folder, file)).find((path) => existsSync(path));
  return found && realpathSync(found);
}

function readManifest(path: string): Partial<Manifest> {
  return JSON.parse(readFileSync(path, "utf8")) as Partial<Manifest>;
}
