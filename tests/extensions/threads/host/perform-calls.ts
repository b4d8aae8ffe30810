import type { Exports } from "../../../../engine/host/compile-module.js";
import { asClass, invoke } from "../../../../engine/host/invoke.js";
import { outcomeOf } from "../../../../engine/host/outcome.js";
import type { Outcome } from "../../../../engine/host/protocol.js";
import { Disk } from "../../../../skeleton/base/index.js";
import { LOCK_CLASS, READERS, RELEASE_AFTER, WRITERS } from "../rules.js";
import type { Call } from "./messages.js";

type Method = (...args: unknown[]) => unknown;

export interface Workplace {
  runModule(): Exports;
  className: string;
  words: Int32Array;
  disk?: ArrayBufferLike;
  /** Returns when the thread may go on from inside. */
  holdInside(): void;
}

/** Makes one thread's calls. Its object is made at the first, when other threads may already hold the lock. */
export function performCalls({ runModule, className, words, disk, holdInside }: Workplace): (call: Call) => Outcome {
  let exports: Exports | undefined;
  let subject: Exports | undefined;
  let isGateShut = false;

  const passGate = (): void => {
    if (!isGateShut) return;
    isGateShut = false;
    holdInside();
  };
  const construct = (): Exports => {
    if (disk === undefined) return new (asClass(exports?.[LOCK_CLASS], LOCK_CLASS))(words);
    const Class = asClass(exports?.[className] ?? exports?.default, className);
    gatePartOne(Class.prototype as object, passGate);
    return new Class(new Disk(disk), words);
  };

  return ({ operation, args }) => {
    const loading = outcomeOf(() => void (exports ??= runModule()));
    if (loading.kind !== "returned") return { ...loading, kind: "misbehaved", how: "load" };
    return outcomeOf(() => {
      isGateShut = false;
      subject ??= construct();
      isGateShut = true;
      const result = invoke(subject, operation, args);
      const release = RELEASE_AFTER[operation];
      if (release === undefined || result instanceof Promise) return result;
      passGate();
      return invoke(subject, release);
    });
  };
}

/** Puts the gate at the start of part one's operations: of each, the version that overrides no other. */
function gatePartOne(prototype: object, passGate: () => void): void {
  const ancestors: Record<string, Method>[] = [];
  for (let next = Reflect.getPrototypeOf(prototype); next !== null; next = Reflect.getPrototypeOf(next)) {
    ancestors.push(next as Record<string, Method>);
  }
  for (const name of [...READERS, ...WRITERS]) {
    const owner = ancestors.findLast((ancestor) => Object.hasOwn(ancestor, name));
    const method = owner?.[name];
    if (owner === undefined || method === undefined) continue;
    owner[name] = function (this: unknown, ...args) {
      passGate();
      return Reflect.apply(method, this, args);
    };
  }
}
