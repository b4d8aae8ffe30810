import { readdirSync, readFileSync } from "node:fs";
import { execa } from "execa";
import { fromWindows } from "./windows-usage.js";

const MS_PER_TICK = 10;

// By full path, since PATH may name the working folder, and that may be a student's.
const PS = "/bin/ps";

const SOURCE =
  process.platform === "linux"
    ? { read: fromProc, needs: "/proc works for your user" }
    : process.platform === "win32"
      ? { read: fromWindows, needs: "Node is a 64-bit build and the npm package koffi is installed" }
      : { read: fromPs, needs: `${PS} works for your user` };

/** What must be true of this machine for `readUsage` to work. */
export const USAGE_NEEDS = SOURCE.needs;

export interface Usage {
  processorMs: number;
  memoryBytes: number;
  /** No thread runs or waits for a processor. A process that a busy machine keeps waiting is not asleep. */
  isAsleep: boolean;
}

/** What a process has used so far, or nothing when it is gone or cannot be read. */
export async function readUsage(pid: number): Promise<Usage | undefined> {
  try {
    const usage = await SOURCE.read(pid);
    return usage.processorMs >= 0 && usage.memoryBytes >= 0 ? usage : undefined;
  } catch {
    return undefined;
  }
}

function fromProc(pid: number): Usage {
  // The fields after the program's name, which may itself hold blanks and brackets.
  const stat = (path: string): string[] => readFileSync(`${path}/stat`, "latin1").split(") ").at(-1)?.split(" ") ?? [];
  const fields = stat(`/proc/${pid}`);
  const sleeps = (thread: string): boolean => stat(`/proc/${pid}/task/${thread}`)[0] === "S";
  const residentKiB = /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "latin1"))?.[1];
  return {
    processorMs: (Number(fields[11]) + Number(fields[12])) * MS_PER_TICK,
    memoryBytes: Number(residentKiB ?? 0) * 1024,
    isAsleep: fields[0] === "S" && readdirSync(`/proc/${pid}/task`).every(sleeps),
  };
}

export async function fromPs(pid: number): Promise<Usage> {
  const { stdout } = await execa(PS, ["-o", "time=", "-o", "rss=", "-o", "state=", "-p", String(pid)]);
  const [time = "", residentKiB, state = ""] = stdout.trim().split(/\s+/);
  const seconds = time.split(":").reduce((sum, part) => sum * 60 + Number(part), 0);
  return { processorMs: seconds * 1000, memoryBytes: Number(residentKiB) * 1024, isAsleep: /^[SI]/.test(state) };
}
