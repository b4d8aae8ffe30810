import * as base from "../../skeleton/base/index.js";
import { CallArguments } from "./arguments.js";
import { BufferPool } from "./buffer-pool.js";
import { compileModule, type Exports, asClass, invoke, type Class } from "./compile-module.js";
import type { Driver, DriverContext } from "./driver.js";
import { decodeFrame, startsCase } from "./frame.js";
import { MisbehaviourError, outcomeOf, PROGRAM_FILE } from "./outcome.js";
import { BASE_MODULE, type Action, type Launch, type Outcome, type Reply, type Request } from "./protocol.js";
import { PRINT_ALLOWANCE } from "./print-limit.js";
import { Realm } from "./realm/realm.js";
import type { Print, Require } from "./realm/surroundings.js";
import { WatchedDisks } from "./watched-disk.js";

const COST_OF_A_PRINTED_VALUE = 16;
/** A longer run of bytes is a directory, which has been put on its disk before the next frame overwrites it. */
const LONGEST_COPIED_BLOB = 2 ** 16;

const { bigint: nanoseconds } = process.hrtime;

/** Runs the student's code on request, and reports what it did. It judges nothing. */
export class Host {
  readonly #launch: Launch;
  readonly #driver: Driver | undefined;
  readonly #realm: Realm;
  readonly #disks = new WatchedDisks(new BufferPool());
  #runModule: (() => Exports) | undefined;
  #exports: Exports | undefined;
  #objects: Exports[] = [];
  #printRoom = 0;

  /** It takes over the globals of its thread. Only the driver gets `nodeRequire` and `exchange`. */
  constructor(launch: Launch, nodeRequire: Require, print?: Print, exchange?: (reply: Reply) => Buffer) {
    this.#launch = launch;
    const limitedPrint: Print = (values) => {
      this.#countPrinting(values);
      print?.(values);
    };
    const ask: DriverContext["ask"] = (asks) => {
      const frame = exchange?.({ outcome: { kind: "returned", value: { asks } }, buffers: [], changes: [] });
      const action = frame && (decodeFrame(frame) as Request).action;
      return action?.kind === "call" ? action.args[0]?.value : undefined;
    };
    const context: DriverContext = {
      ...launch,
      ask,
      print: limitedPrint,
      disk: (id) => this.#disks.disk(id),
      reload: () => this.#classIn(this.#compile()()),
      forget: () => this.#realm.setAside(),
    };
    this.#driver = loadDriver(context, nodeRequire);
    this.#realm = new Realm(limitedPrint, this.#driver?.modules);
    // Early, for a debugger to place its breakpoints. Code that does not compile is told so at its first call.
    if (launch.isObserved) outcomeOf(() => void this.#compile());
  }

  /** Carries out the request in `frame`. If it throws, the host is of no more use. */
  answer(frame: Buffer): Reply {
    if (startsCase(frame)) this.#realm.restore();
    const { setup, action } = decodeFrame(frame, LONGEST_COPIED_BLOB) as Request;
    for (const step of setup) {
      this.#disks.prepare(step);
      if (step.kind === "reset") this.#startCase(step.seed);
    }
    if (action.kind === "read") {
      return { outcome: { kind: "returned", value: this.#disks.read(action) }, buffers: [], changes: [] };
    }

    const args = new CallArguments(action.args);
    this.#printRoom = PRINT_ALLOWANCE + this.#disks.totalSize;
    const isLoadedElsewhere = action.kind === "drive" && this.#driver?.loadsTheCode;
    const start = this.#launch.isObserved ? nanoseconds() : undefined;
    let outcome = (isLoadedElsewhere ? undefined : this.#load()) ?? outcomeOf(() => this.#perform(action, args.values));
    const microseconds = start === undefined ? 0 : Number(nanoseconds() - start) / 1000;
    if (args.overran()) outcome = { kind: "misbehaved", how: "overrun", message: "wrote outside the buffer" };
    const reply: Reply = { outcome, buffers: args.changedBuffers(), changes: this.#disks.takeChanges() };
    if (start !== undefined) reply.microseconds = microseconds;
    return reply;
  }

  /** Each case gets the student's module afresh, so that no case can spoil the next. */
  #startCase(seed: number): void {
    this.#exports = undefined;
    this.#objects = [];
    this.#driver?.reset?.();
    this.#realm.start(seed);
  }

  /** Runs the student's module, once for each case. Returns what went wrong, if anything did. */
  #load(): Outcome | undefined {
    if (this.#exports !== undefined) return undefined;
    const outcome = outcomeOf(() => void (this.#exports = this.#compile()()));
    if (outcome.kind === "returned") return undefined;
    return { kind: "misbehaved", how: "load", message: outcome.message, position: outcome.position };
  }

  #compile(): () => Exports {
    return (this.#runModule ??= compileModule(this.#launch.program.code, PROGRAM_FILE, {
      require: this.#realm.require,
    }));
  }

  #perform(action: Exclude<Action, { kind: "read" }>, args: unknown[]): unknown {
    if (action.kind === "drive") return invoke(this.#driver?.methods, action.method, args);
    if (action.kind === "call") return invoke(this.#objects[action.object], action.method, args);

    const Class = this.#classIn(this.#exports, action.className);
    const disk = action.disk === undefined ? [] : [this.#disks.disk(action.disk)];
    const standIn = action.disk === undefined ? undefined : this.#driver?.construct?.(Class, action.disk);
    this.#objects[action.object] = (standIn as Exports | undefined) ?? Reflect.construct(Class, [...disk, ...args]);
    return undefined;
  }

  #classIn(exports: Exports | undefined, className?: string): Class {
    const name = className ?? this.#launch.program.className;
    return asClass(exports?.[name] ?? (className === undefined ? exports?.default : undefined), name);
  }

  #countPrinting(values: unknown[]): void {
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
