import { MisbehaviourError } from "../outcome.js";

/**
 * An object with just the `given` properties. Any other can be named, but throws when it is used, so a stray import
 * costs only the operation that uses it.
 */
export function onlyThese(given: object, what: string): object {
  const rest = new Proxy(Object.freeze({}), { get: (_, key) => (key === "__esModule" ? undefined : forbidden(what)) });
  return Object.assign(Object.create(rest) as object, given);
}

export function forbidden(what: string): object {
  const refuse = (): never => {
    throw new MisbehaviourError("forbidden", `used ${what}, which a solution may not use`);
  };
  // It has no property, and takes none.
  const bare = function () {}.bind(undefined);
  Reflect.deleteProperty(bare, "name");
  Reflect.deleteProperty(bare, "length");
  return new Proxy(Object.freeze(bare), { apply: refuse, construct: refuse, get: () => forbidden(what) });
}
