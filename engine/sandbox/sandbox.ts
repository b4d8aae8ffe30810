import { hash } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Connection, Program, Reply, Request } from "../host/protocol.js";
import type { Launch, Message } from "./child/main.js";
import { GO, sandboxCommand, type Allowance, type Isolation } from "./command.js";
import { decodeFrame } from "./frame.js";
import { launchDirect, launchRelayed, type Child } from "./launch.js";
import { repliesSchema, replySchema } from "./reply-schema.js";
import type { StopCause, SandboxStatus } from "./sandbox-status.js";
import { takeStocked } from "./spare-sandboxes.js";
import { Wire } from "./wire.js";

/** A reply may hold this much, besides the part of the disks that it may have changed. */
const REPLY_ALLOWANCE = 64 * 2 ** 20;

/** A submission cannot send these, so they come from the machine or its operator. */
const OUTSIDE_SIGNALS = ["SIGKILL", "SIGTERM", "SIGINT", "SIGHUP"];

/** The sandbox died, was stopped, or sent nonsense. `close` says which. */
export class SandboxLost extends Error {}

/** What came back for a script. */
export interface Played {
  /** The same for the same replies, and for no others. */
  digest: string;
  /** Good only until the next trip. Refusals come without their message and position. */
  replies(): Reply[];
}

/** A process that runs one submission, and the blocking line to it. Use it off the main thread, which watches it. */
export class Sandbox implements Connection {
  readonly #child: Child;
  readonly #wire: Wire;
  readonly #status: SandboxStatus;
  readonly #scratchFolder: string | undefined;
  #replyLimit = REPLY_ALLOWANCE;

  /** No student code runs until the first exchange, so a failure to start is never the student's. */
  static async start(
    program: Program,
    isolation: Isolation,
    allowance: Allowance,
    status: SandboxStatus,
  ): Promise<Sandbox> {
    const sandbox = new Sandbox(isolation, allowance, status);
    try {
      sandbox.#child.pipe.write(GO);
      sandbox.#wire.send({ program, scratchFolder: sandbox.#scratchFolder } satisfies Launch);
      const pid = sandbox.#child.realPid((sandbox.#wire.receive(REPLY_ALLOWANCE) as { pid: number }).pid);
      if (!(pid > 1)) throw new Error("its process id is unknown");
      status.stoppedFor = undefined;
      status.set("memoryMiB", Math.ceil(allowance.memoryBytes / 2 ** 20));
      sandbox.startClock(Infinity);
      status.set("pid", pid);
      return sandbox;
    } catch (cause) {
      const { stderr } = await sandbox.#child.end();
      throw new Error(`the sandbox did not start: ${stderr.trim() || String(cause)}`, { cause });
    }
  }

  private constructor(isolation: Isolation, allowance: Allowance, status: SandboxStatus) {
    if (allowance.permits?.scratchFolder)
      this.#scratchFolder = mkdtempSync(join(dirname(isolation.script), "scratch-"));
    const command = sandboxCommand(isolation, { ...allowance, scratchFolder: this.#scratchFolder });
    const launch = (): Child => launchDirect(command, isolation.bubblewrap !== undefined);
    if (isolation.relayed) this.#child = launchRelayed(command);
    else this.#child = this.#scratchFolder === undefined ? takeStocked(command.join("\0"), launch) : launch();
    this.#wire = new Wire(this.#child.pipe);
    this.#status = status;
  }

  /** From now on the code has `seconds` to use. */
  startClock(seconds: number): void {
    this.#status.set("limitMs", Math.min(seconds * 1000, 2 ** 31 - 1));
    this.#status.tick("clock");
  }

  exchange(request: Request): Reply {
    for (const step of request.setup) {
      if (step.kind === "reset") this.#replyLimit = REPLY_ALLOWANCE;
      if (step.kind === "watch") this.#replyLimit += step.length;
    }
    if (request.action.kind === "read") this.#replyLimit += request.action.length;
    const frame = this.#trip(request, this.#replyLimit);
    return orLost(() => replySchema.parse(decodeFrame(frame)));
  }

  /** Has a whole `script` carried out in one trip: the frames of its requests, end to end. */
  play(script: Uint8Array): Played {
    const frame = this.#trip(script, REPLY_ALLOWANCE);
    return {
      digest: hash("sha256", frame),
      replies: () => orLost(() => repliesSchema.parse(decodeFrame(frame))),
    };
  }

  #trip(message: Message, replyLimit: number): Buffer {
    this.#status.tick("exchange");
    try {
      return orLost(() => {
        this.#wire.send(message);
        return this.#wire.receiveFrame(replyLimit);
      });
    } finally {
      this.#status.tick("exchange");
    }
  }

  /** Ends the sandbox. If it was lost, the result says why. */
  async close(): Promise<StopCause | "died"> {
    this.#status.set("pid", 0);
    const { signal, stderr } = await this.#child.end();
    if (this.#scratchFolder !== undefined) rmSync(this.#scratchFolder, { recursive: true, force: true });
    if (this.#status.stoppedFor !== undefined) return this.#status.stoppedFor;
    if (signal !== undefined && OUTSIDE_SIGNALS.includes(signal)) {
      throw new Error(`the sandbox was ended from outside by ${signal}; the machine may be short of memory`);
    }
    return /out of memory|bad_alloc|Fatal JavaScript invalid/i.test(stderr) ? "memory" : "died";
  }
}

function orLost<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    throw new SandboxLost("the sandbox was lost", { cause });
  }
}
