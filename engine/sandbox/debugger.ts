import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { bundleScript } from "../build/bundle-script.js";
import { compileModule } from "../host/compile-module.js";
import { encodeFrame } from "../host/frame.js";
import { HOST_SCRIPT } from "../host/protocol.js";
import type * as Serve from "../host/serve.js";
import { readReply } from "./read-reply.js";
import { orLost, type RunningHost, type StartHost } from "./running-host.js";

/** A debugger can place breakpoints only once it has seen the code, and nothing tells us when it has. */
const TIME_TO_PLACE_BREAKPOINTS_MS = 1500;

/** Runs the host in the debugger's own thread, with no limits. What the code prints is shown at once. */
export function underDebugger(skeletonFolder: string): StartHost {
  return async ({ program, sourceMap }, { scratchFolder }) => {
    const sources = sourceMap.sources.map((path) => pathToFileURL(join(skeletonFolder, path)).href);
    const map = Buffer.from(JSON.stringify({ ...sourceMap, sources })).toString("base64");
    const code = `${program.code}\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${map}\n`;
    const scope = { require: createRequire(import.meta.url) };
    const { serveInPlace } = compileModule(await bundleScript(HOST_SCRIPT), "spifs-host.js", scope)() as typeof Serve;
    const { stdout } = process;
    const launch = { program: { ...program, code }, scratchFolder, isObserved: true };
    const answer = serveInPlace(launch, (text) => stdout.write(`${text}\n`));
    const host: RunningHost = {
      printed: [],
      startClock() {},
      exchange: (request) => orLost(() => readReply(answer(encodeFrame(request)))),
      close: () => Promise.resolve("died"),
    };
    await sleep(TIME_TO_PLACE_BREAKPOINTS_MS);
    return host;
  };
}
