// Runs check-system.ts here, and on the Windows build of Node under Wine. Both must give the same verdicts.
import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { projectPath } from "../../grader/support/project-path.js";
import { folderOfWindowsNode } from "./other-node.js";
import { onDriveZ, Wine } from "./system/wine.js";

/** The Windows build of Node 26 does not start under Wine 8. */
const NODE_MAJOR = 22;
/** Wine does not say which threads are asleep, so an endless sleep would never be stopped. */
const CHECK_SYSTEM = ["--import", "tsx", "scripts/install/check-system.ts", "--no-sleeper"];
const FOR_WINDOWS = ["--os=win32", "--cpu=x64", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"];

const wine = new Wine();
const nodeFolder = await folderOfWindowsNode(NODE_MAJOR);
await wine.boot();

// Side by side, since much of either keeps only one core busy. Neither is left running if the other fails.
const runs = [underWine(), onLinux()];
await Promise.allSettled(runs);
const [actual, expected] = await Promise.all(runs);
assert.deepEqual(actual, expected);
console.log(`✓ Node ${NODE_MAJOR} for Windows, under Wine, gives the kit's output and the verdicts of Linux`);

async function onLinux(): Promise<unknown> {
  const verdicts = wine.onDriveC("linux.json");
  await execa(process.execPath, [...CHECK_SYSTEM, verdicts], { cwd: projectPath() });
  return JSON.parse(readFileSync(verdicts, "utf8"));
}

async function underWine(): Promise<unknown> {
  const cwd = wine.onDriveC("spifs é");
  await copyProject(cwd);
  await execa("npm", ["ci", "--omit=dev", ...FOR_WINDOWS], { cwd });
  const env = { WINEPATH: onDriveZ(nodeFolder), ...(await cacheKitPackages()) };
  console.log(await wine.run([join(nodeFolder, "node.exe"), ...CHECK_SYSTEM, "C:\\windows.json"], { cwd, env }));
  return JSON.parse(readFileSync(wine.onDriveC("windows.json"), "utf8"));
}

async function copyProject(folder: string): Promise<void> {
  const list = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const { stdout } = await execa("git", list, { cwd: projectPath() });
  for (const path of stdout.split("\0").filter((path) => path !== "" && existsSync(projectPath(path)))) {
    cpSync(projectPath(path), join(folder, path));
  }
}

/**
 * Node cannot connect to a registry under this Wine. So the same npm first installs a kit from Linux, which fills a
 * cache. Gives the settings with which it then needs no network.
 */
async function cacheKitPackages(): Promise<Record<string, string>> {
  const cwd = wine.onDriveC("kit");
  await execa(process.execPath, [projectPath("grader/bin/spifs.js"), "kit", "--out", cwd]);
  const npm = async (...args: string[]): Promise<string> =>
    (await execa(process.execPath, [join(nodeFolder, "node_modules/npm/bin/npm-cli.js"), ...args], { cwd })).stdout;
  await npm("install", "--cache", wine.onDriveC("npm-cache"), ...FOR_WINDOWS);
  return {
    npm_config_offline: "true",
    npm_config_update_notifier: "false",
    npm_config_cache: "C:\\npm-cache",
    npm_config_registry: await npm("config", "get", "registry"),
  };
}
