import { url } from "node:inspector";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Built } from "../../../../../engine/build/build-program.js";
import { Host } from "../../../../../engine/host/host.js";
import { SKELETON_FOLDER } from "../settings.js";
import type { LocalHost } from "./local-host.js";

export function isDebugging(): boolean {
  return url() !== undefined;
}

/** Runs the student's code in the debugger's own thread, with no limits. What it prints is shown at once. */
export function debuggedHost({ program, sourceMap }: Built, scratchFolder?: string): LocalHost {
  const sources = sourceMap.sources.map((path) => pathToFileURL(join(SKELETON_FOLDER, path)).href);
  const map = Buffer.from(JSON.stringify({ ...sourceMap, sources })).toString("base64");
  const code = `${program.code}\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${map}\n`;
  const print = (values: unknown[]): void => console.log(...values);
  const host = new Host({ ...program, code }, { require: createRequire(import.meta.url), print, scratchFolder });
  return { exchange: (request) => host.exchange(request), printed: [], startClock() {}, async close() {} };
}
