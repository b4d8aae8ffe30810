import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import { build, type Plugin } from "esbuild";
import type { Program, Reply, Request } from "../../../../../engine/host/protocol.js";
import { SETTINGS } from "../settings.js";
import type { ThreadData, ThreadMessage } from "./host-thread.js";
import { Limits, LOOK_EVERY_MS } from "./limits.js";
import { Stopped, type LocalHost } from "./local-host.js";

/** As deep as the stack of the grader's process. */
const STACK_MIB = 1.15;

type Thread = Pick<ThreadData, "requests" | "replies"> & { worker: Worker; port: MessagePort };

/** Runs the student's code in a thread of its own, which can be ended when it loops or hoards memory. */
export class GuardedHost implements LocalHost {
  printed: string[] = [];
  readonly #script: string;
  readonly #data: Pick<ThreadData, "program" | "scratchFolder">;
  #thread: Thread | undefined;
  #limits = new Limits(Infinity);

  static async open(program: Program, scratchFolder?: string): Promise<GuardedHost> {
    return new GuardedHost(await buildThreadScript(), { program, scratchFolder });
  }

  private constructor(script: string, data: Pick<ThreadData, "program" | "scratchFolder">) {
    this.#script = script;
    this.#data = data;
  }

  startClock(seconds: number): void {
    if (this.#thread === undefined) {
      // Starting the thread is not on the student's time.
      this.#limits = new Limits(Infinity);
      const shape = { size: 2048, blockSize: 1024, shared: false };
      this.exchange({ setup: [{ kind: "add-disk", shape }], action: { kind: "read", disk: 0, offset: 0, length: 0 } });
    }
    this.#limits = new Limits(seconds);
  }

  exchange(request: Request): Reply {
    const { port, requests, replies } = (this.#thread ??= this.#start());
    this.printed = [];
    port.postMessage(request);
    Atomics.add(requests, 0, 1);
    Atomics.notify(requests, 0);
    for (;;) {
      const sent = Atomics.load(replies, 0);
      const message = receiveMessageOnPort(port)?.message as ThreadMessage | undefined;
      if (message === undefined) Atomics.wait(replies, 0, sent, LOOK_EVERY_MS);
      else if ("died" in message) throw new Stopped("died");
      else if ("printed" in message) this.printed.push(message.printed);
      this.#limits.enforce();
      if (message !== undefined && "reply" in message) return message.reply;
    }
  }

  async close(): Promise<void> {
    const thread = this.#thread;
    this.#thread = undefined;
    thread?.port.close();
    await thread?.worker.terminate();
  }

  #start(): Thread {
    const { port1, port2 } = new MessageChannel();
    const counter = (): Int32Array => new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const counters = { requests: counter(), replies: counter() };
    // Grading blocks `eval`. A thread cannot be given this flag alone, and it binds only threads that start later.
    setFlagsFromString("--disallow-code-generation-from-strings");
    const worker = new Worker(this.#script, {
      eval: true,
      execArgv: [],
      env: {},
      resourceLimits: { stackSizeMb: STACK_MIB },
      workerData: { ...this.#data, ...counters, port: port2 } satisfies ThreadData,
      transferList: [port2],
    });
    // By the time that this event can be heard, the call has already been reported as stopped.
    worker.on("error", () => undefined);
    return { worker, port: port1, ...counters };
  }
}

async function buildThreadScript(): Promise<string> {
  const coursesBase: Plugin = {
    name: "courses-base",
    setup: (bundler) =>
      bundler.onLoad({ filter: /skeleton[\\/]base[\\/][^\\/]+$/ }, async ({ path }) => ({
        contents: SETTINGS.base[basename(path)] ?? (await readFile(path)),
        loader: "ts",
      })),
  };
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL("host-thread.ts", import.meta.url))],
    bundle: true,
    write: false,
    platform: "node",
    target: "node20",
    banner: { js: '"use strict";' },
    logLevel: "silent",
    plugins: [coursesBase],
  });
  return outputFiles.map(({ text }) => text).join("");
}
