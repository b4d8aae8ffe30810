import type { Launch, Program, Reply, Request } from "../host/protocol.js";
import { Wire } from "../host/wire.js";
import { GO, sandboxCommand, type Isolation } from "./command.js";
import { launchDirect, launchRelayed, takeSpare, type Child } from "./launch.js";
import { readReply } from "./read-reply.js";
import {
  GuardError,
  orLost,
  type Allowance,
  type RunningHost,
  type StartHost,
  type StopCause,
} from "./running-host.js";
import type { SandboxStatus } from "./sandbox-status.js";
import { UNWATCHED } from "./watchdog.js";

/** A reply may hold this much, besides the part of the disks that it may have changed. */
const REPLY_ALLOWANCE = 64 * 2 ** 20;

/** A submission cannot send these, so they come from the machine or its operator. */
const OUTSIDE_SIGNALS = ["SIGKILL", "SIGTERM", "SIGINT", "SIGHUP"];

/** For untrusted code. Use it off the main thread, whose watchdog shares `status`. */
export function inSandbox(isolation: Isolation, status: SandboxStatus): StartHost {
  return ({ program }, allowance) => Sandbox.start(program, isolation, allowance, status);
}

/** A confined process that runs one submission, and the blocking line to it. */
export class Sandbox implements RunningHost {
  readonly printed = [];
  readonly #child: Child;
  readonly #wire: Wire;
  readonly #status: SandboxStatus;
  #replyLimit = REPLY_ALLOWANCE;

  static async start(
    program: Program,
    isolation: Isolation,
    allowance: Allowance,
    status: SandboxStatus,
  ): Promise<Sandbox> {
    const sandbox = new Sandbox(isolation, allowance, status);
    try {
      sandbox.#child.pipe.write(GO);
      sandbox.#wire.send({ program, scratchFolder: allowance.scratchFolder } satisfies Launch);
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
    const command = sandboxCommand(isolation, allowance);
    const launch = (): Child => launchDirect(command, isolation.bubblewrap !== undefined);
    if (isolation.relayed) this.#child = launchRelayed(command);
    else this.#child = allowance.scratchFolder === undefined ? takeSpare(command.join("\0"), launch) : launch();
    this.#wire = new Wire(this.#child.pipe);
    this.#status = status;
  }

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
    this.#status.tick("exchange");
    try {
      return orLost(() => {
        this.#wire.send(request);
        return readReply(this.#wire.receiveFrame(this.#replyLimit));
      });
    } finally {
      this.#status.tick("exchange");
    }
  }

  async close(): Promise<StopCause> {
    this.#status.set("pid", 0);
    const { signal, stderr } = await this.#child.end();
    const { stoppedFor } = this.#status;
    if (stoppedFor === "unwatched") throw new GuardError(UNWATCHED);
    if (stoppedFor !== undefined) return stoppedFor;
    if (signal !== undefined && OUTSIDE_SIGNALS.includes(signal)) {
      throw new Error(`the sandbox was ended from outside by ${signal}; the machine may be short of memory`);
    }
    return /out of memory|bad_alloc|Fatal JavaScript invalid/i.test(stderr) ? "memory" : "died";
  }
}
