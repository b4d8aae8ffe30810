import { compileFunction } from "node:vm";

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
