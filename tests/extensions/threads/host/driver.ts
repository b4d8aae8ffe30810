// Owns the worker threads, moves them as a test says, and reports where each one stands. It judges nothing.
import type { Driver, DriverContext } from "../../../../engine/host/driver.js";
import { LOCK_WORDS } from "../terms.js";
import type { TurnRequest, Report } from "./messages.js";
import { Scheduler } from "./scheduler.js";
import { startThreads } from "./start-threads.js";

export { runThread } from "./run-thread.js";

export function createDriver({ program, disk, print }: DriverContext): Driver {
  const lines = startThreads(program);
  let scheduler: Scheduler | undefined;
  return {
    loadsTheCode: true,
    methods: {
      move({ world, ...move }: TurnRequest): Report | undefined {
        if (world !== undefined) {
          const words = new SharedArrayBuffer(LOCK_WORDS * Int32Array.BYTES_PER_ELEMENT);
          const bytes = world.disk === undefined ? undefined : disk(world.disk).bytes.buffer;
          scheduler = new Scheduler(lines, { ...world, words, disk: bytes }, print);
        }
        return scheduler?.move(move);
      },
    },
  };
}

/** A thread cannot share the host's base classes. Naming the folder, not a file in it, bundles a copy of them. */
export function ownBase(): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require("../../../../skeleton/base");
}
