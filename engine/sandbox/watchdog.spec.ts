import { setTimeout as sleep } from "node:timers/promises";
import { execa } from "execa";
import { expect, it } from "vitest";
import { fromPs, readUsage } from "./process-usage.js";
import { SandboxStatus } from "./sandbox-status.js";
import { watch } from "./watchdog.js";

/** Watches a process of the spec's own as if it were a sandbox in the middle of a call. */
async function watched(code, limitMs, memoryMiB = 1000) {
  const child = execa(process.execPath, ["-e", `console.log("up"); ${code}`], { reject: false });
  await new Promise((resolve) => child.stdout.once("data", resolve));
  const status = new SandboxStatus();
  for (const [field, value] of Object.entries({ pid: child.pid, limitMs, memoryMiB, exchange: 1 }))
    status.set(field, value);
  const stop = new AbortController();
  const start = () => void watch(status, stop.signal);
  void child.then(() => stop.abort());
  return { child, status, start };
}

it("time without a processor does not count, and time with one does", async () => {
  const { child, status, start } = await watched("for (;;);", 200);
  child.kill("SIGSTOP");
  start();
  await sleep(1000);
  expect(status.stoppedFor).toBeUndefined();
  child.kill("SIGCONT");
  expect((await child).signal).toBe("SIGKILL");
  expect(status.stoppedFor).toBe("timeout");
});

it("memory outside the heap counts", async () => {
  const { child, status, start } = await watched(
    "globalThis.a = new Uint8Array(2e8).fill(1); setInterval(() => {}, 1e3);",
    1e6,
    150,
  );
  start();
  await child;
  expect(status.stoppedFor).toBe("memory");
});

it("ps, which macOS relies on, agrees with the system's own figures", async () => {
  const [own, ps] = [await readUsage(process.pid), await fromPs(process.pid)];
  expect(Math.abs(ps.processorMs - own.processorMs)).toBeLessThan(2000);
  expect(ps.memoryBytes / own.memoryBytes).toBeCloseTo(1, 0);
});
