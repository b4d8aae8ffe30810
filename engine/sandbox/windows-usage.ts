// Windows has no /proc, and PowerShell is too slow to start for each look. So this asks the system itself.
import { createRequire } from "node:module";
import type Koffi from "koffi";
import type { Usage } from "./process-usage.js";

/** Where the fields lie in SYSTEM_PROCESS_INFORMATION and SYSTEM_THREAD_INFORMATION, in a 64-bit process. */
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

export function fromWindows(pid: number): Usage {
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
