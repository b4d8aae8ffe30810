// What a job and all its descendants use, as a container would count it. It reads /proc, so it needs Linux.
import { readdirSync, readFileSync } from "node:fs";

const SAMPLE_MS = 50;
const TICKS_PER_SECOND = 100;

/** `memoryMiB` is the largest sum of the peak resident sizes of the processes that were alive at one moment. */
export async function usageOf(job) {
  const ticks = new Map();
  let [memoryMiB, threads] = [0, 0];
  const timer = setInterval(() => {
    const processes = treeOf(job.pid);
    const sum = (key) => processes.reduce((total, process) => total + process[key], 0);
    for (const process of processes) ticks.set(process.pid, process.ticks);
    memoryMiB = Math.max(memoryMiB, Math.ceil(sum("peakKiB") / 1024));
    threads = Math.max(threads, sum("threads"));
  }, SAMPLE_MS);
  await job.finally(() => clearInterval(timer));
  return { seconds: [...ticks.values()].reduce((a, b) => a + b, 0) / TICKS_PER_SECOND, memoryMiB, threads };
}

function treeOf(pid) {
  const read = (path) => readFileSync(`/proc/${pid}/${path}`, "utf8");
  try {
    const tasks = readdirSync(`/proc/${pid}/task`);
    const [user, system] = read("stat").split(") ").at(-1).split(" ").slice(11).map(Number);
    const peakKiB = Number(/VmHWM:\s*(\d+)/.exec(read("status"))?.[1] ?? 0);
    const children = tasks.flatMap((task) => read(`task/${task}/children`).match(/\d+/g) ?? []);
    return [{ pid, ticks: user + system, peakKiB, threads: tasks.length }, ...children.flatMap(treeOf)];
  } catch (error) {
    // It ended while it was being read.
    if (["ENOENT", "ESRCH"].includes(error.code)) return [];
    throw error;
  }
}
