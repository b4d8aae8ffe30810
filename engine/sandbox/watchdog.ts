import { setTimeout as sleep } from "node:timers/promises";
import { readUsage, USAGE_NEEDS } from "./process-usage.js";
import type { KillCause, SandboxStatus } from "./sandbox-status.js";

/** Elsewhere each look starts a program, or lists every process. */
const INTERVAL_MS = process.platform === "linux" ? 50 : 250;

/** One look can fail by chance, as when the process ends in the middle of it. */
const MOST_FAILED_LOOKS = 5;

export const UNWATCHED = `the time and memory that a solution uses cannot be read, so no limit could be kept.
Check that ${USAGE_NEEDS}, and run the same command again.`;

interface Account {
  pid: number;
  clock: number;
  exchange: number;
  processorMsAtStart: number;
  asleepMs: number;
}

/**
 * Stops a sandbox that goes past its limits, until `signal` aborts. It counts processor time, and time spent asleep
 * in a call, but never time spent waiting for a processor: a busy machine must not change a grade.
 */
export async function watch(status: SandboxStatus, signal: AbortSignal): Promise<void> {
  let account: Account | undefined;
  let failedLooks = 0;
  while (!signal.aborted) {
    await sleep(INTERVAL_MS, undefined, { ref: false });
    const [pid, clock, exchange] = [status.get("pid"), status.get("clock"), status.get("exchange")];
    const usage = pid === 0 ? undefined : await readUsage(pid);
    if (pid === 0 || status.get("pid") !== pid) continue;
    failedLooks = usage === undefined && isAlive(pid) ? failedLooks + 1 : 0;
    if (failedLooks >= MOST_FAILED_LOOKS) kill(status, "unwatched");
    if (usage === undefined || status.get("clock") !== clock) continue;

    if (account?.pid !== pid || account.clock !== clock) {
      account = { pid, clock, exchange: 0, processorMsAtStart: usage.processorMs, asleepMs: 0 };
    }
    const isStuckInOneCall = exchange % 2 !== 0 && exchange === account.exchange && exchange === status.get("exchange");
    if (isStuckInOneCall && usage.isAsleep) account.asleepMs += INTERVAL_MS;
    account.exchange = exchange;

    const usedMs = usage.processorMs - account.processorMsAtStart + account.asleepMs;
    if (usage.memoryBytes > status.get("memoryMiB") * 2 ** 20) kill(status, "memory");
    else if (usedMs > status.get("limitMs")) kill(status, "timeout");
  }
}

export function kill(status: SandboxStatus, cause?: KillCause): void {
  const pid = status.get("pid");
  if (pid <= 0) return;
  status.stoppedFor ??= cause;
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has just ended by itself.
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}
