import * as base from "../../skeleton/base/index.js";
import { seededRandom } from "../seeded-random.js";
import { CallArguments } from "./arguments.js";
import { BufferPool } from "./buffer-pool.js";
import { compileModule, type Exports } from "./compile-module.js";
import type { Driver, DriverContext } from "./driver.js";
import { asClass, invoke } from "./invoke.js";
import { MisbehaviourError, outcomeOf, PROGRAM_FILE, type Detail } from "./outcome.js";
import type { Action, Connection, Outcome, Program, Reply, Request, Setup } from "./protocol.js";
import { BASE_MODULE, createSurroundings, type Print, type Require, type Surroundings } from "./surroundings.js";
import { WatchedDisk } from "./watched-disk.js";

/** Characters that one call may print, besides as many as its disks have bytes: a line for each entry is no flood. */
const PRINT_ALLOWANCE = 4 * 2 ** 20;
const COST_OF_A_PRINTED_VALUE = 16;

export interface HostOptions {
  /** Node's own `require`, for the driver. The student's code never gets it. */
  require: Require;
  /** Receives what the student's code prints. */
  print?: Print;
  scratchFolder?: string;
}

/** Runs the student's code on request, and reports what it did. It judges nothing. */
export class Host implements Connection {
  readonly surroundings: Surroundings;
  readonly #program: Program;
  readonly #driver: Driver | undefined;
  #runModule: (() => Exports) | undefined;
  #exports: Exports | undefined;
  #disks: WatchedDisk[] = [];
  #spareDisk: WatchedDisk | undefined;
  #objects: Exports[] = [];
  #printRoom = 0;
  readonly #buffers = new BufferPool();

  constructor(program: Program, { require, print, scratchFolder }: HostOptions) {
    this.#program = program;
    const limitedPrint: Print = (values) => {
      this.#chargeForPrinting(values);
      print?.(values);
    };
    this.#driver = loadDriver(
      { program, scratchFolder, print: limitedPrint, disk: (id) => this.disk(id).disk },
      require,
    );
    this.surroundings = createSurroundings(process.getBuiltinModule, limitedPrint, this.#driver?.modules);
  }

  exchange({ setup, action }: Request, detail: Detail = "full"): Reply {
    for (const step of setup) this.#prepare(step);
    if (action.kind === "read") {
      const value = this.disk(action.disk).bytes.slice(action.offset, action.offset + action.length);
      return { outcome: { kind: "returned", value }, buffers: [], changes: [] };
    }

    const args = new CallArguments(action.args);
    this.#printRoom = this.#disks.reduce((room, { bytes }) => room + bytes.length, PRINT_ALLOWANCE);
    const isLoadedElsewhere = action.kind === "drive" && this.#driver?.loadsTheCode;
    let outcome =
      (isLoadedElsewhere ? undefined : this.#load()) ?? outcomeOf(() => this.#perform(action, args.values), detail);
    if (args.overran()) outcome = { kind: "misbehaved", how: "overrun", message: "wrote outside the buffer" };
    const changes = this.#disks.flatMap((watched, disk) => watched.takeChanges().map((span) => ({ disk, ...span })));
    return { outcome, buffers: args.changedBuffers(), changes };
  }

  disk(id: number): WatchedDisk {
    const disk = this.#disks[id];
    if (disk === undefined) throw new RangeError(`there is no disk ${id}`);
    return disk;
  }

  #prepare(step: Setup): void {
    switch (step.kind) {
      case "reset":
        // Each case gets the student's module afresh, so that no case can spoil the next.
        this.#exports = undefined;
        this.#spareDisk = this.#disks[0];
        this.#disks = [];
        this.#objects = [];
        this.#buffers.clear();
        this.#driver?.reset?.();
        Math.random = seededRandom(step.seed);
        return;
      case "add-disk":
        this.#disks.push(new WatchedDisk(step.shape, this.#spareDisk));
        this.#spareDisk = undefined;
        return;
      case "write":
        this.disk(step.disk).write(step.offset, step.bytes);
        return;
      case "watch":
        this.disk(step.disk).watch(step.offset, step.length, this.#buffers);
    }
  }

  /** Runs the student's module, once for each case. Returns what went wrong, if anything did. */
  #load(): Outcome | undefined {
    if (this.#exports !== undefined) return undefined;
    const outcome = outcomeOf(() => {
      this.#runModule ??= compileModule(this.#program.code, PROGRAM_FILE, this.surroundings);
      this.#exports = this.#runModule();
    });
    if (outcome.kind === "returned") return undefined;
    return { kind: "misbehaved", how: "load", message: outcome.message, position: outcome.position };
  }

  #perform(action: Exclude<Action, { kind: "read" }>, args: unknown[]): unknown {
    if (action.kind === "drive") return invoke(this.#driver?.methods, action.method, args);
    if (action.kind === "call") return invoke(this.#objects[action.object], action.method, args);

    const name = action.className ?? this.#program.className;
    const exported = this.#exports?.[name] ?? (action.className === undefined ? this.#exports?.default : undefined);
    const disk = action.disk === undefined ? [] : [this.disk(action.disk).disk];
    this.#objects[action.object] = Reflect.construct(asClass(exported, name), [...disk, ...args]);
    return undefined;
  }

  #chargeForPrinting(values: unknown[]): void {
    for (const value of values) this.#printRoom -= typeof value === "string" ? value.length : COST_OF_A_PRINTED_VALUE;
    if (--this.#printRoom < 0) throw new MisbehaviourError("flood", "printed several megabytes in one call");
  }
}

function loadDriver(context: DriverContext, nodeRequire: Require): Driver | undefined {
  if (context.program.driver === undefined) return undefined;
  const require: Require = (name) => (name === BASE_MODULE ? base : nodeRequire(name));
  const { createDriver } = compileModule(context.program.driver, "driver.js", { require })();
  return (createDriver as (context: DriverContext) => Driver)(context);
}
