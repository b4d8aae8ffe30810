// The gate is where a thread is held inside: at the start of part one's operations. It goes in as soon as part one's file
// has run, so the extension meets it however it gets at them: by super, a copy, a proxy or an object of its own.
import type { Exports } from "../../../../engine/host/compile-module.js";

const PART_ONE_FILE = "file-system.ts";

export type OnLoad = (path: string, module: { exports: Exports }) => void;

export function gatePartOne(
  path: string,
  module: { exports: Exports },
  gated: readonly string[],
  passGate: () => void,
): void {
  if (path !== PART_ONE_FILE) return;
  const Class = module.exports.FileSystem ?? module.exports.default;
  if (typeof Class !== "function") return;
  // A field beside a method of its name is not gated: it may be the extension's override, bound by the constructor.
  const fields = gateAncestors(Class.prototype as object, gated, passGate);
  if (fields.length === 0) return;

  const Gated = new Proxy(Class, {
    construct(target, args, Made) {
      const files = Reflect.construct(target, args, Made) as object;
      for (const name of fields) gate(files, name, passGate);
      return files;
    },
  });
  const entries = Object.entries(module.exports).map(([name, value]) => [name, value === Class ? Gated : value]);
  module.exports = Object.defineProperty(Object.fromEntries(entries), "__esModule", { value: true });
}

/** Gates, of each operation, the version that overrides no other. Returns the operations that are not methods. */
export function gateAncestors(prototype: object | null, gated: readonly string[], passGate: () => void): string[] {
  const ancestors: object[] = [];
  for (let next = prototype; next; next = Reflect.getPrototypeOf(next)) ancestors.push(next);
  return gated.filter((name) => {
    const owner = ancestors.findLast((ancestor) => Object.hasOwn(ancestor, name));
    if (owner !== undefined) gate(owner, name, passGate);
    return owner === undefined;
  });
}

function gate(owner: object, name: string, passGate: () => void): void {
  const method: unknown = Object.getOwnPropertyDescriptor(owner, name)?.value;
  if (typeof method !== "function") return;
  const guarded = new Proxy(method, { apply: (target, self, args) => (passGate(), Reflect.apply(target, self, args)) });
  Reflect.set(owner, name, guarded);
}
