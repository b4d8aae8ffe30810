import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { removeIsolation, setUpIsolation } from "../../../engine/sandbox/isolation.js";
import type { StartHost } from "../../../engine/sandbox/running-host.js";
import { inSandbox } from "../../../engine/sandbox/sandbox.js";
import { SandboxStatus } from "../../../engine/sandbox/sandbox-status.js";
import { kill } from "../../../engine/sandbox/watchdog.js";
import { projectPath } from "../../support/project-path.js";

/** The sandbox for the main thread, where a prompt has to be. It lasts until `process.exit`. */
export async function sandboxHere(): Promise<StartHost> {
  const isolation = await setUpIsolation();
  const statuses: SandboxStatus[] = [];
  process.on("exit", () => {
    for (const status of statuses) kill(status);
    removeIsolation(isolation);
  });
  const watchdog = new Worker(projectPath("grader/grade/run/watchdog-thread.js"), { execArgv: [] });
  await once(watchdog, "message");
  return (built, allowance) => {
    // One each, since the shell's reload starts a host before it ends the last.
    const status = new SandboxStatus();
    statuses.push(status);
    watchdog.postMessage(status.buffer);
    return inSandbox(isolation, status)(built, allowance);
  };
}
