import { type Exports, asClass, invoke } from "../../../../engine/host/compile-module.js";
import { outcomeOf } from "../../../../engine/host/outcome.js";
import type { Outcome } from "../../../../engine/host/protocol.js";
import { Disk } from "../../../../skeleton/base/index.js";
import { LOCK_CLASS, RELEASE_AFTER } from "../terms.js";
import { gateAncestors, gatePartOne, type OnLoad } from "./gate.js";
import type { Call } from "./messages.js";

export interface Workplace {
  runModule(onLoad: OnLoad): Exports;
  className: string;
  words: Int32Array;
  disk?: ArrayBufferLike;
  /** The operations of part one at whose start a thread is held inside. */
  gated: readonly string[];
  /** Returns when the thread may go on from inside. */
  holdInside(): void;
  /** Runs the constructor, and notes what that does to the words. */
  watching(construct: () => Exports): Exports;
}

/** Makes one thread's calls. Its object is made at the first, when other threads may already hold the lock. */
export function performCalls(workplace: Workplace): (call: Call) => Outcome {
  const { runModule, className, words, disk, gated, holdInside, watching } = workplace;
  let exports: Exports | undefined;
  let subject: Exports | undefined;
  let isGateShut = false;

  const passGate = (): void => {
    if (!isGateShut) return;
    isGateShut = false;
    holdInside();
  };
  const onLoad: OnLoad = (path, module) => void (disk && gatePartOne(path, module, gated, passGate));
  const construct = (): Exports => {
    if (disk === undefined) return new (asClass(exports?.[LOCK_CLASS], LOCK_CLASS))(words);
    const Class = asClass(exports?.[className] ?? exports?.default, className);
    // For a class that has taken its operations from elsewhere than part one's own file.
    gateAncestors(Reflect.getPrototypeOf(Class.prototype as object), gated, passGate);
    return new Class(new Disk(disk), words);
  };

  return ({ operation, args }) => {
    const loading = outcomeOf(() => void (exports ??= runModule(onLoad)));
    if (loading.kind !== "returned") return { ...loading, kind: "misbehaved", how: "load" };
    return outcomeOf(() => {
      isGateShut = false;
      subject ??= watching(construct);
      isGateShut = true;
      const result = invoke(subject, operation, args);
      const release = RELEASE_AFTER[operation];
      if (release === undefined || result instanceof Promise) return result;
      passGate();
      return invoke(subject, release);
    });
  };
}
