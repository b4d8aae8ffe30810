import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { bundleScript } from "../build/bundle-script.js";
import { encodeFrame } from "../host/frame.js";
import { lineEnds, openLine } from "../host/line.js";
import { HOST_SCRIPT } from "../host/protocol.js";
import type { ThreadData, ThreadMessage } from "../host/serve.js";
import { readReply } from "./read-reply.js";
import { HostLost, orLost, type RunningHost, type StartHost, type StopCause } from "./running-host.js";

/** As deep as the stack of a process. */
const STACK_MIB = 1.15;
const SHARE_OF_A_HOG = 0.2;
const LOOK_EVERY_MS = 10;

/** The most seconds on the wall for `seconds` of processor time. Code that sleeps for good uses none of the latter. */
export function wallSeconds(seconds: number): number {
  return 10 * seconds + 5;
}

/** For a student's own code on their own computer. It keeps the limits on time and memory, and confines nothing. */
export const inThread: StartHost = async ({ program }, { memoryBytes, scratchFolder }) => {
  const script = await bundleScript(HOST_SCRIPT);
  const [ours, end] = lineEnds();
  // A thread cannot be given this flag alone, and it binds only threads that start later.
  setFlagsFromString("--disallow-code-generation-from-strings");
  // At the top level of a script, the host's own names would be globals.
  const source = `(function (module, require) {${script}\nmodule.exports.serveInThread();})(module, require);`;
  const worker = new Worker(source, {
    eval: true,
    execArgv: [],
    env: {},
    resourceLimits: { stackSizeMb: STACK_MIB },
    workerData: { launch: { program, scratchFolder, isObserved: true }, end } satisfies ThreadData,
    transferList: [end.port],
  });
  const failure = new Promise((resolve) => worker.on("error", resolve).on("exit", resolve));
  const line = openLine<Uint8Array, ThreadMessage>(ours);
  if (line.receive() === null) throw new Error(`the host's thread did not start: ${String(await failure)}`);

  let cause: StopCause = "died";
  let overrun = (): StopCause | undefined => undefined;
  const enforceLimits = (): void => {
    const found = overrun();
    if (found !== undefined) throw new HostLost((cause = found));
  };
  const host = {
    printed: [] as string[],
    startClock: (seconds: number) => void (overrun = watchUsage(seconds, memoryBytes)),
    exchange(request) {
      host.printed = [];
      // A copy, since sending a view would send the whole buffer behind it.
      line.send(new Uint8Array(encodeFrame(request)));
      for (;;) {
        const message = line.receive(enforceLimits);
        enforceLimits();
        if (message === null) throw new HostLost("the thread ended");
        if (typeof message === "string") host.printed.push(message);
        else return orLost(() => readReply(Buffer.from(message.buffer, message.byteOffset, message.length)));
      }
    },
    close: async () => (await worker.terminate(), cause),
  } satisfies RunningHost;
  return host;
};

/** Gives a function that says which limit has been passed since now. Time is processor time, so load fails no case. */
function watchUsage(seconds: number, memoryBytes: number): () => StopCause | undefined {
  const [startedAt, processor, memory] = [performance.now(), process.cpuUsage(), process.memoryUsage.rss()];
  let lookedAt = startedAt;
  return () => {
    if (performance.now() - lookedAt < LOOK_EVERY_MS) return undefined;
    lookedAt = performance.now();
    const { user, system } = process.cpuUsage(processor);
    const isOverdue = (user + system) / 1e6 > seconds || (lookedAt - startedAt) / 1000 > wallSeconds(seconds);
    // Taking memory is slow, so a hog may run out of time first. Its memory is still the better clue.
    if ((process.memoryUsage.rss() - memory) / memoryBytes > (isOverdue ? SHARE_OF_A_HOG : 1)) return "memory";
    return isOverdue ? "timeout" : undefined;
  };
}
