import type { Exports } from "./compile-module.js";
import { MisbehaviourError } from "./outcome.js";

export type Class = new (...args: unknown[]) => Exports;

/** `value`, which the student's file should export as the class `name`. */
export function asClass(value: unknown, name: string): Class {
  if (typeof value !== "function") throw new MisbehaviourError("load", `the file exports no class ${name}`);
  return value as Class;
}

export function invoke(object: Exports | undefined, name: string, args: unknown[] = []): unknown {
  const method = object?.[name];
  if (typeof method !== "function") throw new TypeError(`the method ${name} is not implemented`);
  return Reflect.apply(method, object, args);
}
