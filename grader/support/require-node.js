// Stops with one sentence on a Node that package.json does not admit. The kit has a copy. Old Nodes must parse this.
import { readFileSync } from "fs";

const { engines } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
const [major, minor] = process.versions.node.split(".").map(Number);
const ranges = engines.node.split("||").map((range) => /(\^|>=)(\d+)\.(\d+)/.exec(range));
const admits = ([, kind, leastMajor, leastMinor]) =>
  major === Number(leastMajor) ? minor >= Number(leastMinor) : kind === ">=" && major > Number(leastMajor);

if (!ranges.some(admits)) {
  const wanted = ranges[ranges.length - 1].slice(2).join(".");
  console.error(`Node ${process.versions.node} is too old: install Node ${wanted} or later from https://nodejs.org.`);
  process.exit(2);
}
