// Stops a run at one of its writes, for good or while another run does its work.
import { once } from "node:events";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

const WRITES = ["mkdirSync", "writeFileSync", "renameSync", "rmSync", "rmdirSync", "unlinkSync"];

/** Calls `before(count, write)` ahead of each write of `run`. Links are refused, as on a FAT32 stick. */
export async function watchingWrites(before, run) {
  const real = Object.fromEntries([...WRITES, "linkSync", "symlinkSync"].map((name) => [name, fs[name]]));
  let [count, isInside] = [0, false];
  for (const name of WRITES) {
    fs[name] = (...args) => {
      if (isInside) return real[name](...args);
      isInside = true;
      try {
        before(++count, { name, args });
        return real[name](...args);
      } finally {
        isInside = false;
      }
    };
  }
  fs.linkSync = fs.symlinkSync = () => {
    throw Object.assign(new Error("no links here"), { code: "EPERM" });
  };
  syncBuiltinESMExports();
  try {
    return await run();
  } finally {
    Object.assign(fs, real);
    syncBuiltinESMExports();
  }
}

/** Nothing from write number `at` on reaches the disk, but half of a file that it was writing. False if there are fewer. */
export async function killedAt(at, run) {
  let isDead = false;
  const kill = (count, { name, args: [path, content] }) => {
    if (count < at) return;
    if (!isDead && name === "writeFileSync") fs.writeFileSync(path, content.slice(0, content.length / 2));
    isDead = true;
    throw Object.assign(new Error("killed"), { code: "EIO" });
  };
  await watchingWrites(kill, run).catch((error) => {
    if (!isDead) throw error;
  });
  return isDead;
}

// It takes every other run for dead, as it would one on another computer, and so overtakes it without waiting.
const OTHER_RUN = `(async () => {
  const { parentPort, workerData: { base, done, port } } = require("node:worker_threads");
  await import(new URL("../support/load-typescript.js", base));
  const { SavedJudge } = await import(new URL("run/saved-judge.ts", base));
  const standIn = await import(new URL("term.fixture.ts", base));
  const { grade } = await import(new URL("grade.ts", base));
  SavedJudge.prototype.judge = standIn.SavedJudge.prototype.judge;
  process.kill = () => false;
  parentPort.on("message", async (call) => {
    port.postMessage(await grade(...call).then(() => undefined, (error) => error.stack));
    Atomics.store(done, 0, 1);
    Atomics.notify(done, 0);
  });
  parentPort.postMessage("ready");
})()`;

/** Its `grade` runs in a thread, and this thread stands still until that has finished. */
export async function startOtherRun() {
  const done = new Int32Array(new SharedArrayBuffer(4));
  const { port1, port2: port } = new MessageChannel();
  const workerData = { base: import.meta.url, done, port };
  const worker = new Worker(OTHER_RUN, { eval: true, execArgv: [], workerData, transferList: [port] });
  await once(worker, "message");
  return {
    grade(...call) {
      Atomics.store(done, 0, 0);
      worker.postMessage(call);
      if (Atomics.wait(done, 0, 0, 240_000) === "timed-out") throw new Error("The other run never finished.");
      const { message } = receiveMessageOnPort(port1);
      if (message !== undefined) throw new Error(message);
    },
    stop: () => worker.terminate(),
  };
}
