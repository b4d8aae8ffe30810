import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { execa } from "execa";
import type Koffi from "koffi";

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

/** Windows: where the fields lie in SYSTEM_PROCESS_INFORMATION and SYSTEM_THREAD_INFORMATION, in a 64-bit process. */
const PROCESS = { next: 0x00, threadCount: 0x04, userTime: 0x28, kernelTime: 0x30, id: 0x50, workingSet: 0x90 };
const THREADS = { first: 0x100, size: 0x50, state: 0x44 };

const SYSTEM_PROCESS_INFORMATION = 5;
const STATUS_INFO_LENGTH_MISMATCH = 0xc0000004;
const TICKS_PER_MS = 10_000;

/** Ended, and waiting. In every other state, a thread runs or is about to. */
const IDLE_STATES = [4, 5];

type Query = (informationClass: number, into: Buffer, length: number, needed: null) => number;

let query: Query | undefined;
let table = Buffer.alloc(1024);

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

/** Windows has no /proc, and PowerShell is too slow to start for each look. So this asks the system itself. */
function fromWindows(pid: number): Usage {
  const entry = entryOf(pid, listProcesses());
  const number = (offset: number): number => Number(entry.readBigUInt64LE(offset));
  const states = Array.from({ length: entry.readUInt32LE(PROCESS.threadCount) }, (_, thread) =>
    entry.readUInt32LE(THREADS.first + thread * THREADS.size + THREADS.state),
  );
  return {
    processorMs: (number(PROCESS.userTime) + number(PROCESS.kernelTime)) / TICKS_PER_MS,
    memoryBytes: number(PROCESS.workingSet),
    isAsleep: states.every((state) => IDLE_STATES.includes(state)),
  };
}

function listProcesses(): Buffer {
  query ??= loadQuery();
  for (;;) {
    const status = query(SYSTEM_PROCESS_INFORMATION, table, table.length, null);
    if (status === 0) return table;
    if (status !== STATUS_INFO_LENGTH_MISMATCH) throw new Error(`Windows did not list its processes (${status})`);
    table = Buffer.alloc(2 * table.length);
  }
}

function entryOf(pid: number, processes: Buffer): Buffer {
  let entry = processes;
  while (entry.readBigUInt64LE(PROCESS.id) !== BigInt(pid)) {
    const next = entry.readUInt32LE(PROCESS.next);
    if (next === 0) throw new Error(`there is no process ${pid}`);
    entry = entry.subarray(next);
  }
  return entry;
}

function loadQuery(): Query {
  // Not an import: koffi is a native add-on, which an export cannot bundle and no other system needs.
  const koffi = createRequire(import.meta.url)("koffi") as typeof Koffi;
  if (koffi.sizeof("void *") !== 8) throw new Error("this is not a 64-bit Node");
  // Every process has this library loaded already, so Windows looks in no folder for it.
  return koffi.load("ntdll.dll").func("uint32 NtQuerySystemInformation(int, void *, uint32, void *)");
}
