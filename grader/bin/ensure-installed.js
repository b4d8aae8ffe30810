// Lets `npm start` and `npm test` work on a fresh clone. It runs before any dependency exists.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import "../support/require-node.js";

const root = new URL("../../", import.meta.url);
const { dependencies, devDependencies } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));
const isInstalled = (name) => existsSync(new URL(`node_modules/${name}/package.json`, root));

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error("Installing dependencies…");
  const install = [process.env.npm_execpath, "ci", "--include=dev", "--no-audit", "--no-fund"];
  process.exitCode = spawnSync(process.execPath, install, { cwd: root, stdio: "inherit" }).status ?? 1;
}
