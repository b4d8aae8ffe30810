// Running a solution's module, and calling what it exports.
import { compileFunction } from "node:vm";
import { MisbehaviourError } from "./outcome.js";

export type Exports = Record<string, unknown>;

/** Compiles CommonJS code once. Each call of the result runs it afresh, with the given names in scope. */
export function compileModule<Scope extends object>(code: string, filename: string, scope: Scope): () => Exports {
  const run = compileFunction(code, ["module", "exports", ...Object.keys(scope)], { filename });
  return () => {
    const module = { exports: {} };
    run.call(undefined, module, module.exports, ...Object.values(scope));
    return module.exports;
  };
}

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
