// A thread does not inherit the main thread's way of loading TypeScript.
import { parentPort } from "node:worker_threads";
import "../support/load-typescript.js";

const { readLatestRecord, republish } = await import("../grade/publish.ts");

parentPort.on("message", async ({ folder, config }) => {
  try {
    await republish(folder, async () => (await readLatestRecord(folder, config)).course);
    parentPort.postMessage(undefined);
  } catch (error) {
    parentPort.postMessage(error.message);
  }
});
