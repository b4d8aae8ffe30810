// The command line that starts a sandbox: a shell for the limits, bubblewrap, then Node with its permission model.
// Each of the three holds by itself.
import { dirname } from "node:path";
import type { Allowance } from "./running-host.js";

const MIB = 2 ** 20;

/** Node's own stacks and tables, which count towards the kernel's limit though they are mostly never touched. */
const NODE_RESERVE_MIB = 160;
const THREADS_RESERVE_MIB = 512;

/** After Node 22, each thread maps this much for compiled code as it starts, and the kernel counts all of it. */
const CODE_RANGE_MIB = parseInt(process.versions.node) > 22 ? 512 : 0;
const MOST_THREADS = 32;

const LARGEST_FILE_BLOCKS = 131_072;

/** How sandboxes are started on this machine. Plain data, so that a judging thread can be handed it. */
export interface Isolation {
  /** The path of the sandbox's program. */
  script: string;
  /** The path of bubblewrap, and the files that Node needs inside it, where it works. */
  bubblewrap?: { path: string; files: string[] };
  /** Why bubblewrap is not used although it is installed, and the fix. */
  advice?: string;
  /** Talk through a helper thread, for systems whose pipes cannot be read in blocking mode. */
  relayed: boolean;
}

/** What a sandbox must be sent first. Until then it is only a waiting shell, which ends when its input does. */
export const GO = Buffer.from(process.platform === "win32" ? "" : "\n");

/**
 * Keeps the shell as the sandbox's parent, reading a pipe on which nothing comes. That pipe closes when the grader is
 * done or dead, however it died. Bubblewrap sees to this itself, and so does Node on Windows.
 */
const END_WITH_THE_GRADER = `exec 4<&0; "$@" <&4 3<&- 4<&- & exec <&- >&- 4<&-; read -r _ <&3; kill -9 $! 2>/dev/null; wait $! 2>/dev/null`;

export function sandboxCommand(isolation: Isolation, allowance: Allowance): string[] {
  return [...limits(isolation, allowance), ...bubblewrap(isolation, allowance), ...node(isolation, allowance)];
}

export function limits({ bubblewrap, relayed }: Isolation, { memoryBytes, permits }: Allowance): string[] {
  if (process.platform === "win32") return [];
  const forThreads = permits?.threads ? THREADS_RESERVE_MIB + MOST_THREADS * CODE_RANGE_MIB : 0;
  const reserve = NODE_RESERVE_MIB + CODE_RANGE_MIB + forThreads;
  const dataKiB = Math.ceil(memoryBytes / 1024) + reserve * 1024;
  const settings = ["-c 0", `-f ${LARGEST_FILE_BLOCKS}`, `-d ${dataKiB}`];
  // A limit that is already lower, or that the system lacks, is no reason not to start.
  const setLimits = settings.map((limit) => `ulimit ${limit} 2>/dev/null;`).join(" ");
  const run = bubblewrap || relayed ? 'exec "$@"' : END_WITH_THE_GRADER;
  return ["/bin/sh", "-c", `${setLimits} read -r go || exit; ${run}`, "sandbox"];
}

export function bubblewrap({ bubblewrap, script }: Isolation, { scratchFolder }: Allowance): string[] {
  if (bubblewrap === undefined) return [];
  return [
    bubblewrap.path,
    ...["--unshare-all", "--die-with-parent", "--new-session", "--as-pid-1", "--cap-drop", "ALL"],
    ...[...bubblewrap.files, script].flatMap((file) => ["--ro-bind", file, file]),
    ...(scratchFolder === undefined ? [] : ["--bind", scratchFolder, scratchFolder]),
    // There is no /proc, which a Node from conda or Homebrew would need in order to find the libraries beside it.
    ...["--setenv", "LD_LIBRARY_PATH", [...new Set(bubblewrap.files.map((file) => dirname(file)))].join(":")],
    ...["--remount-ro", "/", "--chdir", "/"],
  ];
}

export function node({ script }: Isolation, { memoryBytes, permits, scratchFolder }: Allowance): string[] {
  const permission = ["--permission", "--experimental-permission"].find((flag) =>
    process.allowedNodeEnvironmentFlags.has(flag),
  );
  return [
    process.execPath,
    permission ?? "--permission",
    `--allow-fs-read=${script}`,
    ...(scratchFolder === undefined ? [] : [`--allow-fs-read=${scratchFolder}`, `--allow-fs-write=${scratchFolder}`]),
    ...(permits?.threads ? ["--allow-worker"] : []),
    // Code made from a string could hold an import(), which the bundler would never have seen.
    "--disallow-code-generation-from-strings",
    `--max-old-space-size=${Math.ceil(memoryBytes / MIB)}`,
    "--no-warnings",
    // Every processor has a sandbox already, so helper threads only add the cost of waking them.
    "--v8-pool-size=1",
    "--single-threaded-gc",
    // New objects then stay within the processor's cache, and within pages that have been touched before.
    "--max-semi-space-size=2",
    // A sandbox lives for half a second, in which optimising every warm function costs more than it saves.
    process.versions.node.startsWith("20.") ? "--interrupt-budget=1500000" : "--invocation-count-for-turbofan=20000",
    script,
  ];
}
