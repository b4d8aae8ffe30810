import { CallArguments } from "../../../engine/host/arguments.js";
import { BufferPool } from "../../../engine/host/buffer-pool.js";
import { type Exports, invoke } from "../../../engine/host/compile-module.js";
import type { Action, Connection, Outcome, Reply, Request, Value } from "../../../engine/host/protocol.js";
import { WatchedDisks } from "../../../engine/host/watched-disk.js";
import { FsError, type Disk } from "../../../skeleton/base/index.js";

/** A thread runs one case at a time. */
const BUFFERS = new BufferPool();

/**
 * Runs a solution of our own in this thread. That is cheap enough to replay every case on every bug. A `Host` will not
 * do, since it takes over the globals of its thread.
 */
export class TrustedHost implements Connection {
  readonly #mount: (disk: Disk) => object;
  readonly #disks = new WatchedDisks(BUFFERS);
  #objects: object[] = [];

  constructor(mount: (disk: Disk) => object) {
    this.#mount = mount;
  }

  exchange({ setup, action }: Request): Reply {
    for (const step of setup) {
      this.#disks.prepare(step);
      if (step.kind === "reset") this.#objects = [];
    }
    const args = new CallArguments(action.kind === "read" ? [] : action.args);
    const outcome = outcomeOf(() => this.#perform(action, args.values));
    return { outcome, buffers: args.changedBuffers(), changes: this.#disks.takeChanges() };
  }

  #perform(action: Action, args: unknown[]): unknown {
    if (action.kind === "read") return this.#disks.read(action);
    if (action.kind === "call") return invoke(this.#objects[action.object] as Exports, action.method, args);
    if (action.kind === "construct") this.#objects.push(this.#mount(this.#disks.disk(action.disk ?? 0)));
    return undefined;
  }
}

/** The host's own reads the stack, which nobody here may see. */
function outcomeOf(action: () => unknown): Outcome {
  try {
    return { kind: "returned", value: action() as Value };
  } catch (error) {
    if (error instanceof FsError) return { kind: "refused", code: error.code, message: error.message };
    return { kind: "threw", message: String(error) };
  }
}
