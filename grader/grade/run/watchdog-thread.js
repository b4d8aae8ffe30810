// Keeps the limits of each sandbox that it is sent, for a main thread that waits on the sandbox's calls.
import { parentPort } from "node:worker_threads";
import "../../support/load-typescript.js";

const { SandboxStatus } = await import("../../../engine/sandbox/sandbox-status.ts");
const { watch } = await import("../../../engine/sandbox/watchdog.ts");

parentPort.on("message", (buffer) => void watch(new SandboxStatus(buffer), new AbortController().signal));
parentPort.postMessage("ready");
