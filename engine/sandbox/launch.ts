import { readFileSync } from "node:fs";
import { constants } from "node:os";
import type { Readable, Writable } from "node:stream";
import { execa } from "execa";
import { SyncChildProcess } from "sync-child-process";
import { descriptorPipe, type Pipe } from "../host/wire.js";

const LONGEST_STDERR = 2000;
const LARGEST_BATCH = 16;

const SPARES = new Map<string, { waiting: Child[]; batch: number }>();

export interface Ending {
  signal?: string;
  stderr: string;
}

export interface Child {
  pipe: Pipe;
  /** The id of the Node process, given the id that it sees itself: inside bubblewrap the two differ. */
  realPid(ownPid: number): number;
  /** Ends the process if it still runs, and says how it ended. */
  end(): Promise<Ending>;
}

interface PipeHandle {
  fd: number;
  setBlocking(blocking: boolean): void;
  readStop(): void;
}

/** Starts a process whose pipes this thread reads and writes itself, which makes a call cost two system calls. */
export function launchDirect([file = "", ...args]: string[], isWrapped: boolean): Child {
  const child = execa(file, args, {
    env: {},
    extendEnv: false,
    cwd: "/",
    reject: false,
    cleanup: false,
    buffer: false,
    // The last is the pipe whose closing ends a sandbox that has no bubblewrap.
    stdio: ["pipe", "pipe", "pipe", "pipe"],
  });
  let stderr = "";
  child.stderr.on("data", (chunk: Buffer) => (stderr = (stderr + chunk.toString()).slice(0, LONGEST_STDERR)));
  if (child.pid !== undefined && !(isUsable(handleOf(child.stdin)) && isUsable(handleOf(child.stdout)))) {
    child.kill("SIGKILL");
    throw new Error(
      `the sandbox did not start: Node ${process.versions.node} gives no way to block on a child's pipes`,
    );
  }
  handleOf(child.stdin)?.setBlocking(true);
  handleOf(child.stdout)?.setBlocking(true);
  handleOf(child.stdout)?.readStop();

  // Looked up at each use, since Node closes a dead child's pipes, and their numbers are then handed out again.
  const descriptor = (stream: Readable | Writable) => (): number => handleOf(stream)?.fd ?? -1;
  const wrappedPid = (): number => Number(readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, "utf8"));
  const { read, write } = descriptorPipe(descriptor(child.stdout), descriptor(child.stdin));
  let hasEndedByItself = false;
  const noteEnd = <Result>(use: () => Result): Result => {
    hasEndedByItself = true;
    const result = use();
    hasEndedByItself = result === 0;
    return result;
  };
  return {
    pipe: { read: (into) => noteEnd(() => read(into)), write: (bytes) => noteEnd(() => write(bytes)) },
    realPid: (ownPid) => (isWrapped ? wrappedPid() : ownPid),
    async end() {
      for (const stream of [child.stdin, child.stdout, child.stdio[3]]) stream?.destroy();
      // A sound host exits as its input ends.
      const timer = setTimeout(() => child.kill("SIGKILL"), 2000);
      const { signal, exitCode = 0, shortMessage } = await child;
      clearTimeout(timer);
      if (child.pid === undefined) return { stderr: shortMessage ?? "" };
      // A shell, and bubblewrap, report a signal as 128 and its number.
      const reported = Object.entries(constants.signals).find(([, number]) => number === exitCode - 128)?.[0];
      return { signal: hasEndedByItself ? (signal ?? reported) : undefined, stderr };
    },
  };
}

/** The same through a helper thread. It is slower, and needs nothing of the system's pipes. */
export function launchRelayed([file = "", ...args]: string[]): Child {
  const child = new SyncChildProcess(file, args, { env: {} });
  const ending: Ending = { stderr: "" };
  let unread: Buffer = Buffer.alloc(0);
  let hasEnded = false;
  const read = (into: Uint8Array): number => {
    while (unread.length === 0 && !hasEnded) {
      const event = child.next();
      if (event.done) [hasEnded, ending.signal] = [true, event.value?.signal];
      else if (event.value.type === "stdout") unread = event.value.data;
      else ending.stderr = (ending.stderr + event.value.data.toString()).slice(0, LONGEST_STDERR);
    }
    const count = unread.copy(into);
    unread = unread.subarray(count);
    return count;
  };
  return {
    pipe: { read, write: (bytes) => void child.stdin.write(Buffer.from(bytes)) },
    realPid: (ownPid) => ownPid,
    end() {
      if (!hasEnded) child.kill("SIGKILL");
      return Promise.resolve(ending);
    },
  };
}

/**
 * A child for the command `key`, launched in a batch with its successors. After each fork, every page that the grader
 * writes to faults once more, and that costs as much as a sandbox's own start. Batches grow, so a lone job wastes none.
 */
export function takeSpare(key: string, launch: () => Child): Child {
  const spares = SPARES.get(key) ?? { waiting: [], batch: 1 };
  SPARES.set(key, spares);
  const child = spares.waiting.pop();
  if (child !== undefined) return child;
  spares.waiting = Array.from({ length: spares.batch - 1 }, launch);
  spares.batch = Math.min(2 * spares.batch, LARGEST_BATCH);
  return launch();
}

/**
 * Node has no public way to a child's pipe in blocking mode, nor to its descriptor. If this private one goes, use
 * `launchRelayed`, which needs neither.
 */
function handleOf(stream: Readable | Writable): PipeHandle | undefined {
  return (stream as unknown as { _handle: PipeHandle | null })._handle ?? undefined;
}

function isUsable({ fd = -1, setBlocking, readStop }: Partial<PipeHandle> = {}): boolean {
  return fd >= 0 && typeof setBlocking === "function" && typeof readStop === "function";
}
